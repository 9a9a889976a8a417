using Opac.Aggregation.Text;

namespace Opac.Aggregation.Searching.Sharing;

/// <summary>The server has no room for a request just now. It can be sent again as it is.</summary>
internal sealed class BusyException(LocalizableText message) : OpacException(message)
{
    /// <summary>How every such message starts in English, by which another Opac tells it from an outage.</summary>
    public const string MessageStart = "The server is busy";

    /// <summary>How long the client should wait. It varies, so that clients do not all return together.</summary>
    public TimeSpan RetryAfter { get; } = TimeSpan.FromSeconds(Random.Shared.Next(5, 11));
}

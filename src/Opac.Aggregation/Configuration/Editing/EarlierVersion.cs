using NodaTime;

namespace Opac.Aggregation.Configuration.Editing;

/// <summary>What a configuration file held before an edit. It is a row of <c>file_versions</c>.</summary>
internal sealed record EarlierVersion
{
    public long Id { get; init; }

    public string Content { get; init; } = "";

    public Instant ReplacedAt { get; init; }

    /// <summary>The name of the user who made the edit.</summary>
    public string ReplacedBy { get; init; } = "";
}

using Opac.Aggregation.Text;

namespace Opac.Aggregation.Site.Accounts;

/// <summary>A rate limiter has rejected an attempt, because there were too many in too short a time.</summary>
internal sealed class ThrottledException(TimeSpan wait)
    : RequestException(
        LocalizableText.Of("Too many attempts. Wait {0} seconds, and try again.", (int)wait.TotalSeconds)
    )
{
    /// <summary>How long the client should wait before it tries again.</summary>
    public TimeSpan RetryAfter => wait;
}

using Opac.Aggregation.Searching;

namespace Opac.Aggregation.Accounts;

/// <summary>Too much was tried in too short a time.</summary>
internal sealed class ThrottledException(TimeSpan wait)
    : RequestException(Translation.LocalizableText.Of("Too many attempts. Wait {0} seconds, and try again.", (int)wait.TotalSeconds))
{
    public TimeSpan Wait => wait;
}

using Opac.Aggregation.Text;

namespace Opac.Aggregation.Site.Accounts;

/// <summary>Too much was tried in too short a time.</summary>
internal sealed class ThrottledException(TimeSpan wait)
    : RequestException(LocalizableText.Of("Too many attempts. Wait {0} seconds, and try again.", (int)wait.TotalSeconds))
{
    public TimeSpan Wait => wait;
}

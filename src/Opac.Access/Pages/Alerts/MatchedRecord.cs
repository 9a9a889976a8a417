using NodaTime;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Site.Alerts;

namespace Opac.Access.Pages.Alerts;

/// <summary>A record in the inbox, or in the preview of a profile.</summary>
/// <param name="Profiles">The names of the profiles that it has matched. There are none in a preview.</param>
/// <param name="FoundAt">When it matched, or null in a preview.</param>
internal sealed record MatchedRecord(FoundRecord Found, IReadOnlyList<string> Profiles, Instant? FoundAt)
{
    public static MatchedRecord FromNotification(Notification notification) =>
        new(notification.Found, notification.Profiles, notification.FoundAt);

    public static MatchedRecord ForPreview(FoundRecord found) => new(found, Profiles: [], FoundAt: null);
}

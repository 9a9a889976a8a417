namespace Opac.Aggregation.Site.Alerts;

/// <summary>One page of a user's notifications.</summary>
/// <param name="Total">The number of notifications on all pages together.</param>
internal sealed record InboxPage(long Total, List<Notification> Notifications);

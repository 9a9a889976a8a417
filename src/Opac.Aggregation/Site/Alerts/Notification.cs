using NodaTime;
using Opac.Aggregation.Searching.Dispatch;

namespace Opac.Aggregation.Site.Alerts;

/// <summary>A record that a user is told of.</summary>
/// <param name="Found">With its main elements, as they were then.</param>
/// <param name="Profiles">The names of those that it matched.</param>
internal sealed record Notification(long Id, FoundRecord Found, Instant FoundAt, IReadOnlyList<string> Profiles);

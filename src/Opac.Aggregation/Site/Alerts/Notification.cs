using NodaTime;
using Opac.Aggregation.Searching.Dispatch;

namespace Opac.Aggregation.Site.Alerts;

/// <summary>A record that a user is told of.</summary>
/// <param name="Found">The record's main elements, as they were when it matched.</param>
/// <param name="Profiles">The names of the profiles that it matched.</param>
internal sealed record Notification(long Id, FoundRecord Found, Instant FoundAt, IReadOnlyList<string> Profiles);

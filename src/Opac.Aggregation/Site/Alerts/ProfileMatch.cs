using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;

namespace Opac.Aggregation.Site.Alerts;

/// <summary>A record that a profile has matched.</summary>
/// <param name="Query">The profile's query, as it was expanded for the record's archive.</param>
internal sealed record ProfileMatch(long ProfileId, Query Query, Record Record);

using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;

namespace Opac.Aggregation.Site.Alerts;

/// <param name="Query">The profile's, as that archive was asked.</param>
internal sealed record ProfileMatch(long Profile, Query Query, Record Record);

using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Aggregation.Searching.Listing;

/// <summary>A record in a list of every hit, with the hit by which it is merged with other archives' records.</summary>
internal readonly record struct ListedHit(Hit Hit, Record Record);

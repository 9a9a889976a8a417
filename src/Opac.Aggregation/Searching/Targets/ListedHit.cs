using Opac.Aggregation.Records;

namespace Opac.Aggregation.Searching.Targets;

/// <summary>A record in a list of every hit, with the hit by which it is merged with other archives' records.</summary>
internal readonly record struct ListedHit(Hit Hit, Record Record);

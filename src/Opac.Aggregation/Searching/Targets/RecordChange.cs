using Opac.Aggregation.Records;

namespace Opac.Aggregation.Searching.Targets;

/// <summary>A record's latest change.</summary>
/// <param name="Arrived">The number of the change that added it.</param>
/// <param name="Record">Null for a deletion.</param>
internal sealed record RecordChange(long Number, long Arrived, string Identifier, Record? Record);

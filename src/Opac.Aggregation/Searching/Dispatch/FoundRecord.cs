using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Aggregation.Searching.Dispatch;

/// <summary>A record, with the archive that it was found in.</summary>
internal sealed record FoundRecord(TargetDefinition Target, Record Record)
{
    /// <summary>The record's duplicates: the same programme in other archives.</summary>
    public IReadOnlyList<FoundRecord> Duplicates { get; init; } = [];
}

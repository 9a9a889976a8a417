using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Aggregation.Searching.Dispatch;

internal sealed record FoundRecord(TargetDefinition Target, Record Record)
{
    /// <summary>The same programme in other archives.</summary>
    public IReadOnlyList<FoundRecord> AlsoIn { get; init; } = [];
}

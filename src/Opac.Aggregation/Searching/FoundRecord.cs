using Opac.Aggregation.Configuration;
using Opac.Aggregation.Records;

namespace Opac.Aggregation.Searching;

internal sealed record FoundRecord(TargetDefinition Target, Record Record)
{
    /// <summary>The same programme in other archives.</summary>
    public IReadOnlyList<FoundRecord> AlsoIn { get; init; } = [];
}

namespace Opac.Aggregation.Searching.Targets;

internal enum TargetStatus
{
    Ok,
    Partial,
    Failed,
    Skipped,

    /// <summary>Only in a result that is still growing.</summary>
    Pending,
}

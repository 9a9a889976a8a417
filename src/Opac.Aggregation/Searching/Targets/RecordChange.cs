using Opac.Aggregation.Records;

namespace Opac.Aggregation.Searching.Targets;

/// <summary>A record's latest change in a change log.</summary>
/// <param name="Number">The number of this change.</param>
/// <param name="ArrivalNumber">The number of the change that first added the record.</param>
/// <param name="Record">The record after the change, or null if the change deleted it.</param>
internal sealed record RecordChange(long Number, long ArrivalNumber, string Identifier, Record? Record)
{
    /// <summary>Whether the change brought back a deleted record, or is part of an undo.</summary>
    public bool IsReturn { get; init; }
}

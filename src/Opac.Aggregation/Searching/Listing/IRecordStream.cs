using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Aggregation.Searching.Listing;

/// <summary>Records to export. They can be read only once.</summary>
internal interface IRecordStream
{
    /// <summary>What is known of each archive so far. It is final once all the records have been read.</summary>
    IReadOnlyList<TargetOutcome> Outcomes { get; }

    IAsyncEnumerable<FoundRecord> ReadAsync(CancellationToken cancellation);
}

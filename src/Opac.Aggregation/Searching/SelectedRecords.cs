using System.Runtime.CompilerServices;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Listing;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Aggregation.Searching;

/// <summary>Records that someone picked. One that cannot be fetched makes its archive's outcome partial.</summary>
internal sealed class SelectedRecords : IRecordStream
{
    private readonly SearchService search;
    private readonly Caller caller;
    private readonly List<(RecordAddress Address, TargetDefinition Target)> chosen;
    private readonly OrderedDictionary<string, TargetOutcome> outcomes = [];

    /// <exception cref="NotFoundException">An archive is unknown.</exception>
    public SelectedRecords(SearchService search, IEnumerable<RecordAddress> addresses, Caller caller) =>
        (this.search, this.caller, chosen) = (search, caller, [.. addresses.Distinct().Select(address => (address, search.Named(address.Target, caller).Definition))]);

    public IReadOnlyList<TargetOutcome> Outcomes => outcomes.Values;

    public async IAsyncEnumerable<FoundRecord> ReadAsync([EnumeratorCancellation] CancellationToken cancellation)
    {
        foreach (var (address, target) in chosen)
        {
            var outcome = outcomes.GetValueOrDefault(target.Id) ?? new TargetOutcome(target, TargetStatus.Ok, 0) { IsExact = true };
            FoundRecord? found = null;
            try
            {
                // An archive that hangs would cost its time-out for each record.
                found = outcome.FailureKind == FailureKind.TimeOut ? null : await search.FindAsync(target.Id, address.Identifier, caller, cancellation, address.Title);
            }
            catch (OpacException fault)
            {
                outcome = outcome with { Status = TargetStatus.Partial, IsExact = false, Message = fault.Message, FailureKind = (fault as TargetException)?.Kind };
            }

            outcomes[target.Id] = outcome with { Total = outcome.Total + (found is null ? 0 : 1) };
            if (found is not null)
            {
                yield return found;
            }
        }
    }
}

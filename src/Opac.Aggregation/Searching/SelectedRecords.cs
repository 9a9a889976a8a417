using System.Runtime.CompilerServices;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Listing;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Aggregation.Searching;

/// <summary>
/// Fetches the records that someone has picked, one by one. A record that cannot be fetched is left out, and makes its
/// archive's outcome partial.
/// </summary>
internal sealed class SelectedRecords : IRecordStream
{
    private readonly SearchService search;
    private readonly Caller caller;
    private readonly List<Selection> selections = [];
    private readonly OrderedDictionary<string, TargetOutcome> outcomesByArchive = [];

    /// <exception cref="NotFoundException">An address names no archive that the caller may search.</exception>
    public SelectedRecords(SearchService search, IEnumerable<RecordAddress> addresses, Caller caller)
    {
        this.search = search;
        this.caller = caller;
        foreach (var address in addresses.Distinct())
        {
            var archive = search.GetArchive(address.Target, caller);
            selections.Add(new Selection(address, archive.Definition));
        }
    }

    public IReadOnlyList<TargetOutcome> Outcomes => outcomesByArchive.Values;

    public async IAsyncEnumerable<FoundRecord> ReadAsync([EnumeratorCancellation] CancellationToken cancellation)
    {
        foreach (var (address, target) in selections)
        {
            if (await TryFetchAsync(address, target, cancellation) is { } found)
            {
                yield return found;
            }
        }
    }

    /// <summary>Fetches one record, and updates its archive's outcome. It returns null for a failure.</summary>
    private async Task<FoundRecord?> TryFetchAsync(
        RecordAddress address,
        TargetDefinition target,
        CancellationToken cancellation
    )
    {
        if (!outcomesByArchive.TryGetValue(target.Id, out var outcome))
        {
            outcome = new TargetOutcome(target, TargetStatus.Ok, Total: 0) { IsTotalExact = true };
        }

        // An archive that hangs is not asked again, because it would cost its time-out for each record.
        if (outcome.FailureKind == FailureKind.TimeOut)
        {
            return null;
        }

        try
        {
            var found = await search.FindRecordAsync(
                target.Id,
                address.Identifier,
                caller,
                cancellation,
                address.Title
            );
            outcomesByArchive[target.Id] = outcome with { Total = outcome.Total + 1 };
            return found;
        }
        catch (OpacException exception)
        {
            outcomesByArchive[target.Id] = outcome with
            {
                Status = TargetStatus.Partial,
                IsTotalExact = false,
                Message = exception.Message,
                FailureKind = (exception as TargetException)?.Kind,
            };
            return null;
        }
    }

    private sealed record Selection(RecordAddress Address, TargetDefinition Target);
}

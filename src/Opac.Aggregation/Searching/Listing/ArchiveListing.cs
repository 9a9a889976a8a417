using System.Runtime.CompilerServices;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Aggregation.Searching.Listing;

/// <summary>Reads all the hits that one archive will give. A failure ends the list, and shows in the outcome.</summary>
/// <param name="query">The query as far as it is known before the list is read.</param>
internal sealed class ArchiveListing(ArchiveQuery query, SearchRequest request, Dispatcher dispatcher)
{
    // A live archive is asked for this many hits at a time, and has its whole time-out for each such window.
    private const int WindowSize = 500;

    private readonly Archive archive = query.Archive;
    private readonly TargetInvoker invoker = dispatcher.Invoker;
    private ArchiveQuery currentQuery = query;
    private TargetOutcome outcome = new(query.Archive.Definition, TargetStatus.Ok, Total: 0) { IsTotalExact = true };

    public TargetDefinition Target => archive.Definition;

    /// <summary>The outcome, which is final once the list has ended. Its total counts the records listed.</summary>
    public TargetOutcome Outcome => outcome.WithExpansion(currentQuery.Expansion);

    /// <param name="prepared">The query with its words' forms and weights.</param>
    public IAsyncEnumerable<ListedHit> ReadAsync(ArchiveQuery prepared, CancellationToken cancellation)
    {
        currentQuery = prepared;
        if (prepared.PartialReasons.Count > 0)
        {
            MarkPartial(prepared.PartialReasons);
        }

        if (archive.Target is IBrowsable catalogue && catalogue.CanList(currentQuery.Expansion.Query))
        {
            return ReadCatalogueAsync(catalogue, cancellation);
        }

        return ReadInWindowsAsync(cancellation);
    }

    private async IAsyncEnumerable<ListedHit> ReadCatalogueAsync(
        IBrowsable catalogue,
        [EnumeratorCancellation] CancellationToken cancellation
    )
    {
        var reasons = await invoker.InvokeAsync(archive, (_, _) => catalogue.ListPartialReasonsAsync(), cancellation);
        if (reasons.Value is null)
        {
            RecordFailure(reasons, listedCount: 0);
            yield break;
        }

        if (reasons.Value.Count > 0)
        {
            MarkPartial([.. outcome.Reasons, .. reasons.Value]);
        }

        var list = catalogue.ListAsync(currentQuery.Expansion.Query, request.Sort, currentQuery.Scoring!, cancellation);
        await using var hits = list.GetAsyncEnumerator(cancellation);

        // The enumerator is driven by hand, because C# allows no "yield return" in a try block that has a catch.
        for (var listedCount = 0L; ; listedCount++)
        {
            try
            {
                if (!await hits.MoveNextAsync())
                {
                    outcome = outcome with { Total = listedCount };
                    yield break;
                }
            }
            catch (Exception exception) when (!cancellation.IsCancellationRequested)
            {
                RecordFailure(invoker.HandleFailure<TargetHits>(archive, exception), listedCount);
                yield break;
            }

            yield return hits.Current;
        }
    }

    private async IAsyncEnumerable<ListedHit> ReadInWindowsAsync(
        [EnumeratorCancellation] CancellationToken cancellation
    )
    {
        var position = 0;
        var listedCount = 0L;
        var previousIdentifiers = new HashSet<string>();
        IReadOnlyList<PartialReason> partialReasons = [];
        var isLastWindow = false;
        while (!isLastWindow)
        {
            var reply = await SearchWindowAsync(position, cancellation);
            if (reply.Value is not { } hits)
            {
                RecordFailure(reply, listedCount);
                yield break;
            }

            var windowHits = hits.FirstHits.Skip(position - hits.Skipped).ToList();
            var loaded = await invoker.LoadRecordsAsync(archive, hits, windowHits, cancellation);
            if (loaded.Value is not { } records)
            {
                RecordFailure(loaded, listedCount);
                yield break;
            }

            // Windows overlap where the archive's list has shifted, or where records could not be read.
            var newHits = windowHits
                .Zip(records, (hit, record) => new ListedHit(hit, record))
                .Where(hit => !previousIdentifiers.Contains(hit.Record.Identifier))
                .ToList();
            previousIdentifiers = [.. records.Select(record => record.Identifier)];
            position += windowHits.Count;
            listedCount += newHits.Count;
            if (hits.IsPartial)
            {
                partialReasons = hits.PartialReasons;
            }

            isLastWindow = newHits.Count == 0 || position >= hits.Total;
            if (isLastWindow && (listedCount < hits.Total || hits.IsPartial))
            {
                MarkPartial(ExplainShortList(partialReasons, listedCount, hits.Total));
            }

            outcome = outcome with { Total = listedCount };
            foreach (var hit in newHits)
            {
                yield return hit;
            }
        }
    }

    /// <summary>Adds a reason if the list is shorter than its total, and the archive's own do not say why.</summary>
    private static IReadOnlyList<PartialReason> ExplainShortList(
        IReadOnlyList<PartialReason> reasons,
        long listedCount,
        long total
    )
    {
        var isExplained = listedCount >= total || reasons.Any(reason => reason.Code != PartialReasonCode.FormsNotAsked);
        return isExplained ? reasons : [.. reasons, PartialReason.NotAllListed(listedCount, total)];
    }

    private Task<TargetReply<TargetHits>> SearchWindowAsync(int start, CancellationToken cancellation) =>
        invoker.InvokeAsync(
            archive,
            (deadline, token) => archive.Target.SearchAsync(CreateWindowRequest(start, deadline), token),
            cancellation
        );

    private TargetRequest CreateWindowRequest(int start, Deadline deadline) =>
        new(currentQuery.Expansion.Query, request.Sort, End: start + WindowSize, deadline)
        {
            Scoring = currentQuery.Scoring,
            IsAlone = true,
            Skip = start,
            Via = dispatcher.LoopGuard.ExtendRoute(request.Via, archive.Definition),

            // Nobody reads this explanation, but a request that has one bypasses the cache.
            Explanation = request.BypassesCache ? new() : null,
        };

    private void MarkPartial(IReadOnlyList<PartialReason> reasons) =>
        outcome = outcome.AsPartial(reasons) with { IsTotalExact = false };

    /// <summary>Makes a failure the outcome. It is only partial if some records have been listed already.</summary>
    private void RecordFailure<T>(TargetReply<T> reply, long listedCount)
    {
        var failure = reply.ToFailureOutcome(archive);
        outcome = listedCount == 0 ? failure : failure with { Status = TargetStatus.Partial, Total = listedCount };
    }
}

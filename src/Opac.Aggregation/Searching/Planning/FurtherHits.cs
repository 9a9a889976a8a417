using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Merging;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Aggregation.Searching.Planning;

/// <summary>
/// The hits that only further requests for other forms of the words have found. An answer is worth having without them,
/// so such a request never makes it fail or miss its time-out. Not thread-safe.
/// </summary>
internal sealed class FurtherHits(TargetRequest request, string language)
{
    // One attempt may take this share of the time-out.
    private const double TimeShare = 0.25;

    private readonly OrderedDictionary<string, Record> records = [];
    private PartialReason? undecidedReason;

    /// <summary>Runs a check without keeping its hits.</summary>
    /// <returns>Null if the archive failed, or if time ran short.</returns>
    public async Task<TargetHits?> TryAsync(
        Func<CancellationToken, Task<TargetHits>> check,
        CancellationToken cancellation
    )
    {
        var allowedTime = request.Deadline.Timeout * TimeShare;
        if (!request.Deadline.Allows(allowedTime))
        {
            return null;
        }

        using var attempt = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        attempt.CancelAfter(allowedTime);
        try
        {
            return await check(attempt.Token).WaitAsync(attempt.Token);
        }
        catch (Exception exception)
            when (exception is TargetException or OperationCanceledException && !cancellation.IsCancellationRequested)
        {
            var failure = attempt.IsCancellationRequested ? "It took too long." : exception.Message;
            request.Explanation?.Enqueue($"{failure} Going on without those forms.");
            return null;
        }
    }

    /// <summary>Runs a check, and keeps its hits.</summary>
    /// <returns>Whether every record of its queries has been checked.</returns>
    public async Task<bool> CollectAsync(CheckedSearch check, CancellationToken cancellation)
    {
        if (await TryAsync(check.RunAsync, cancellation) is not { } hits)
        {
            return false;
        }

        foreach (var record in hits.FetchedRecords)
        {
            records.TryAdd(record.Identifier, record);
        }

        undecidedReason ??= hits.PartialReasons.FirstOrDefault(IsAboutUndecidedRecords);
        return !hits.IsPartial;
    }

    /// <summary>
    /// Adds these hits to an answer. By relevance they follow its own, so that those can still be read page by page.
    /// </summary>
    /// <param name="answer">An answer that holds every record which it shares with these hits.</param>
    public TargetHits AddTo(TargetHits answer)
    {
        var knownIdentifiers = answer.FetchedRecords.Select(record => record.Identifier);
        var added = records.Values.ExceptBy(knownIdentifiers, record => record.Identifier).ToList();
        if (added.Count == 0)
        {
            return answer;
        }

        var isNewlyUndecided = undecidedReason is not null && !answer.PartialReasons.Any(IsAboutUndecidedRecords);
        var hasReachedEnd = answer.Skipped + answer.FirstHits.Count >= answer.Total;

        return (hasReachedEnd ? Append(answer, added) : answer) with
        {
            Total = answer.Total + added.Count,
            IsTotalExact = answer.IsTotalExact && !isNewlyUndecided,
            PartialReasons = isNewlyUndecided ? [.. answer.PartialReasons, undecidedReason!] : answer.PartialReasons,
        };
    }

    private static bool IsAboutUndecidedRecords(PartialReason reason) =>
        reason.Code == PartialReasonCode.UndecidedRecords;

    private TargetHits Append(TargetHits answer, List<Record> added)
    {
        var builder = new TargetHitsBuilder(request, language);
        builder.Add(added, sortsBatch: true);

        // The handle of a hit is the index of its record.
        List<Record> allRecords = [.. answer.FetchedRecords, .. added];
        var addedHits = builder
            .Build(added.Count)
            .FirstHits.Select(hit => hit with { Handle = hit.Handle + answer.FetchedRecords.Count });
        var hits = answer.FirstHits.Concat(addedHits);
        return answer with
        {
            FirstHits = [.. request.Sort == SortOrder.Relevance ? hits : hits.Order(request.Sort)],
            Skipped = (int)Math.Min(answer.Skipped, answer.Total),
            FetchedRecords = allRecords,
            LoadRecords = (wanted, _) =>
                Task.FromResult<IReadOnlyList<Record>>([.. wanted.Select(hit => allRecords[(int)hit.Handle])]),
        };
    }
}

using System.Collections.Concurrent;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Merging;
using Opac.Aggregation.Searching.Remote;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Aggregation.Searching.Dispatch;

/// <summary>
/// Builds one page of a result: it merges the archives' hits, and loads the records that the page needs. An archive
/// that fails to deliver its records leaves the merged list, and the page is filled again from the others.
/// </summary>
/// <param name="replies">
/// The reply of each archive, in the same order. The builder takes the array over, and writes failures to it.
/// </param>
/// <param name="describe">Makes the found record of a hit, given the index of its archive.</param>
internal sealed class ResultPageBuilder(
    IReadOnlyList<Archive> archives,
    TargetReply<TargetHits>[] replies,
    SearchRequest request,
    int limit,
    TargetInvoker invoker,
    Func<int, Hit, Record, FoundRecord> describe
)
{
    // An entry may have a duplicate in each of very many archives, and only the first few are kept in the cache.
    private const int MaxRememberedRecordsPerEntry = 8;

    private readonly ConcurrentDictionary<HitPosition, Record> records = new();

    /// <summary>The archives' replies, with a failure for each archive that did not deliver its records.</summary>
    public IReadOnlyList<TargetReply<TargetHits>> Replies => replies;

    public async Task<List<FoundRecord>> BuildAsync(CancellationToken cancellation)
    {
        // Each attempt that fails removes an archive, so the loop ends.
        while (true)
        {
            if (await TryMergeAndLoadAsync(cancellation) is { } entries)
            {
                RememberShownRecords(entries);
                return entries.ConvertAll(CreateRecordWithDuplicates);
            }

            records.Clear();
        }
    }

    /// <returns>The hits of each entry of the page, or null if an archive failed to deliver its records.</returns>
    private async Task<List<List<HitPosition>>?> TryMergeAndLoadAsync(CancellationToken cancellation)
    {
        var hitLists = Array.ConvertAll(replies, reply => reply.Value?.FirstHits ?? []);
        var merger = new HitMerger(hitLists, request.Sort, request.KeepsDuplicates);

        // Only their records can tell whether hits are duplicates, and that decides where the page starts.
        if (!await TryLoadRecordsAsync(merger.FindPossibleDuplicates(), cancellation))
        {
            return null;
        }

        var skippedCount = replies.Sum(reply => reply.Value?.Skipped ?? 0);
        var entries = merger.MergePage(request.Offset - skippedCount, limit, possibleDuplicates: records);

        var unloaded = entries.Select(entry => entry[0]).Where(position => !records.ContainsKey(position)).ToList();
        return await TryLoadRecordsAsync(unloaded, cancellation) ? entries : null;
    }

    /// <summary>Loads the records of some hits from all of their archives at once.</summary>
    /// <returns>Whether every archive delivered its records.</returns>
    private async Task<bool> TryLoadRecordsAsync(List<HitPosition> positions, CancellationToken cancellation)
    {
        var loads = positions
            .GroupBy(position => position.ArchiveIndex)
            .Select(group => TryLoadFromArchiveAsync(group.Key, [.. group], cancellation));
        var successes = await Task.WhenAll(loads);
        return !successes.Contains(false);
    }

    private async Task<bool> TryLoadFromArchiveAsync(
        int archiveIndex,
        List<HitPosition> positions,
        CancellationToken cancellation
    )
    {
        var hits = replies[archiveIndex].Value!;
        var wanted = positions.ConvertAll(position => hits.FirstHits[position.Rank]);
        var loaded = await invoker.LoadRecordsAsync(archives[archiveIndex], hits, wanted, cancellation);
        if (loaded.HasFailed)
        {
            replies[archiveIndex] = new TargetReply<TargetHits>(
                Value: null,
                loaded.Failure,
                loaded.FailureKind,
                loaded.Cause
            );
            return false;
        }

        foreach (var (position, record) in positions.Zip(loaded.Value ?? []))
        {
            records[position] = record;
        }

        return true;
    }

    /// <summary>Has live archives keep the page's records, so that the caller can open each of them later.</summary>
    private void RememberShownRecords(List<List<HitPosition>> entries)
    {
        foreach (var position in entries.SelectMany(entry => entry.Take(MaxRememberedRecordsPerEntry)))
        {
            if (archives[position.ArchiveIndex].Target is RemoteTarget target)
            {
                target.RememberShownRecord(records[position]);
            }
        }
    }

    private FoundRecord CreateRecordWithDuplicates(List<HitPosition> entry)
    {
        var duplicates = entry.Skip(1).Select(CreateRecord);
        return CreateRecord(entry[0]) with { Duplicates = [.. duplicates] };
    }

    private FoundRecord CreateRecord(HitPosition position)
    {
        var hit = replies[position.ArchiveIndex].Value!.FirstHits[position.Rank];
        return describe(position.ArchiveIndex, hit, records[position]);
    }
}

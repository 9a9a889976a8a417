using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Aggregation.Searching.Merging;

/// <summary>
/// Merges the archives' lists of hits by always taking the best of their next hits. The start of the merged list thus
/// depends only on the start of each archive's list, so pages never repeat or skip a record, even where an archive's
/// own order is not quite Opac's. Duplicates share one entry of the merged list.
/// </summary>
/// <param name="lists">The hits of each archive, in order.</param>
/// <param name="keepsDuplicates">Whether duplicates get an entry each instead.</param>
internal sealed class HitMerger(IReadOnlyList<IReadOnlyList<Hit>> lists, SortOrder sort, bool keepsDuplicates)
{
    /// <summary>
    /// Finds the hits that share their duplicate key with a hit of another archive. <see cref="MergePage"/> needs
    /// their records, to tell whether they really are duplicates.
    /// </summary>
    public List<HitPosition> FindPossibleDuplicates()
    {
        if (keepsDuplicates || lists.Count(list => list.Count > 0) < 2)
        {
            return [];
        }

        var possibleDuplicates = new List<HitPosition>();
        foreach (var group in EnumerateByArchive().GroupBy(position => HitAt(position).DuplicateKey))
        {
            // A group is in the order of the archives, so its two ends tell whether it spans several.
            if (group.Key != DuplicateMatcher.NoKey && group.First().ArchiveIndex != group.Last().ArchiveIndex)
            {
                possibleDuplicates.AddRange(group);
            }
        }

        return possibleDuplicates;
    }

    /// <summary>Cuts one page from the merged list.</summary>
    /// <param name="possibleDuplicates">The records of the hits from <see cref="FindPossibleDuplicates"/>.</param>
    /// <returns>For each entry of the page, its hit and then that hit's duplicates in other archives.</returns>
    public List<List<HitPosition>> MergePage(
        int offset,
        int limit,
        IReadOnlyDictionary<HitPosition, Record> possibleDuplicates
    )
    {
        var page = new List<List<HitPosition>>();
        var programmes = new ProgrammeIndex();
        var pageEnd = (long)offset + limit;
        var entryCount = 0L;
        foreach (var position in EnumerateInMergedOrder())
        {
            // Past the end of the page, a hit matters only as a duplicate of an earlier entry.
            var isPastPage = entryCount >= pageEnd;
            if (isPastPage && programmes.IsEmpty)
            {
                break;
            }

            var key = HitAt(position).DuplicateKey;
            var matcher = possibleDuplicates.TryGetValue(position, out var record)
                ? new DuplicateMatcher(record)
                : null;
            var isDuplicate = matcher is not null && programmes.TryAddDuplicate(key, position, matcher);
            if (isDuplicate || isPastPage)
            {
                continue;
            }

            List<HitPosition> entry = [position];
            if (matcher is not null)
            {
                programmes.Add(key, entry, matcher);
            }

            if (entryCount >= offset)
            {
                page.Add(entry);
            }

            entryCount++;
        }

        return page;
    }

    private Hit HitAt(HitPosition position) => lists[position.ArchiveIndex][position.Rank];

    private IEnumerable<HitPosition> EnumerateByArchive()
    {
        for (var archiveIndex = 0; archiveIndex < lists.Count; archiveIndex++)
        {
            for (var rank = 0; rank < lists[archiveIndex].Count; rank++)
            {
                yield return new HitPosition(archiveIndex, rank);
            }
        }
    }

    private IEnumerable<HitPosition> EnumerateInMergedOrder()
    {
        // The queue holds the next hit of each archive that has one left.
        var nextHits = new PriorityQueue<HitPosition, HitPosition>(lists.Count, Comparer<HitPosition>.Create(Compare));
        for (var archiveIndex = 0; archiveIndex < lists.Count; archiveIndex++)
        {
            EnqueueIfPresent(nextHits, new HitPosition(archiveIndex, Rank: 0));
        }

        while (nextHits.TryDequeue(out var best, out _))
        {
            yield return best;
            EnqueueIfPresent(nextHits, best with { Rank = best.Rank + 1 });
        }
    }

    private void EnqueueIfPresent(PriorityQueue<HitPosition, HitPosition> queue, HitPosition position)
    {
        if (position.Rank < lists[position.ArchiveIndex].Count)
        {
            queue.Enqueue(position, position);
        }
    }

    private int Compare(HitPosition left, HitPosition right)
    {
        if (HitAt(left).Looseness != HitAt(right).Looseness)
        {
            return HitAt(left).Looseness < HitAt(right).Looseness ? -1 : 1;
        }

        var order = sort.Compare(HitAt(left), HitAt(right));
        if (order != 0)
        {
            return order;
        }

        // Comparing the rank before the archive makes the archives alternate among hits that tie.
        var rankOrder = left.Rank.CompareTo(right.Rank);
        return rankOrder != 0 ? rankOrder : left.ArchiveIndex.CompareTo(right.ArchiveIndex);
    }
}

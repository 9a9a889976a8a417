using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Aggregation.Searching.Merging;

/// <summary>
/// Merges the archives' hits by always taking the best of their next ones. What comes first thus depends only on the start of each list,
/// so pages never repeat or skip a record, even where an archive's own order is not quite ours.
/// </summary>
internal sealed class HitMerger(IReadOnlyList<IReadOnlyList<Hit>> lists, SortOrder sort, bool keepsTwins = false)
{
    /// <summary>The hits whose records <see cref="Page"/> has to compare.</summary>
    public List<HitPosition> PossibleDuplicates() => keepsTwins || lists.Count(list => list.Count > 0) < 2 ? [] :
    [
        .. lists.SelectMany((list, index) => Enumerable.Range(0, list.Count).Select(rank => new HitPosition(index, rank)))
            .GroupBy(place => At(place).DuplicateKey).Where(same => same.Key != 0 && same.First().List != same.Last().List).SelectMany(same => same),
    ];

    /// <returns>For each line of the page, its hit and then the same programme's hits in other archives.</returns>
    public List<List<HitPosition>> Page(int offset, int limit, IReadOnlyDictionary<HitPosition, Record> possibleTwins)
    {
        var (page, linesByTwin) = (new List<List<HitPosition>>(), new Dictionary<long, List<Line>>());
        var (passed, end) = (0L, (long)offset + limit);

        // Past the page, only twins of what it shows still matter.
        foreach (var place in InOrder().TakeWhile(_ => passed < end || linesByTwin.Count > 0))
        {
            var (twin, programme) = (At(place).DuplicateKey, possibleTwins.TryGetValue(place, out var record) ? new DuplicateMatcher(record) : null);
            if ((programme is not null && linesByTwin.TryGetValue(twin, out var lines) && lines.Exists(line => line.TryAdd(place, programme))) || passed == end)
            {
                continue;
            }

            List<HitPosition> places = [place];
            if (programme is not null)
            {
                (linesByTwin.GetValueOrDefault(twin) ?? (linesByTwin[twin] = [])).Add(new Line(places, [programme]));
            }

            if (passed++ >= offset)
            {
                page.Add(places);
            }
        }

        return page;
    }

    private Hit At(HitPosition place) => lists[place.List][place.Rank];

    // Archives take turns among hits that tie.
    private IEnumerable<HitPosition> InOrder()
    {
        var heads = new PriorityQueue<HitPosition, HitPosition>(Comparer<HitPosition>.Create((left, right) =>
            sort.Compare(At(left), At(right)) is not 0 and var order ? order : (left.Rank, left.List).CompareTo((right.Rank, right.List))));
        heads.EnqueueRange(Enumerable.Range(0, lists.Count).Where(list => lists[list].Count > 0).Select(list => (new HitPosition(list, 0), new HitPosition(list, 0))));
        while (heads.TryDequeue(out var head, out _))
        {
            yield return head;
            if (head with { Rank = head.Rank + 1 } is var next && next.Rank < lists[head.List].Count)
            {
                heads.Enqueue(next, next);
            }
        }
    }

    /// <summary>One programme, from each archive at most once.</summary>
    /// <param name="descriptions">Its records, without exact copies.</param>
    private sealed class Line(List<HitPosition> places, List<DuplicateMatcher> descriptions)
    {
        public bool TryAdd(HitPosition place, DuplicateMatcher programme)
        {
            if (places.Exists(other => other.List == place.List) || !descriptions.TrueForAll(programme.AgreesWith))
            {
                return false;
            }

            places.Add(place);
            if (!descriptions.Exists(programme.HasSameFields))
            {
                descriptions.Add(programme);
            }

            return true;
        }
    }
}

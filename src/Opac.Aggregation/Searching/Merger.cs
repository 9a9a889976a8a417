namespace Opac.Aggregation.Searching;

/// <summary>Merges the archives' ordered hits. The order is total, so pages never repeat or skip a record.</summary>
internal static class Merger
{
    /// <returns>For each place on the page, the index of its list and the hit.</returns>
    public static List<(int List, Hit Hit)> Page(IReadOnlyList<IReadOnlyList<Hit>> lists, SortOrder sort, int offset, int limit)
    {
        // Archives take turns among hits that tie.
        var heads = new PriorityQueue<int, (int List, int Rank)>(Comparer<(int List, int Rank)>.Create((left, right) =>
            sort.Compare(lists[left.List][left.Rank], lists[right.List][right.Rank]) is not 0 and var order
                ? order
                : (left.Rank, left.List).CompareTo((right.Rank, right.List))));
        heads.EnqueueRange(Enumerable.Range(0, lists.Count).Where(list => lists[list].Count > 0).Select(list => (list, (list, 0))));

        var page = new List<(int, Hit)>();
        for (var passed = 0L; page.Count < limit && heads.TryDequeue(out var list, out var head); passed++)
        {
            if (passed >= offset)
            {
                page.Add((list, lists[list][head.Rank]));
            }

            if (head.Rank + 1 < lists[list].Count)
            {
                heads.Enqueue(list, (list, head.Rank + 1));
            }
        }

        return page;
    }
}

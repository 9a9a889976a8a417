namespace Opac.Aggregation.Queries;

/// <summary>Whether searched words stand close enough inside one value. A phrase is words in order at distance 0.</summary>
internal static class Proximity
{
    /// <param name="positions">For each searched word, the rising positions of the words that it accepts.</param>
    /// <param name="distance">How many other words may stand among them.</param>
    public static bool Holds(IReadOnlyList<List<int>> positions, int distance, bool ordered)
    {
        if (positions.Any(places => places.Count == 0))
        {
            return false;
        }

        var reach = (long)distance + positions.Count - 1;
        return ordered
            ? positions[0].Exists(first => FollowInOrder(positions, first, first + reach))
            : positions.Any(places => places.Exists(first => EachHasItsOwnPlace(positions, first, first + reach)));
    }

    private static bool FollowInOrder(IReadOnlyList<List<int>> positions, int first, long last)
    {
        var previous = first;
        for (var word = 1; word < positions.Count; word++)
        {
            var index = IndexFrom(positions[word], previous + 1);
            if (index == positions[word].Count || (previous = positions[word][index]) > last)
            {
                return false;
            }
        }

        return true;
    }

    // One place can suit two searched words ("broad*" and "broadcast") but serves only one, so this is a bipartite matching.
    private static bool EachHasItsOwnPlace(IReadOnlyList<List<int>> positions, int first, long last)
    {
        var holders = new Dictionary<int, int>();
        return Enumerable.Range(0, positions.Count).All(word => Seat(word, []));

        bool Seat(int word, HashSet<int> tried)
        {
            var places = positions[word];
            for (var index = IndexFrom(places, first); index < places.Count && places[index] <= last; index++)
            {
                if (tried.Add(places[index]) && (!holders.TryGetValue(places[index], out var holder) || Seat(holder, tried)))
                {
                    holders[places[index]] = word;
                    return true;
                }
            }

            return false;
        }
    }

    private static int IndexFrom(List<int> places, int least) => places.BinarySearch(least) is var index && index >= 0 ? index : ~index;
}

namespace Opac.Aggregation.Queries;

/// <summary>
/// Decides whether searched words stand close enough inside one value. A phrase is words in order at distance 0.
/// </summary>
internal static class Proximity
{
    /// <summary>Returns whether some window of the value holds all the searched words.</summary>
    /// <param name="positionsByWord">
    /// For each searched word, the ascending positions of the words that it accepts.
    /// </param>
    /// <param name="distance">How many other words may stand among the searched ones.</param>
    /// <param name="ordered">Whether the words have to stand in the order in which they were searched for.</param>
    /// <param name="beforeWindow">Called before each costly try, of which a long value has many.</param>
    public static bool AreCloseEnough(
        IReadOnlyList<List<int>> positionsByWord,
        int distance,
        bool ordered,
        Action? beforeWindow = null
    )
    {
        if (positionsByWord.Any(positions => positions.Count == 0))
        {
            return false;
        }

        // A window reaches this far beyond its first word.
        var reach = (long)distance + positionsByWord.Count - 1;
        return ordered
            ? HasOrderedWindow(positionsByWord, reach)
            : HasUnorderedWindow(positionsByWord, reach, beforeWindow);
    }

    private static bool HasOrderedWindow(IReadOnlyList<List<int>> positionsByWord, long reach)
    {
        foreach (var first in positionsByWord[0])
        {
            if (FollowInOrder(positionsByWord, first, first + reach))
            {
                return true;
            }
        }

        return false;
    }

    private static bool FollowInOrder(IReadOnlyList<List<int>> positionsByWord, int first, long last)
    {
        var previous = first;
        for (var word = 1; word < positionsByWord.Count; word++)
        {
            var positions = positionsByWord[word];
            var index = FindFirstAtOrAfter(positions, previous + 1);
            if (index == positions.Count || positions[index] > last)
            {
                return false;
            }

            previous = positions[index];
        }

        return true;
    }

    private static bool HasUnorderedWindow(IReadOnlyList<List<int>> positionsByWord, long reach, Action? beforeWindow)
    {
        for (var word = 0; word < positionsByWord.Count; word++)
        {
            foreach (var first in positionsByWord[word])
            {
                beforeWindow?.Invoke();
                if (new Window(positionsByWord, first, first + reach).TryAssignAllWords())
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>
    /// Returns the index of the first position that is not below the minimum, or the count if none is.
    /// </summary>
    private static int FindFirstAtOrAfter(List<int> positions, int minPosition)
    {
        var index = positions.BinarySearch(minPosition);
        return index >= 0 ? index : ~index;
    }

    /// <summary>
    /// Gives each searched word a position of its own between <paramref name="first"/> and <paramref name="last"/>. One
    /// position can suit two searched words ("broad*" and "broadcast") but serves only one, so this is a bipartite
    /// matching, found by augmenting paths.
    /// </summary>
    private readonly struct Window(IReadOnlyList<List<int>> positionsByWord, int first, long last)
    {
        private readonly Dictionary<int, int> wordByPosition = [];

        public bool TryAssignAllWords()
        {
            for (var word = 0; word < positionsByWord.Count; word++)
            {
                if (!TryAssign(word, triedPositions: []))
                {
                    return false;
                }
            }

            return true;
        }

        private bool TryAssign(int word, HashSet<int> triedPositions)
        {
            var positions = positionsByWord[word];
            var firstIndex = FindFirstAtOrAfter(positions, first);
            for (var index = firstIndex; index < positions.Count && positions[index] <= last; index++)
            {
                var position = positions[index];
                if (!triedPositions.Add(position))
                {
                    continue;
                }

                // A position that is taken can still be had if the word that holds it can move to another.
                var isTaken = wordByPosition.TryGetValue(position, out var holder);
                if (!isTaken || TryAssign(holder, triedPositions))
                {
                    wordByPosition[position] = word;
                    return true;
                }
            }

            return false;
        }
    }
}

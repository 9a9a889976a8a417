using Opac.Aggregation.Records;

namespace Opac.Aggregation.Searching.Ranking;

/// <summary>Two words of a query, which raise a record that has them near each other and in this order.</summary>
/// <param name="TypedDistance">How many positions after the first the second was typed.</param>
internal sealed record WordPair(TypedWord First, TypedWord Second, int TypedDistance)
{
    /// <summary>Words that are further apart than this earn nothing.</summary>
    public const int MaxDistance = 10;

    /// <summary>The element in which both are searched, or null for any.</summary>
    public Element? Element => First.Leaf.Element;

    /// <summary>
    /// Counts how often a text has the pair. An occurrence as typed counts 1, and any other by the inverse square of
    /// its distance.
    /// </summary>
    /// <param name="firstPositions">The ascending positions of the first word, and likewise for the second.</param>
    public float CountOccurrences(List<int> firstPositions, List<int> secondPositions)
    {
        var frequency = 0f;
        var start = 0;
        foreach (var first in firstPositions)
        {
            while (start < secondPositions.Count && secondPositions[start] < first - MaxDistance)
            {
                start++;
            }

            var best = 0f;
            for (
                var index = start;
                index < secondPositions.Count && secondPositions[index] <= first + MaxDistance;
                index++
            )
            {
                best = Math.Max(best, ClosenessAt(secondPositions[index] - first));
            }

            frequency += best;
        }

        return frequency;
    }

    private float ClosenessAt(int offset)
    {
        if (offset == 0)
        {
            return 0;
        }

        // The wrong order costs as much as one word between them.
        var distance = offset > 0 ? 1 + Math.Max(0, offset - TypedDistance) : 1 - offset;
        return 1f / (distance * distance);
    }
}

using Opac.Aggregation.Text;

namespace Opac.Aggregation.Queries;

/// <summary>
/// Proves that no record matches a query, where that follows from its form. Any element can have several values, so leaves never exclude each other:
/// a query fails only by asking for something that it also forbids.
/// </summary>
internal sealed class Satisfiability
{
    private int stepsLeft = 20_000;

    /// <summary>False also where that cannot be shown quickly.</summary>
    public static bool IsImpossible(Query query) => new Satisfiability().Fails([(query, true)], [], [], depth: 0);

    /// <summary>Whether every hit of one query is a hit of the other.</summary>
    /// <inheritdoc cref="IsImpossible"/>
    public static bool Implies(Query narrow, Query wide) => narrow.ToString() == wide.ToString() || IsImpossible(new Query.AndNot(narrow, wide));

    private static bool Entails(Query.Leaf had, Query.Leaf asked) => (asked.Element is null || (had.Element is { } element && asked.Element.Covers(element))) && (had, asked) switch
    {
        (_, Query.Present) => true,
        (Query.Dated one, Query.Dated other) => other.Days.First <= one.Days.First && one.Days.Last <= other.Days.Last,
        (Query.Textual one, Query.Textual { Words: [var word] }) => one.Words.Any(own => Entails(own, word)),
        (Query.Phrase one, Query.Textual other) => Enumerable.Range(0, Math.Max(0, one.Words.Count - other.Words.Count + 1))
            .Any(start => one.Words.Skip(start).Zip(other.Words, Entails).All(holds => holds)),
        (Query.Near one, Query.Near other) => one.Words.Count == other.Words.Count && one.Distance <= other.Distance && (one.Ordered || !other.Ordered)
            && one.Words.Zip(other.Words, Entails).All(holds => holds),
        _ => had.ToString() == asked.ToString(),
    };

    private static bool Entails(SearchWord had, SearchWord asked) => WordRules.Forms(asked.Text) is var wanted && WordRules.Forms(had.Text).All(form => (had.Kind, asked.Kind) switch
    {
        (not WordKind.Stem, WordKind.Prefix) => wanted.Any(beginning => form.StartsWith(beginning, StringComparison.Ordinal)),
        _ => (had.Kind == WordKind.Exact || had.Kind == asked.Kind) && wanted.Contains(form),
    });

    // A tableau: whatever needs no choice is settled first, and then each choice has to fail.
    private bool Fails(List<(Query Query, bool IsWanted)> open, List<Query.Leaf> wanted, List<Query.Leaf> unwanted, int depth)
    {
        var choices = new List<(Query Query, bool IsWanted)>();
        for (var next = 0; next < open.Count && --stepsLeft > 0; next++)
        {
            var (query, isWanted) = open[next];
            if (query is Query.Leaf leaf)
            {
                stepsLeft -= (isWanted ? unwanted : wanted).Count;
                if (isWanted ? unwanted.Exists(other => Entails(leaf, other)) : wanted.Exists(other => Entails(other, leaf)))
                {
                    return true;
                }

                (isWanted ? wanted : unwanted).Add(leaf);
            }
            else if (query is Query.Or == isWanted)
            {
                choices.Add(open[next]);
            }
            else
            {
                open.AddRange(PartsOf(query, isWanted));
            }
        }

        return stepsLeft > 0 && depth < 4 * Limits.QueryLevels && choices is [var first, .. var rest]
            && PartsOf(first.Query, first.IsWanted).All(part => Fails([part, .. rest], [.. wanted], [.. unwanted], depth + 1));

        static IEnumerable<(Query, bool)> PartsOf(Query query, bool isWanted) => query switch
        {
            Query.And and => and.Parts.Select(part => (part, isWanted)),
            Query.Or or => or.Parts.Select(part => (part, isWanted)),
            Query.AndNot not => [(not.Wanted, isWanted), (not.Unwanted, !isWanted)],
            _ => [],
        };
    }
}

using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Site.Alerts;

/// <summary>
/// Finds the queries that a record matches, without asking each. A query is listed under a few terms of which its hits need one.
/// The candidates that a record's terms bring are checked against all the terms that they need, and the Matcher confirms the rest. Not thread-safe.
/// </summary>
/// <param name="language">That of the records.</param>
internal sealed class ProfileIndex<T>(string language)
{
    // In a condition, a number from 0 is a term. These are followed by the length of their operands, and then by those.
    private const int All = -1, Any = -2;

    private readonly Matcher matcher = new(language);
    private readonly Dictionary<string, Terms> termsByElement = [];
    private readonly List<List<int>?> entriesByTerm = [];
    private readonly List<(T Value, Query Query, int[] Condition)> entries = [];
    private readonly List<int> unconditional = [];
    private readonly HashSet<int> present = [], tried = [];

    public IEnumerable<Query> Queries => entries.Select(entry => entry.Query);

    public void Add(T value, Query query)
    {
        var condition = new List<int>();
        var (triggers, cost) = Compile(query, condition);
        foreach (var list in double.IsInfinity(cost) ? [unconditional] : triggers.Distinct().Select(term => entriesByTerm[term] ??= []))
        {
            list.Add(entries.Count);
        }

        entries.Add((value, query, [.. condition]));
    }

    /// <param name="isEligible">Spares the Matcher the entries for which it is false.</param>
    public List<(T Value, Query Query)> Matching(Record record, Func<T, bool> isEligible)
    {
        present.Clear();
        tried.Clear();
        var any = termsByElement.GetValueOrDefault("");
        foreach (var field in record.Fields)
        {
            var own = termsByElement.GetValueOrDefault(field.Element.BaseName);
            foreach (var word in new WordScanner(field.Text))
            {
                foreach (var form in WordRules.Forms(word))
                {
                    any?.Collect(form, present);
                    own?.Collect(form, present);
                }
            }
        }

        var found = new List<(T, Query)>();
        foreach (var candidates in present.Select(term => entriesByTerm[term]).Append(unconditional).OfType<List<int>>())
        {
            foreach (var number in candidates)
            {
                var (value, query, condition) = entries[number];
                if (Holds(condition) && tried.Add(number) && isEligible(value) && matcher.Matches(query, record))
                {
                    found.Add((value, query));
                }
            }
        }

        return found;
    }

    private bool Holds(ReadOnlySpan<int> condition)
    {
        if (condition[0] >= 0)
        {
            return present.Contains(condition[0]);
        }

        for (var rest = condition.Slice(2, condition[1]); rest.Length > 0; rest = rest[(rest[0] >= 0 ? 1 : 2 + rest[1])..])
        {
            if (Holds(rest) != (condition[0] == All))
            {
                return condition[0] == Any;
            }
        }

        return condition[0] == All;
    }

    /// <summary>Appends what the query's hits have at least.</summary>
    /// <returns>Terms of which each hit has one, and a guess at the share of records that have; infinite where there are no such terms.</returns>
    private (List<int> Triggers, double Cost) Compile(Query query, List<int> condition) => query switch
    {
        Query.And and => Join(All, and.Parts, part => Compile(part, condition), condition),
        Query.Or or => Join(Any, or.Parts, part => Compile(part, condition), condition),
        Query.AndNot not => Compile(not.Wanted, condition),
        Query.Like like => Compile(like.Widened, condition),
        Query.Whole whole =>
            Join(All, whole.Key.Split(' ', StringSplitOptions.RemoveEmptyEntries).SkipLast(whole.Text.EndsWith('…') ? 1 : 0), form => Term(whole.Element, form, false, condition), condition),
        Query.Textual text => Join(All, text.Words, word => Compile(word, text.Element, condition), condition),
        _ => Join<Query>(All, [], part => Compile(part, condition), condition),
    };

    private (List<int> Triggers, double Cost) Compile(SearchWord word, Element? element, List<int> condition) =>
        Join(Any, word.Kind == WordKind.Stem ? new WordPattern(word, language).Beginnings : WordRules.Forms(word.Text), form =>
            Term(element, form, word.Kind != WordKind.Exact, condition), condition);

    private static (List<int> Triggers, double Cost) Join<TPart>(int join, IEnumerable<TPart> parts, Func<TPart, (List<int> Triggers, double Cost)> compile, List<int> condition)
    {
        if (parts is IReadOnlyList<TPart> and [var only])
        {
            return compile(only);
        }

        var start = condition.Count;
        condition.AddRange([join, 0]);
        var compiled = parts.Select(compile).ToList();
        condition[start + 1] = condition.Count - start - 2;
        return join == Any ? ([.. compiled.SelectMany(part => part.Triggers)], compiled.Sum(part => part.Cost))
            : compiled.Count == 0 ? ([], double.PositiveInfinity) : compiled.MinBy(part => part.Cost);
    }

    private (List<int> Triggers, double Cost) Term(Element? element, string form, bool isPrefix, List<int> condition)
    {
        var name = element?.BaseName ?? "";
        var term = (termsByElement.GetValueOrDefault(name) ?? (termsByElement[name] = new Terms())).NumberOf(form, isPrefix, entriesByTerm.Count);
        if (term == entriesByTerm.Count)
        {
            entriesByTerm.Add(null);
        }

        condition.Add(term);
        // Long words are the rare ones, except in elements that have few values at all.
        var spread = name switch { "language" or "type" or "format" or "publisher" or "rights" => 1000, "" or "description" => 4, _ => 1 };
        return ([term], spread * (isPrefix ? 8 : 1) / Math.Pow(2, Math.Min(form.Length, 12)));
    }

    /// <summary>Those of one element.</summary>
    private sealed class Terms
    {
        private readonly Dictionary<string, int> words = [], prefixes = [];
        private int longestPrefix;

        public int NumberOf(string form, bool isPrefix, int next)
        {
            longestPrefix = Math.Max(longestPrefix, isPrefix ? form.Length : 0);
            return (isPrefix ? prefixes : words).TryAdd(form, next) ? next : (isPrefix ? prefixes : words)[form];
        }

        public void Collect(string form, HashSet<int> found)
        {
            if (words.TryGetValue(form, out var word))
            {
                found.Add(word);
            }

            var lookup = prefixes.GetAlternateLookup<ReadOnlySpan<char>>();
            for (var length = Math.Min(form.Length, longestPrefix); length > 0; length--)
            {
                if (lookup.TryGetValue(form.AsSpan(0, length), out var prefix))
                {
                    found.Add(prefix);
                }
            }
        }
    }
}

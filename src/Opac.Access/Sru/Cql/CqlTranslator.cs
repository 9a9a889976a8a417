using System.Globalization;
using System.Text.RegularExpressions;
using Opac.Access.Library;
using Opac.Aggregation;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;

namespace Opac.Access.Sru.Cql;

/// <summary>Gives CQL its meaning. What Opac cannot do exactly is refused with its diagnostic, and never done approximately.</summary>
internal sealed partial class CqlTranslator(ElementSet elements)
{
    public static IReadOnlyList<(string Prefix, string Identifier)> ContextSets { get; } =
    [
        ("cql", "info:srw/cql-context-set/1/cql-v1.2"), ("dc", "info:srw/cql-context-set/1/dc-v1.1"), ("dcterms", "http://purl.org/dc/terms/"),
        ("bath", "http://zing.z3950.org/cql/bath/2.0/"), ("rec", "info:srw/cql-context-set/2/rec-1.1"), ("opac", "urn:opac:cql:1"),
    ];

    // They ask for what the word rules do anyway.
    private static readonly string[] Harmless = ["relevant", "ignorecase", "ignoreaccents", "masked", "word", "isodate"];

    /// <exception cref="SruException">It asks for something that Opac does not do.</exception>
    public Query Translate(CqlNode node) => Translate(node, []) is var query && LibraryTerms.DepthOf(query) <= Limits.QueryLevels
        ? query
        : throw new SruException(38, $"The query's operators are nested deeper than the limit of {Limits.QueryLevels} levels.", $"{Limits.QueryLevels}");

    /// <inheritdoc cref="Translate(CqlNode)"/>
    public SortOrder OrderOf(IReadOnlyList<CqlSortKey> keys, IReadOnlyList<CqlPrefix> prefixes)
    {
        if (keys is not [var key])
        {
            return keys.Count == 0 ? SortOrder.Relevance : throw new SruException(84, "Too many sort keys to sort", "1");
        }

        var modifiers = key.Modifiers.Select(modifier => Bare(modifier.Name)).ToList();
        if (modifiers.Find(name => name is not ("ascending" or "descending" or "ignorecase" or "ignoreaccents")) is { } unknown)
        {
            throw new SruException(unknown.StartsWith("missing", StringComparison.Ordinal) ? 92 : 82, "Unsupported sort modifier", unknown);
        }

        return (Bare(key.Index).ToLowerInvariant() is "relevance" or "score" or "rank" ? [null] : ElementsOf(key.Index, prefixes), modifiers.Contains("descending")) switch
        {
            ([null], _) when !modifiers.Contains("ascending") => SortOrder.Relevance,
            ([{ Name: "date" or "date.issued" }], var isDescending) => isDescending ? SortOrder.NewestFirst : SortOrder.OldestFirst,
            ([{ Name: "title" }], false) => SortOrder.Title,
            ([null] or [{ Name: "title" }], _) => throw new SruException(90, "Unsupported direction", key.Index),
            _ => throw new SruException(88, "Unsupported path for sort. Expected dc.title, dc.date or relevance.", key.Index),
        };
    }

    /// <summary>Null among them stands for any element.</summary>
    /// <inheritdoc cref="Translate(CqlNode)"/>
    public Element?[] ElementsOf(string index, IReadOnlyList<CqlPrefix> prefixes)
    {
        var (prefix, name) = elements.Find(index) is null && index.Split('.', 2) is [var set, var rest] ? (set, rest) : (null, index);
        var assigned = prefixes.LastOrDefault(one => string.Equals(one.Name, prefix, StringComparison.OrdinalIgnoreCase))?.Identifier;
        var isKnown = assigned is not null ? ContextSets.Any(known => known.Identifier == assigned) || DublinCoreSet().IsMatch(assigned)
            : prefix is null or "srw" || ContextSets.Any(known => known.Prefix.Equals(prefix, StringComparison.OrdinalIgnoreCase));
        return !isKnown ? throw new SruException(15, "Unsupported context set", assigned ?? prefix!)
            : LibraryTerms.ElementsOf(name, elements) ?? throw new SruException(16, "Unsupported index", index);
    }

    private static string Bare(string name) => name[(name.IndexOf('.') + 1)..];

    private static List<SearchWord> Words(string term, bool isStemmed, bool isMasked)
    {
        // An escaped sign is punctuation, like any other.
        var text = isMasked ? Escaped().Replace(term, sign => char.IsLetterOrDigit(sign.Value[1]) ? sign.Value[1..] : " ") : term;
        if (isMasked && text.TrimEnd() is var trimmed && (trimmed.AsSpan().ContainsAny('?', '^') || trimmed.TrimEnd('*').Contains('*') || trimmed is [.., ' ', '*']))
        {
            throw text.Contains('^') ? new SruException(31, "Anchoring character not supported", term)
                : new SruException(text.Contains('?') ? 28 : 49, "The only masking character is a * at the end of a term.", term);
        }

        var words = WordRules.Split(text).ConvertAll(word => new SearchWord(word, isStemmed ? WordKind.Stem : WordKind.Exact));
        return words.Count > 0 && isMasked && text.TrimEnd().EndsWith('*') ? [.. words[..^1], words[^1] with { Kind = WordKind.Prefix }] : words;
    }

    private static Query.Dated Dated(Element element, string relation, string term)
    {
        var text = (relation, CleanText.Of(term).Split(' ', StringSplitOptions.RemoveEmptyEntries)) switch
        {
            ("within", [var from, var to]) => $"{from}..{to}",
            ("within", _) => throw new SruException(36, "Expected two dates.", term),
            ("<" or "<=" or ">" or ">=", _) => relation + CleanText.Of(term),
            ("=" or "==" or "exact" or "scr" or "adj" or "all" or "any", _) => CleanText.Of(term),
            _ => throw new SruException(22, "Unsupported combination of relation and index", relation),
        };
        try
        {
            return QueryLeaves.Date(element, text, 0);
        }
        catch (QueryException fault)
        {
            throw new SruException(36, $"Term in invalid format for index or relation: {fault.Reason}", term);
        }
    }

    private static Query Textual(Element? element, string relation, string term, List<string> modifiers)
    {
        var (isStemmed, isMasked) = (modifiers.Contains("stem"), !modifiers.Contains("unmasked"));
        List<SearchWord> Whole() => Words(term, isStemmed, isMasked) is [_, ..] words ? words : throw new SruException(27, "Empty term unsupported", term);
        // As in a text query, what stands without a space is a phrase.
        List<Query> Chunks() => term.Split(' ').Select(chunk => Words(chunk, isStemmed, isMasked)).Where(words => words.Count > 0)
            .Select(words => (Query)QueryLeaves.Phrase(element, words)).ToList() is [_, ..] chunks ? chunks : [QueryLeaves.Phrase(element, Whole())];

        return relation switch
        {
            "=" or "scr" or "adj" when !modifiers.Contains("string") => QueryLeaves.Phrase(element, Whole()),
            "all" => Query.AllOf(Chunks()),
            "any" => Query.AnyOf(Chunks()),
            "==" or "exact" or "=" when element is not null && HeadingKind.ForElement(element) is not null && Whole().TrueForAll(word => word.Kind == WordKind.Exact) =>
                QueryLeaves.Whole(element, CleanText.Of(string.Join(' ', Whole().Select(word => word.Text))), 0),
            "==" or "exact" or "=" when element == Element.Identifier => QueryLeaves.Phrase(element, Whole()),
            _ => throw new SruException(relation is "encloses" || relation.Contains('.') ? 19 : 22, "Unsupported combination of relation and index", relation),
        };
    }

    private static Query Near(IReadOnlyList<CqlModifier> modifiers, Query left, Query right)
    {
        var (distance, isOrdered) = (1L, false);
        foreach (var modifier in modifiers)
        {
            (distance, isOrdered) = (Bare(modifier.Name), modifier.Comparison, int.TryParse(modifier.Value, CultureInfo.InvariantCulture, out var number)) switch
            {
                ("distance", _, false) => throw new SruException(41, "Unsupported proximity distance", modifier.Value ?? ""),
                ("distance", "<=", _) => (number, isOrdered),
                ("distance", "<", _) => (number - 1L, isOrdered),
                ("distance", "=", _) when number == 1 => (1, isOrdered),
                ("distance", _, _) => throw new SruException(40, "Unsupported proximity relation. Expected <= or <.", modifier.Comparison ?? ""),
                ("unit", _, _) => modifier.Value == "word" ? (distance, isOrdered) : throw new SruException(42, "Unsupported proximity unit", modifier.Value ?? ""),
                ("ordered" or "unordered", _, _) => (distance, Bare(modifier.Name) == "ordered"),
                _ => throw new SruException(46, "Unsupported boolean modifier", modifier.Name),
            };
        }

        return LibraryTerms.Near(left, right, distance, isOrdered) ?? throw new SruException(44, "Proximity takes two words of one index, and a distance from 1.");
    }

    [GeneratedRegex(@"\\.", RegexOptions.Singleline)]
    private static partial Regex Escaped();

    [GeneratedRegex(@"^info:srw/cql-context-set/1/(dc|cql)-|purl\.org/dc/|loc\.gov/zing/cql/dc-indexes")]
    private static partial Regex DublinCoreSet();

    private Query Translate(CqlNode node, IReadOnlyList<CqlPrefix> outer)
    {
        IReadOnlyList<CqlPrefix> prefixes = node.Prefixes.Count == 0 ? outer : [.. outer, .. node.Prefixes];
        if (node is not CqlNode.Triple triple)
        {
            return Leaf((CqlNode.Clause)node, prefixes);
        }

        var (left, right) = (Translate(triple.Left, prefixes), Translate(triple.Right, prefixes));
        return triple switch
        {
            { Operator: "prox" } => Near(triple.Modifiers, left, right),
            { Modifiers: [var modifier, ..] } => throw new SruException(46, "Unsupported boolean modifier", modifier.Name),
            { Operator: "and" } => Query.AllOf([left, right]),
            { Operator: "or" } => Query.AnyOf([left, right]),
            _ => LibraryTerms.Without(left, right),
        };
    }

    private Query Leaf(CqlNode.Clause clause, IReadOnlyList<CqlPrefix> prefixes)
    {
        var (index, relation) = (clause.Index.ToLowerInvariant(), clause.Relation.ToLowerInvariant().Replace("cql.", ""));
        var modifiers = clause.Modifiers.Select(modifier => modifier.Name.Replace("cql.", "")).ToList();
        if (modifiers.Except([.. Harmless, "stem", "unmasked", "string"]).FirstOrDefault() is { } unknown)
        {
            throw new SruException(20, "Unsupported relation modifier", unknown);
        }

        return index switch
        {
            "cql.allrecords" or "allrecords" => new Query.Everything(),
            "cql.resultsetid" => throw new SruException(50, "Result sets not supported"),
            "opac.concept" => new Query.About(null, CleanText.Of(clause.Term)),
            _ when relation == "<>" => new Query.AndNot(Leaf(clause with { Relation = "=", Term = "*" }, prefixes), Leaf(clause with { Relation = "==" }, prefixes)),
            _ => Query.AnyOf(ElementsOf(clause.Index, prefixes).Select(element => clause.Term == "*" ? QueryLeaves.Present(element)
                : element is { IsDate: true } ? Dated(element, relation, clause.Term) : Textual(element, relation, clause.Term, modifiers))),
        };
    }
}

using Opac.Access.Library;
using Opac.Aggregation;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Queries.Reading;
using Opac.Aggregation.Records;
using Opac.Aggregation.Text;
using Opac.Aggregation.Text.Morphology;
using Opac.Targets.Contract;

namespace Opac.Access.Soap;

/// <summary>Turns one SOAP tree into the query tree. An error names its node, as in Tree/Operand[2].</summary>
/// <param name="lexicon">The known words, for those that the tree marks for all their forms.</param>
internal sealed class TreeReader(ElementSet elements, MatchMode match, Lexicon lexicon)
{
    private readonly List<Notice> notices = [];
    private int characterCount;

    /// <exception cref="QueryException">The tree is no query, or is past a limit.</exception>
    public QueryReading Read(QueryNode tree)
    {
        var query = ReadNode(tree, nameof(SearchParameters.Tree), level: 0);
        if (Wildcards.AreTooManyIn(query))
        {
            throw QueryException.TooManyPatterns();
        }

        return new QueryReading(query, notices);
    }

    private Query ReadNode(QueryNode node, string path, int level)
    {
        CountCharacters(node, level);
        if (node is { SameMeaning: true, Operator: not NodeOperator.Or })
        {
            throw ErrorAt(path, "SameMeaning needs the Operator Or.");
        }

        if (node is { Operator: null, Operand: null or { Length: 0 } })
        {
            return ReadLeaf(node, path);
        }

        if (level == Limits.QueryLevels)
        {
            throw new QueryException($"The tree is nested deeper than the limit of {Limits.QueryLevels} levels.");
        }

        if (node is not { Field: null, Relation: null, Value: null, Distance: null, Word: null or [] })
        {
            throw ErrorAt(path, "a node has either an Operator with operands, or a Field, Relation and Value.");
        }

        var children = node.Operand ?? [];
        var operands = new Query[children.Length];
        for (var index = 0; index < children.Length; index++)
        {
            operands[index] = ReadNode(children[index], $"{path}/Operand[{index + 1}]", level + 1);
        }

        return Combine(node, operands, path);
    }

    // A tree has the same limit as a text query. Each node below the root counts as the space that it would take there.
    private void CountCharacters(QueryNode node, int level)
    {
        var separatorLength = level == 0 ? 0 : 1;
        var wordsLength = node.Word?.Sum(word => word.Length + 1) ?? 0;
        characterCount += (node.Value?.Length ?? 0) + wordsLength + separatorLength;
        if (characterCount > Limits.QueryCharacters)
        {
            throw QueryException.TooLong();
        }
    }

    private static Query Combine(QueryNode node, Query[] operands, string path)
    {
        if (node.Operator is not { } nodeOperator)
        {
            throw ErrorAt(path, "expected an Operator for these operands.");
        }

        if (nodeOperator == NodeOperator.AndNot)
        {
            if (operands.Length < 2)
            {
                throw ErrorAt(path, $"{nodeOperator} needs at least two operands.");
            }

            return new Query.AndNot(operands[0], Query.AnyOf(operands[1..]));
        }

        if (operands.Length == 0)
        {
            throw ErrorAt(path, $"{nodeOperator} needs an Operand.");
        }

        if (node.SameMeaning == true)
        {
            return Query.Synonyms(operands);
        }

        return nodeOperator == NodeOperator.And ? Query.AllOf(operands) : Query.AnyOf(operands);
    }

    private Query ReadLeaf(QueryNode leaf, string path)
    {
        var element = FindElement(leaf, path);
        if (leaf.Distance is not null && leaf.Relation is not (NodeRelation.Near or NodeRelation.OrderedNear))
        {
            throw ErrorAt(path, "a Distance needs the Relation Near or OrderedNear.");
        }

        if (leaf.Word is { Length: > 0 } markedWords)
        {
            return ReadMarkedWords(leaf, markedWords, element, path);
        }

        if (leaf.Relation == NodeRelation.Present)
        {
            return ReadPresence(leaf, element, path);
        }

        if (leaf.Relation == NodeRelation.Expression)
        {
            return ParseAt(path, () => ReadExpression(leaf.Value ?? "", element));
        }

        if (element is { IsDate: true })
        {
            return ReadDate(leaf, element, path);
        }

        return TryReadRunningTime(leaf, element, path) ?? ReadWords(leaf, element, path);
    }

    private Query ReadExpression(string text, Element? element)
    {
        var reading = QueryReader.Read(text, elements, match, element);
        notices.AddRange(reading.Notices);
        return reading.Query;
    }

    private Query ReadMarkedWords(QueryNode leaf, string[] markedWords, Element? element, string path)
    {
        var isPhraseOrNear = leaf.Relation is NodeRelation.Phrase or NodeRelation.Near or NodeRelation.OrderedNear;
        if (!isPhraseOrNear || !string.IsNullOrEmpty(leaf.Value))
        {
            throw ErrorAt(path, "a Word stands in place of the Value of a Phrase, Near or OrderedNear.");
        }

        var words = markedWords.Select(marked => ReadMarkedWord(marked, path)).ToList();
        if (leaf.Relation == NodeRelation.Phrase)
        {
            return new Query.Phrase(element, words);
        }

        var distance = CheckProximity(leaf, words, path);
        return new Query.Near(element, words, distance, ordered: leaf.Relation == NodeRelation.OrderedNear);
    }

    private SearchWord ReadMarkedWord(string marked, string path)
    {
        var words = marked switch
        {
            [WordMarks.Forms, .. var text] => SplitWords(text, WordKind.Forms),
            [WordMarks.Stem, .. var text] => SplitWords(text, WordKind.Stem),
            _ => MaskedWords.TrySplit(marked),
        };
        if (words is not [var word])
        {
            throw ErrorAt(path, $"'{CleanText.Excerpt(marked)}' is not one word. Expected a Word for each.");
        }

        return word.Kind == WordKind.Forms ? word with { Lexicon = lexicon } : word;
    }

    /// <returns>Null unless the leaf compares running times.</returns>
    private static Query.Timed? TryReadRunningTime(QueryNode leaf, Element? element, string path)
    {
        if (element is null || leaf.Relation is not (null or NodeRelation.All))
        {
            return null;
        }

        return ParseAt(path, () => RunningTimeParser.Parse(element, CleanText.Of(leaf.Value ?? ""), index: 0));
    }

    /// <returns>Null for a leaf that searches any element.</returns>
    private Element? FindElement(QueryNode leaf, string path)
    {
        if (string.IsNullOrEmpty(leaf.Field))
        {
            return null;
        }

        if (elements.Find(leaf.Field) is { } element)
        {
            return element;
        }

        var names = string.Join(", ", elements.All);
        throw ErrorAt(path, $"'{CleanText.Excerpt(leaf.Field)}' is no element. Expected one of: {names}.");
    }

    private static Query ReadPresence(QueryNode leaf, Element? element, string path)
    {
        if (!string.IsNullOrEmpty(leaf.Value))
        {
            throw ErrorAt(path, "the Relation Present takes no Value.");
        }

        return QueryLeaves.Present(element);
    }

    private static Query.Dated ReadDate(QueryNode leaf, Element element, string path)
    {
        if (leaf.Relation is not (null or NodeRelation.All))
        {
            throw ErrorAt(path, "a date takes no Relation. Expected a Value such as 1969, 1960..1969 or >=1969-07.");
        }

        return ParseAt(path, () => QueryLeaves.Date(element, CleanText.Of(leaf.Value ?? ""), 0));
    }

    private static Query ReadWords(QueryNode leaf, Element? element, string path)
    {
        var text = leaf.Value ?? "";
        var words = SplitWords(text, WordKind.Exact);
        if (words.Count == 0)
        {
            throw ErrorAt(path, "expected a Value with a word in it.");
        }

        return (leaf.Relation ?? NodeRelation.All) switch
        {
            NodeRelation.All => Query.AllOf(ReadChunks(text, element, WordKind.Exact)),
            NodeRelation.Any => Query.AnyOf(ReadChunks(text, element, WordKind.Exact)),
            NodeRelation.Stem => Query.AllOf(ReadChunks(text, element, WordKind.Stem)),
            NodeRelation.Phrase => new Query.Phrase(element, QueryLeaves.Phrase(element, words).Words)
            {
                IsQuoted = true,
            },
            NodeRelation.Prefix => QueryLeaves.Phrase(element, EndInPrefix(words)),
            _ => ReadProximity(leaf, element, words, path),
        };
    }

    // As in a text query, words that stand together without a space are a phrase.
    private static IEnumerable<Query> ReadChunks(string text, Element? element, WordKind kind)
    {
        foreach (var chunk in CleanText.SplitAtWhiteSpace(text))
        {
            var words = SplitWords(chunk, kind);
            if (words.Count == 0)
            {
                continue;
            }

            // Only what counts as unquoted is given other forms, and a language's code has none.
            var mayHaveForms = kind == WordKind.Exact && element != Element.Language;
            yield return mayHaveForms
                ? new Query.Phrase(element, words) { UnquotedText = chunk }
                : QueryLeaves.Phrase(element, words);
        }
    }

    /// <returns>The leaf's distance.</returns>
    private static int CheckProximity(QueryNode leaf, List<SearchWord> words, string path)
    {
        if (words.Count is < 2 or > Limits.NearWords)
        {
            throw ErrorAt(path, $"expected from 2 words up to the limit of {Limits.NearWords}.");
        }

        if (leaf.Distance is not { } distance || distance < 0)
        {
            throw ErrorAt(path, "expected a Distance of 0 or more.");
        }

        return distance;
    }

    private static Query ReadProximity(QueryNode leaf, Element? element, List<SearchWord> words, string path)
    {
        var distance = CheckProximity(leaf, words, path);
        var isOrdered = leaf.Relation == NodeRelation.OrderedNear;
        var terms = WordRuns.Join(words).ConvertAll(run => WordRuns.Split(run.Text));
        return QueryLeaves.Near(element, terms, distance, isOrdered);
    }

    private static List<SearchWord> SplitWords(string text, WordKind kind) => WordRuns.Split(text, kind);

    private static List<SearchWord> EndInPrefix(List<SearchWord> words) =>
        [.. words[..^1], words[^1] with { Kind = WordKind.Prefix }];

    /// <summary>Parses a leaf's text. An error in it names the leaf, in place of a position in the text.</summary>
    private static T ParseAt<T>(string path, Func<T> parse)
    {
        try
        {
            return parse();
        }
        catch (QueryException exception)
        {
            throw ErrorAt(path, exception.Reason);
        }
    }

    private static QueryException ErrorAt(string path, string reason) => new($"Query error in {path}: {reason}");
}

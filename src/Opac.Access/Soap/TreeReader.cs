using Opac.Aggregation;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Text;
using Opac.Targets.Contract;

namespace Opac.Access.Soap;

/// <summary>Turns a SOAP tree into the query tree. An error names the node, as in Tree/Operand[2].</summary>
internal sealed class TreeReader(ElementSet elements)
{
    private int characters;

    /// <exception cref="QueryException">The tree is no query, or is past a limit.</exception>
    public Query Read(QueryNode tree) => Read(tree, nameof(SearchParameters.Tree), 0);

    private static QueryException Fault(string path, string problem) => new($"Query error in {path}: {problem}");

    private static Query Words(QueryNode leaf, Element? element, string path)
    {
        List<SearchWord> Split(string? text, WordKind kind = WordKind.Exact) => [.. WordRules.Split(text).Select(word => new SearchWord(word, kind))];

        // As in a text query, what stands without a space is a phrase.
        IEnumerable<Query> Chunks(WordKind kind) =>
            CleanText.Chunks(leaf.Value!).Select(chunk => Split(chunk, kind)).Where(chunk => chunk.Count > 0).Select(chunk => QueryLeaves.Phrase(element, chunk));

        var words = Split(leaf.Value);
        return (leaf.Relation ?? NodeRelation.All) switch
        {
            _ when words.Count == 0 => throw Fault(path, "expected a Value with a word in it."),
            NodeRelation.All => Query.AllOf(Chunks(WordKind.Exact)),
            NodeRelation.Any => Query.AnyOf(Chunks(WordKind.Exact)),
            NodeRelation.Stem => Query.AllOf(Chunks(WordKind.Stem)),
            NodeRelation.Phrase => QueryLeaves.Phrase(element, words),
            NodeRelation.Prefix => QueryLeaves.Phrase(element, [.. words[..^1], words[^1] with { Kind = WordKind.Prefix }]),
            _ when words.Count is < 2 or > Limits.NearWords => throw Fault(path, $"expected from 2 words up to the limit of {Limits.NearWords}."),
            var near => new Query.Near(element, words, leaf.Distance is >= 0 and { } distance
                ? distance : throw Fault(path, "expected a Distance of 0 or more."), near == NodeRelation.OrderedNear),
        };
    }

    private Query Read(QueryNode node, string path, int level)
    {
        // A node counts as the space that it would take in a text query.
        if ((characters += (node.Value?.Length ?? 0) + (level == 0 ? 0 : 1)) > Limits.QueryCharacters)
        {
            throw QueryException.TooLong();
        }

        if (node is { Operator: null, Operand: null or [] })
        {
            return Leaf(node, path);
        }

        if (level == Limits.QueryLevels)
        {
            throw new QueryException($"The tree is nested deeper than the limit of {Limits.QueryLevels} levels.");
        }

        if (node is not { Field: null, Relation: null, Value: null, Distance: null })
        {
            throw Fault(path, "a node has either an Operator with operands, or a Field, Relation and Value.");
        }

        return (node.Operator, node.Operand?.Select((operand, index) => Read(operand, $"{path}/Operand[{index + 1}]", level + 1)).ToArray()) switch
        {
            (NodeOperator.And, [_, ..] parts) => Query.AllOf(parts),
            (NodeOperator.Or, [_, ..] parts) => Query.AnyOf(parts),
            (NodeOperator.AndNot, [var wanted, _, ..] parts) => new Query.AndNot(wanted, Query.AnyOf(parts[1..])),
            (null, _) => throw Fault(path, "expected an Operator for these operands."),
            _ => throw Fault(path, $"{node.Operator} needs {(node.Operator == NodeOperator.AndNot ? "at least two operands" : "an Operand")}."),
        };
    }

    private Query Leaf(QueryNode leaf, string path)
    {
        var element = string.IsNullOrEmpty(leaf.Field) ? null
            : elements.Find(leaf.Field) ?? throw Fault(path, $"'{CleanText.Excerpt(leaf.Field)}' is no element. Expected one of: {string.Join(", ", elements.All)}.");
        if (leaf.Distance is not null && leaf.Relation is not (NodeRelation.Near or NodeRelation.OrderedNear))
        {
            throw Fault(path, "a Distance needs the Relation Near or OrderedNear.");
        }

        if (leaf.Relation == NodeRelation.Present)
        {
            return !string.IsNullOrEmpty(leaf.Value) ? throw Fault(path, "the Relation Present takes no Value.") : QueryLeaves.Present(element);
        }

        if (element is not { IsDate: true } && leaf.Relation != NodeRelation.Expression)
        {
            return Words(leaf, element, path);
        }

        try
        {
            return leaf.Relation == NodeRelation.Expression ? QueryParser.Parse(leaf.Value ?? "", elements, element)
                : leaf.Relation is null or NodeRelation.All ? QueryLeaves.Date(element!, CleanText.Of(leaf.Value ?? ""), 0)
                : throw new QueryException("a date takes no Relation. Expected a Value such as 1969, 1960..1969 or >=1969-07.");
        }
        catch (QueryException fault)
        {
            throw Fault(path, fault.Reason);
        }
    }
}

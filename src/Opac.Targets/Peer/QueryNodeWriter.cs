using System.Diagnostics;
using Opac.Aggregation.Queries;
using Opac.Targets.Contract;

namespace Opac.Targets.Peer;

/// <summary>
/// Writes a query as the SOAP service's tree. If it were sent as text, the name of an element that the other node lacks
/// would pass for a word.
/// </summary>
internal static class QueryNodeWriter
{
    /// <summary>Tells whether a query has a leaf that only a node which knows of match modes understands.</summary>
    public static bool NeedsMatch(Query query) =>
        QueryAlgebra.Leaves(query).Any(leaf => leaf is Query.Timed || (leaf is Query.Textual text && NeedsMarks(text)));

    /// <param name="marksSynonyms">Whether the node is told which alternatives say one thing, for its ranking.</param>
    public static QueryNode Write(Query query, bool marksSynonyms)
    {
        return query switch
        {
            Query.Everything => new QueryNode { Relation = NodeRelation.Present },
            Query.And and => WriteOperation(NodeOperator.And, and.Parts),
            Query.Or or => WriteOperation(NodeOperator.Or, or.Parts),
            Query.AndNot not => WriteOperation(NodeOperator.AndNot, [not.Wanted, not.Unwanted]),
            Query.Textual text when NeedsMarks(text) => WriteMarkedWords(text),
            Query.Leaf leaf => WriteLeaf(leaf),
            _ => throw new UnreachableException(),
        };

        QueryNode WriteOperation(NodeOperator nodeOperator, IEnumerable<Query> operands) =>
            new()
            {
                Operator = nodeOperator,
                Operand = [.. operands.Select(operand => Write(operand, marksSynonyms))],
                SameMeaning = marksSynonyms && query is Query.Or { AreSynonyms: true } ? true : null,
            };
    }

    // The query language has no mark for forms, and also reads a wildcard inside a phrase as punctuation.
    private static bool NeedsMarks(Query.Textual leaf)
    {
        var hasInnerPrefix = leaf is Query.Phrase && leaf.Words.SkipLast(1).Any(word => word.Kind == WordKind.Prefix);
        return hasInnerPrefix || leaf.Words.Any(word => word.Kind is WordKind.Forms or WordKind.Pattern);
    }

    private static QueryNode WriteMarkedWords(Query.Textual leaf) =>
        new()
        {
            Field = leaf.Element?.Name,
            Relation = leaf switch
            {
                Query.Phrase => NodeRelation.Phrase,
                { IsOrdered: true } => NodeRelation.OrderedNear,
                _ => NodeRelation.Near,
            },
            Distance = leaf is Query.Near ? leaf.Distance : null,
            Word = [.. leaf.Words.Select(Mark)],
        };

    private static string Mark(SearchWord word) =>
        word.Kind switch
        {
            WordKind.Forms => WordMarks.Forms + word.Text,
            WordKind.Stem => WordMarks.Stem + word.Text,
            WordKind.Prefix => word.Text + Wildcards.AnyLetters,
            _ => word.Text,
        };

    private static QueryNode WriteLeaf(Query.Leaf leaf)
    {
        // A printed leaf starts with its element's name and one separating character, which the value must not repeat.
        var prefixLength = leaf.Element is null ? 0 : leaf.Element.Name.Length + 1;
        return new QueryNode
        {
            Field = leaf.Element?.Name,
            Relation = NodeRelation.Expression,
            Value = leaf.ToString()[prefixLength..],
        };
    }
}

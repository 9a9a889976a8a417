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
    public static QueryNode Write(Query query) =>
        query switch
        {
            Query.Everything => new QueryNode { Relation = NodeRelation.Present },
            Query.And and => WriteOperation(NodeOperator.And, and.Parts),
            Query.Or or => WriteOperation(NodeOperator.Or, or.Parts),
            Query.AndNot not => WriteOperation(NodeOperator.AndNot, [not.Wanted, not.Unwanted]),
            Query.Leaf leaf => WriteLeaf(leaf),
            _ => throw new UnreachableException(),
        };

    private static QueryNode WriteOperation(NodeOperator nodeOperator, IEnumerable<Query> operands) =>
        new() { Operator = nodeOperator, Operand = [.. operands.Select(Write)] };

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

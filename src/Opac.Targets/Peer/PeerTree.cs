using System.Diagnostics;
using Opac.Aggregation.Queries;
using Opac.Targets.Contract;

namespace Opac.Targets.Peer;

/// <summary>Writes a query as a SOAP tree. As text, an element that the other node lacks would pass for a word.</summary>
internal static class PeerTree
{
    public static QueryNode Of(Query query) => query switch
    {
        Query.Everything => new QueryNode { Relation = NodeRelation.Present },
        Query.And and => Joined(NodeOperator.And, and.Parts),
        Query.Or or => Joined(NodeOperator.Or, or.Parts),
        Query.AndNot not => Joined(NodeOperator.AndNot, [not.Wanted, not.Unwanted]),
        Query.Leaf leaf => new QueryNode { Field = leaf.Element?.Name, Relation = NodeRelation.Expression, Value = leaf.ToString()[((leaf.Element?.Name.Length + 1) ?? 0)..] },
        _ => throw new UnreachableException(),
    };

    private static QueryNode Joined(NodeOperator join, IEnumerable<Query> parts) => new() { Operator = join, Operand = [.. parts.Select(Of)] };
}

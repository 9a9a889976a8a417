namespace Opac.Access.Sru.Cql;

/// <summary>CQL as it was written, without any meaning.</summary>
internal abstract record CqlNode
{
    /// <summary>The outermost first.</summary>
    public IReadOnlyList<CqlPrefix> Prefixes { get; init; } = [];

    /// <param name="Term">With its backslashes.</param>
    public sealed record Clause(string Index, string Relation, IReadOnlyList<CqlModifier> Modifiers, string Term) : CqlNode;

    /// <param name="Operator">In lower case.</param>
    public sealed record Triple(string Operator, IReadOnlyList<CqlModifier> Modifiers, CqlNode Left, CqlNode Right) : CqlNode;
}

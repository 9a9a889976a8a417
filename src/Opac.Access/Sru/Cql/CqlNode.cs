namespace Opac.Access.Sru.Cql;

/// <summary>A part of a CQL query as it was written. <see cref="CqlTranslator"/> gives it its meaning.</summary>
internal abstract record CqlNode
{
    /// <summary>The prefix assignments that stand before this part, the outermost first.</summary>
    public IReadOnlyList<CqlPrefix> Prefixes { get; init; } = [];

    /// <summary>A search clause, such as <c>dc.title any "sun moon"</c>.</summary>
    /// <param name="Term">The term without its quotes. It keeps its backslashes.</param>
    public sealed record Clause(string Index, string Relation, IReadOnlyList<CqlModifier> Modifiers, string Term)
        : CqlNode;

    /// <summary>Two operands and the Boolean operator between them.</summary>
    /// <param name="Operator">The operator in lower case.</param>
    public sealed record Triple(string Operator, IReadOnlyList<CqlModifier> Modifiers, CqlNode Left, CqlNode Right)
        : CqlNode;
}

namespace Opac.Access.Sru.Cql;

/// <param name="Name">In lower case.</param>
internal sealed record CqlModifier(string Name, string? Comparison = null, string? Value = null);

/// <param name="Name">Null for the default context set.</param>
internal sealed record CqlPrefix(string? Name, string Identifier);

internal sealed record CqlSortKey(string Index, IReadOnlyList<CqlModifier> Modifiers);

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

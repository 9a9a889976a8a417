namespace Opac.Access.Sru.Cql;

/// <summary>A modifier of a relation, an operator or a sort key, such as <c>/stem</c> or <c>/unit=word</c>.</summary>
/// <param name="Name">The name in lower case, with its context set if it was written with one.</param>
internal sealed record CqlModifier(string Name, string? Comparison = null, string? Value = null);

namespace Opac.Access.Sru.Cql;

/// <summary>A prefix and the context set that it stands for, as a query assigns it with <c>&gt; dc = "…"</c>.</summary>
/// <param name="Name">The prefix, or null if the set is the default for indexes that have no prefix.</param>
internal sealed record CqlPrefix(string? Name, string Identifier);

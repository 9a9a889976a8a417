namespace Opac.Targets.Sql;

/// <summary>A <c>&lt;child&gt;</c>: a table of repeated values.</summary>
/// <param name="Alias">What a mapping calls it, as in <c>from="subjects.term"</c>.</param>
/// <param name="Key">Its column that holds the main table's key.</param>
internal sealed record ChildTable(string Alias, string Name, string Key, string? Order);

namespace Opac.Targets.Sql;

/// <summary>A <c>&lt;child&gt;</c> element, which names a table of repeated values.</summary>
/// <param name="Alias">What a mapping calls the table, as in <c>from="subjects.term"</c>.</param>
/// <param name="Key">The table's column that holds the main table's key.</param>
/// <param name="Order">The column that orders one record's rows. Without it, they are ordered by their text.</param>
internal sealed record ChildTable(string Alias, string Name, string Key, string? Order);

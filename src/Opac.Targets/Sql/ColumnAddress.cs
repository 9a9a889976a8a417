namespace Opac.Targets.Sql;

/// <summary>A column as a target file names it.</summary>
/// <param name="Child">The column's table, or null for the main table.</param>
internal readonly record struct ColumnAddress(ChildTable? Child, string Name);

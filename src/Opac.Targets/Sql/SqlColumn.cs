using Opac.Targets.Sql.Dialects;

namespace Opac.Targets.Sql;

/// <summary>A column that the database has, with the SQL expressions that read it.</summary>
/// <param name="Raw">The column itself, qualified by "t" for the main table and by "c" for a child table.</param>
/// <param name="Text">The column as text; see <see cref="SqlDialect.ConvertToText"/>.</param>
/// <param name="Child">The column's table, or null for the main table.</param>
internal sealed record SqlColumn(string Raw, string Text, ColumnKind Kind, ChildTable? Child)
{
    /// <summary>The column's distinct values, if they are few and a rule rewrites them. Otherwise it is null.</summary>
    public IReadOnlyList<string>? ListedValues { get; init; }

    /// <summary>The predicate that the column's text is not empty.</summary>
    public string IsNotEmpty => $"{Text} <> ''";
}

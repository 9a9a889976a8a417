using Opac.Targets.Sql.Dialects;

namespace Opac.Targets.Sql;

/// <param name="Raw">The column itself, qualified by "t" for the main table and "c" for a child.</param>
/// <param name="Text">The column as text; see <see cref="SqlDialect.Text"/>.</param>
internal sealed record SqlColumn(string Raw, string Text, ColumnKind Kind, ChildTable? Child)
{
    /// <summary>Its different values, where they are few and a rule rewrites them.</summary>
    public IReadOnlyList<string>? FewValues { get; init; }
}

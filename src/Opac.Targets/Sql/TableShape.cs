using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Targets;
using Opac.Targets.Sql.Conditions;
using Opac.Targets.Sql.Dialects;

namespace Opac.Targets.Sql;

/// <summary>The columns that a target's file names, as the database has them.</summary>
internal sealed class TableShape(SqlSettings settings, SqlDialect dialect)
{
    private const int MostFewValues = 100;

    private readonly Dictionary<(ChildTable?, string), SqlColumn> columns = [];

    public SqlSettings Settings => settings;

    public SqlDialect Dialect => dialect;

    public string From => $"{dialect.Table(settings.Table)} t";

    public SqlColumn? Key => settings.Key is null ? null : Column(null, settings.Key);

    /// <exception cref="TargetException">A table lacks a column.</exception>
    public static async Task<TableShape> ReadAsync(SqlSettings settings, SqlSession session)
    {
        var shape = new TableShape(settings, session.Dialect);
        foreach (var child in settings.Children.Prepend(null))
        {
            shape.Learn(child, await session.ColumnsAsync(shape.ColumnsOf(child)));
        }

        foreach (var rule in settings.Mapping.Where(rule => rule.From.Length == 1 && (rule.AddsWords || rule.To == Element.Language)))
        {
            var (values, place) = (new SqlValues(), settings.Locate(rule.From[0]));
            if (shape.Find(rule.From[0]) is { FewValues: null } column)
            {
                var rows = await session.RowsAsync(shape.DistinctValues(column, values), values);
                shape.columns[place] = column with
                {
                    FewValues = rows.Count <= MostFewValues && rows.TrueForAll(row => row.Text(0).Length <= 200)
                    ? rows.ConvertAll(row => row.Text(0)) : null
                };
            }
        }

        return shape;
    }

    /// <summary>Takes in one table's columns. Names match whatever their case.</summary>
    public void Learn(ChildTable? child, IReadOnlyList<(string Name, string Type)> found)
    {
        string?[] structural = child is null ? [settings.Key, .. settings.FullText?.Columns ?? []] : [child.Key, child.Order];
        var mapped = settings.Mapping.SelectMany(rule => rule.Sources.Select(settings.Locate).Where(place => place.Child == child).Select(place => (place.Column, rule.IsOptional)));
        foreach (var (name, isOptional) in mapped.Concat(structural.OfType<string>().Select(name => (name, false))))
        {
            if (found.OrderBy(column => column.Name != name).FirstOrDefault(column => column.Name.Equals(name, StringComparison.OrdinalIgnoreCase)) is ({ } real, var type))
            {
                var raw = $"{(child is null ? "t" : "c")}.{dialect.Quote(real)}";
                columns[(child, name)] = new SqlColumn(raw, dialect.Text(raw, type), dialect.KindOf(type), child);
            }
            else if (!isOptional)
            {
                var cause = new InvalidOperationException($"The columns of {child?.Name ?? settings.Table} are: {string.Join(", ", found.Select(column => column.Name))}.");
                throw new TargetException($"Its table '{child?.Name ?? settings.Table}' has no column '{name}'.", cause);
            }
        }
    }

    /// <summary>Null for an optional column that is not there.</summary>
    public SqlColumn? Find(string from) => columns.GetValueOrDefault(settings.Locate(from));

    public SqlColumn Column(ChildTable? child, string name) => columns[(child, name)];

    /// <summary>What the mapping reads from one table.</summary>
    public List<string> Sources(ChildTable? child) => [.. settings.Mapping.SelectMany(rule => rule.Sources).Distinct().Where(from => Find(from) is { } column && column.Child == child)];

    public string FromChild(ChildTable child) => $"{dialect.Table(child.Name)} c";

    public string ColumnsOf(ChildTable? child) => $"SELECT * FROM {(child is null ? From : FromChild(child))} WHERE {Condition.False}";

    public string DistinctValues(SqlColumn column, SqlValues values) =>
        $"SELECT DISTINCT {column.Text} FROM {(column.Child is null ? From : FromChild(column.Child))} ORDER BY 1 {dialect.Window(values.Add(0), values.Add(MostFewValues + 1))}";

    /// <summary>Whether the rule gives each value as the column has it, but for splitting.</summary>
    public static bool KeepsText(FieldRule rule) => rule is { Pattern: null, ValueTable: null, DecodesEntities: false } && !(rule.Split?.Any(char.IsLetterOrDigit) ?? false);
}

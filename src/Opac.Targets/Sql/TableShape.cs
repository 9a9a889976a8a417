using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Targets;
using Opac.Targets.Sql.Conditions;
using Opac.Targets.Sql.Dialects;

namespace Opac.Targets.Sql;

/// <summary>
/// The columns that a target file names, as the database has them. Wherever a method takes a child table, null stands
/// for the main table.
/// </summary>
internal sealed class TableShape(SqlSettings settings, SqlDialect dialect)
{
    // A column's distinct values are listed only if they are as few and as short as this.
    private const int MaxListedValues = 100;
    private const int MaxListedValueLength = 200;

    // Up to so many rows, reading them all is quick enough to do without a full-text index.
    private const int MaxScannedRows = 50_000;

    private readonly Dictionary<ColumnAddress, SqlColumn> columns = [];

    public SqlSettings Settings => settings;

    public SqlDialect Dialect => dialect;

    /// <summary>The main table with its alias, for a FROM clause.</summary>
    public string MainTable => GetAliasedTable(child: null);

    /// <summary>The main table's unique column, or null if it has none.</summary>
    public SqlColumn? Key => settings.Key is null ? null : GetColumn(child: null, settings.Key);

    /// <summary>Where the forms of wanted words are looked for, which depends on the size of the table.</summary>
    public FormsLookup FormsLookup { get; private set; }

    /// <exception cref="TargetException">A table lacks a column.</exception>
    public static async Task<TableShape> ReadAsync(SqlSettings settings, SqlSession session)
    {
        var shape = new TableShape(settings, session.Dialect);
        foreach (var child in settings.Children.Prepend(null))
        {
            shape.ResolveColumns(child, await session.ReadColumnsAsync(shape.SelectColumnsOnly(child)));
        }

        foreach (var rule in settings.Mapping.Where(RewritesOneColumn))
        {
            await shape.ListValuesAsync(rule.From[0], session);
        }

        if (settings.FullText is not null && await shape.IsLargeAsync(session))
        {
            shape.FormsLookup = FormsLookup.Index;
        }

        return shape;
    }

    /// <summary>Looks up the columns that the target file names among those that one table has.</summary>
    /// <exception cref="TargetException">The table lacks a column that is not optional.</exception>
    public void ResolveColumns(ChildTable? child, IReadOnlyList<ResultColumn> tableColumns)
    {
        var actualNames = tableColumns.Select(column => column.Name).ToList();
        foreach (var wanted in ListWantedColumns(child))
        {
            var index = IndexOfName(actualNames, wanted.Name);
            if (index >= 0)
            {
                var (name, type) = tableColumns[index];
                columns[new ColumnAddress(child, wanted.Name)] = CreateColumn(child, name, type);
            }
            else if (!wanted.IsOptional)
            {
                throw ExplainMissingColumn(GetTableName(child), wanted.Name, actualNames);
            }
        }
    }

    /// <summary>Finds the column that a mapping's <c>from</c> names.</summary>
    /// <returns>Null for an optional column that is not there.</returns>
    public SqlColumn? FindColumn(string from) => columns.GetValueOrDefault(settings.Locate(from));

    public SqlColumn GetColumn(ChildTable? child, string name) => columns[new ColumnAddress(child, name)];

    /// <summary>Lists each <c>from</c> of the mapping that reads a column of one table.</summary>
    public List<string> ListSources(ChildTable? child)
    {
        var sources = settings.Mapping.SelectMany(rule => rule.Sources).Distinct();
        return [.. sources.Where(from => FindColumn(from) is { } column && column.Child == child)];
    }

    /// <summary>Gives a table with its alias, for a FROM clause.</summary>
    public string GetAliasedTable(ChildTable? child) =>
        $"{dialect.QuoteQualified(GetTableName(child))} {GetAlias(child)}";

    /// <summary>Gives a statement whose result has all of a table's columns, and no row.</summary>
    public string SelectColumnsOnly(ChildTable? child) =>
        $"SELECT * FROM {GetAliasedTable(child)} WHERE {Condition.False}";

    /// <summary>Gives a statement for a column's distinct values, which stops at one more than can be listed.</summary>
    public string SelectDistinctValues(SqlColumn column, SqlParameters parameters)
    {
        var limit = dialect.LimitRows(offset: parameters.Add(0), count: parameters.Add(MaxListedValues + 1));
        return $"SELECT DISTINCT {column.Text} FROM {GetAliasedTable(column.Child)} ORDER BY 1 {limit}";
    }

    /// <summary>Gives a statement that counts the rows, but stops as soon as they are too many to read.</summary>
    public string CountFirstRows(SqlParameters parameters)
    {
        var limit = dialect.LimitRows(offset: parameters.Add(0), count: parameters.Add(MaxScannedRows + 1));
        return $"SELECT COUNT(*) FROM (SELECT 1 AS one FROM {MainTable} ORDER BY (SELECT NULL) {limit}) first_rows";
    }

    private async Task<bool> IsLargeAsync(SqlSession session)
    {
        var parameters = new SqlParameters();
        return await session.CountAsync(CountFirstRows(parameters), parameters) > MaxScannedRows;
    }

    private static bool RewritesOneColumn(FieldRule rule) =>
        rule.From.Length == 1 && (rule.AddsWords || rule.To == Element.Language);

    private async Task ListValuesAsync(string from, SqlSession session)
    {
        if (FindColumn(from) is not { ListedValues: null } column)
        {
            return;
        }

        var parameters = new SqlParameters();
        var rows = await session.ReadAllRowsAsync(SelectDistinctValues(column, parameters), parameters);
        var values = rows.ConvertAll(row => row.GetText(0));
        if (values.Count <= MaxListedValues && values.TrueForAll(value => value.Length <= MaxListedValueLength))
        {
            columns[settings.Locate(from)] = column with { ListedValues = values };
        }
    }

    private IEnumerable<WantedColumn> ListWantedColumns(ChildTable? child)
    {
        foreach (var rule in settings.Mapping)
        {
            foreach (var address in rule.Sources.Select(settings.Locate).Where(address => address.Child == child))
            {
                yield return new WantedColumn(address.Name, rule.IsOptional);
            }
        }

        var indexedNames = settings.FullText?.Columns ?? [];
        string?[] structuralNames = child is null ? [settings.Key, .. indexedNames] : [child.Key, child.Order];
        foreach (var name in structuralNames.OfType<string>())
        {
            yield return new WantedColumn(name, IsOptional: false);
        }
    }

    // A name matches whatever its case, but an exact match comes first.
    private static int IndexOfName(List<string> names, string wanted)
    {
        var exact = names.IndexOf(wanted);
        return exact >= 0 ? exact : names.FindIndex(name => name.Equals(wanted, StringComparison.OrdinalIgnoreCase));
    }

    private SqlColumn CreateColumn(ChildTable? child, string name, string type)
    {
        var raw = $"{GetAlias(child)}.{dialect.Quote(name)}";
        return new SqlColumn(raw, dialect.ConvertToText(raw, type), dialect.GetColumnKind(type), child);
    }

    // The table's other columns are named only in the cause, which goes to the log rather than to researchers.
    private static TargetException ExplainMissingColumn(string table, string column, List<string> actualNames)
    {
        var cause = new InvalidOperationException($"The columns of {table} are: {string.Join(", ", actualNames)}.");
        return new TargetException($"Its table '{table}' has no column '{column}'.", cause);
    }

    private string GetTableName(ChildTable? child) => child?.Name ?? settings.Table;

    private static string GetAlias(ChildTable? child) => child is null ? "t" : "c";

    private readonly record struct WantedColumn(string Name, bool IsOptional);
}

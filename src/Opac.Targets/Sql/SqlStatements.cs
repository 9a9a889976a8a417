using System.Globalization;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Searching.Planning;
using Opac.Aggregation.Searching.Targets;
using Opac.Targets.Sql.Conditions;
using Opac.Targets.Sql.Dialects;

namespace Opac.Targets.Sql;

/// <summary>
/// Writes the statements of one search. A row of the main table comes with the text of each column that the mapping
/// reads, then its key as text, and then its key itself.
/// </summary>
internal sealed class SqlStatements
{
    private readonly TableShape shape;
    private readonly string language;
    private readonly Query settledQuery;
    private readonly Condition condition;

    public SqlStatements(TableShape shape, Query query, string language, RunningTimeValues runningTimes)
    {
        this.shape = shape;
        this.language = language;
        settledQuery = FixedValues.Settle(query, shape.Settings.Mapping, language);
        var conditions = new QueryConditions(shape, language, Parameters, runningTimes);

        var hasKey = shape.Key is { } key ? Condition.Exactly($"{key.Raw} IS NOT NULL") : Condition.Always;
        condition = Condition.All([hasKey, conditions.Translate(settledQuery, shape.FormsLookup)]);
        MissesSpellings = conditions.MissesSpellings;
    }

    /// <summary>The parameters of all the statements but those for child rows, which bring their own.</summary>
    public SqlParameters Parameters { get; } = new();

    /// <inheritdoc cref="QueryConditions.MissesSpellings"/>
    public bool MissesSpellings { get; }

    /// <summary>Whether there may be rows of which only the Matcher can tell if they are hits.</summary>
    public bool MayLeaveRowsUndecided => condition.Maybe != condition.Sure;

    /// <summary>The statement that counts the rows which are certainly hits.</summary>
    public string CountSure => $"SELECT COUNT(*) FROM {shape.MainTable} WHERE {condition.Sure}";

    /// <summary>The statement that counts the rows which may be hits.</summary>
    public string CountCandidates => $"SELECT COUNT(*) FROM {shape.MainTable} WHERE {condition.Maybe}";

    /// <summary>The statement for all rows that are certainly hits, in the order of their keys.</summary>
    public string SelectAllSure => SelectRows(condition.Sure, GetKeyOrder());

    /// <summary>Gives the statement for the first rows that may be hits.</summary>
    public string SelectCandidates(int count) => SelectRange(condition.Maybe, GetKeyOrder(), offset: 0, count);

    /// <summary>Gives the statement for the first rows that only the Matcher can judge.</summary>
    public string SelectUndecided(int count)
    {
        var isUndecided = Condition.And(condition.Maybe, Condition.Not(condition.Sure));
        return SelectRange(isUndecided, GetKeyOrder(), offset: 0, count);
    }

    /// <summary>Gives the statement for one page of the rows that are certainly hits.</summary>
    /// <returns>Null when the database cannot put the rows in that order.</returns>
    public string? SelectPage(SortOrder sort, int offset, int count)
    {
        if (GetSortTerms(sort) is not { } sortTerms)
        {
            return null;
        }

        var order = string.Join(", ", sortTerms.Append(GetKeyOrder()));
        return SelectRange(condition.Sure, order, offset, count);
    }

    /// <summary>
    /// Gives the statement for the child rows of some records. A row comes with the text of each column that the
    /// mapping reads, and then its parent's key as text.
    /// </summary>
    public string SelectChildren(ChildTable child, IEnumerable<object> parentKeys, SqlParameters parameters)
    {
        var key = shape.Key!;
        var texts = ListTexts(child);
        var keyInChild = shape.GetColumn(child, child.Key).Raw;
        var keyNames = string.Join(", ", parentKeys.Select(parameters.Add));
        var order = child.Order is null ? ListPositions(texts.Count) : shape.GetColumn(child, child.Order).Raw;
        return $"SELECT {string.Join(", ", texts)}, {key.Text} FROM {shape.GetAliasedTable(child)} "
            + $"JOIN {shape.MainTable} ON {keyInChild} = {key.Raw} "
            + $"WHERE {key.Raw} IN ({keyNames}) ORDER BY {order}";
    }

    private string SelectRange(string predicate, string order, int offset, int count)
    {
        var limit = shape.Dialect.LimitRows(Parameters.Add(offset), Parameters.Add(count));
        return $"{SelectRows(predicate, order)} {limit}";
    }

    private string SelectRows(string predicate, string order)
    {
        var selected = ListTexts(child: null);
        if (shape.Key is { } key)
        {
            selected.Add(key.Text);
            selected.Add(key.Raw);
        }

        return $"SELECT {string.Join(", ", selected)} FROM {shape.MainTable} WHERE {predicate} ORDER BY {order}";
    }

    private List<string> ListTexts(ChildTable? child) =>
        shape.ListSources(child).ConvertAll(from => shape.FindColumn(from)!.Text);

    /// <summary>Gives the order that breaks ties: by the key, or without one by all the columns.</summary>
    private string GetKeyOrder()
    {
        var sourceCount = shape.ListSources(child: null).Count;
        if (shape.Key is null)
        {
            return ListPositions(sourceCount);
        }

        // The key is named by its position, because it is selected twice.
        var rawKeyPosition = sourceCount + 2;
        return rawKeyPosition.ToString(CultureInfo.InvariantCulture);
    }

    private static string ListPositions(int count) => string.Join(", ", Enumerable.Range(1, count));

    /// <returns>The terms of ORDER BY for a sort order, or null when the database cannot sort so.</returns>
    private List<string>? GetSortTerms(SortOrder sort)
    {
        if (sort == SortOrder.Relevance)
        {
            return new RelevanceOrder(shape, language, Parameters).GetSortTerms(settledQuery);
        }

        if (sort == SortOrder.Title || FindSortableDateColumn() is not { } column)
        {
            return null;
        }

        var undatedLast = $"CASE WHEN {column.Text} = '' THEN 1 ELSE 0 END";
        var byDate = sort == SortOrder.NewestFirst ? $"{column.Raw} DESC" : column.Raw;
        return [undatedLast, byDate];
    }

    /// <summary>Finds the main table's typed column that gives every record its only date, if there is one.</summary>
    private SqlColumn? FindSortableDateColumn()
    {
        var dateRules = shape.Settings.Mapping.Where(rule => rule.To.IsDate).ToList();
        if (dateRules is not [{ From.Length: 1, Format: null, Default: null } dateRule] || !dateRule.KeepsText())
        {
            return null;
        }

        return shape.FindColumn(dateRule.From[0]) is { Kind: ColumnKind.Date, Child: null } column ? column : null;
    }
}

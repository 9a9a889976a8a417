using System.Globalization;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Targets.Sql.Conditions;

namespace Opac.Targets.Sql;

/// <summary>
/// The distinct values of the columns that give running times, as one search sees them. The database sorts them by
/// length and then by text. However a column writes its times, those within a range then lie in a few stretches.
/// </summary>
internal sealed class RunningTimeValues
{
    private const int MaxValues = 20_000;
    private const int MaxStretches = 100;

    // A database may sort a long text by its start alone.
    private const int MaxValueLength = 200;

    private readonly Dictionary<SqlColumn, List<Value>> valuesByColumn = [];

    public static RunningTimeValues None { get; } = new();

    /// <summary>Lists the values, if a query compares running times.</summary>
    public static async Task<RunningTimeValues> ReadAsync(TableShape shape, SqlSession session, Query query)
    {
        var elements = QueryAlgebra.Leaves(query).OfType<Query.Timed>().Select(leaf => leaf.Element).ToHashSet();
        var rules = shape.Settings.Mapping.Where(rule => rule.From.Length == 1 && IsCovered(rule));
        var columns = rules.Select(rule => shape.FindColumn(rule.From[0])).OfType<SqlColumn>();

        var result = new RunningTimeValues();
        foreach (var column in columns.Distinct().Where(column => column.ListedValues is null))
        {
            var parameters = new SqlParameters();
            var fetched = await session.ReadFirstRowsAsync(
                SelectValues(shape, column, parameters),
                parameters,
                MaxValues
            );
            var values = fetched.Rows.ConvertAll(ToValue);
            if (fetched.IsComplete && values.TrueForAll(value => value.Length <= MaxValueLength))
            {
                result.valuesByColumn[column] = values;
            }
        }

        return result;

        bool IsCovered(FieldRule rule) => elements.Any(element => element.Covers(rule.To));
    }

    /// <summary>Gives the statement for a column's values, which stops at one more than can be listed.</summary>
    public static string SelectValues(TableShape shape, SqlColumn column, SqlParameters parameters)
    {
        var length = shape.Dialect.Length(column.Text);
        var limit = shape.Dialect.LimitRows(offset: parameters.Add(0), count: parameters.Add(MaxValues + 1));
        var table = shape.GetAliasedTable(column.Child);
        return $"SELECT DISTINCT {length}, {column.Text} FROM {table} ORDER BY 1, 2 {limit}";
    }

    /// <summary>Finds the stretches of a column's values that pass a test.</summary>
    /// <returns>Null if the values are not listed, or the stretches are too many to ask for.</returns>
    public List<TextStretch>? FindStretches(SqlColumn column, Func<string, bool> isHit)
    {
        if (!valuesByColumn.TryGetValue(column, out var values))
        {
            return null;
        }

        var stretches = new List<TextStretch>();
        var followsHit = false;
        foreach (var value in values)
        {
            if (!isHit(value.Text))
            {
                followsHit = false;
                continue;
            }

            if (followsHit && stretches[^1].Length == value.Length)
            {
                stretches[^1] = stretches[^1] with { Last = value.Text };
            }
            else
            {
                stretches.Add(new TextStretch(value.Length, First: value.Text, Last: value.Text));
            }

            followsHit = true;
        }

        return stretches.Count <= MaxStretches ? stretches : null;
    }

    private static Value ToValue(SqlRow row) =>
        new(Convert.ToInt32(row.Cells[0], CultureInfo.InvariantCulture), row.GetText(1));

    /// <param name="Length">The length as the database measures it.</param>
    private readonly record struct Value(int Length, string Text);
}

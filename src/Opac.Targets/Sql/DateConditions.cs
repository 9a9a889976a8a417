using System.Globalization;
using Opac.Aggregation.Records;
using Opac.Aggregation.Records.Dates;
using Opac.Targets.Sql.Conditions;
using Opac.Targets.Sql.Dialects;

namespace Opac.Targets.Sql;

/// <summary>Conditions on dates. Typed columns, ISO days and plain years are compared in the database; any other spelling is left to the Matcher.</summary>
internal sealed class DateConditions(SqlDialect dialect, SqlValues values)
{
    private const string Year = "[12][0-9][0-9][0-9]", Day = Year + "-[01][0-9]-[0-3][0-9]";

    // The years 1 and 9999, a little inside so that neighbouring days exist.
    private const long FirstDay = -719_160, LastDay = 2_932_890;

    private static readonly string MonthEnds = string.Join(", ",
        from month in Enumerable.Range(1, 12)
        from day in Enumerable.Range(29, DateTime.DaysInMonth(2001, month) - 28)
        select FormattableString.Invariant($"'{month:00}-{day}'"));

    public Condition Overlapping(SqlColumn column, FieldRule rule, DayRange wanted)
    {
        var (first, last, text) = (Math.Clamp(wanted.First, FirstDay, LastDay), Math.Clamp(wanted.Last, FirstDay, LastDay), column.Text);
        if (column.Kind == ColumnKind.Date && rule.Format is null)
        {
            string Moment(long day) => values.Add(Edtf.ToLocalDate(day).AtMidnight().ToDateTimeUnspecified());
            return Condition.Exactly($"({column.Raw} IS NOT NULL AND {column.Raw} >= {Moment(first)} AND {column.Raw} < {Moment(last + 1)})");
        }

        string Between(int length, int margin)
        {
            string Bound(long day) => values.Add(Edtf.ToLocalDate(day).ToString("uuuu-MM-dd", CultureInfo.InvariantCulture)[..length]);
            return $"{dialect.Substring(text, 1, length)} BETWEEN {Bound(first - margin)} AND {Bound(last + margin)}";
        }

        // A zone can move a timestamp by a day.
        var shift = rule.Zone is null ? 0 : 1;
        if (column.Kind == ColumnKind.Instant && rule.Format is null)
        {
            return new Condition(Between(10, shift), Between(10, -shift));
        }

        var (isDay, isYear) = (IsDay(text, rule), IsYear(text, rule));
        var isTimestamp = rule.Format is null ? Condition.And(Has(text, Day + "[T ][0-9][0-9]:[0-9][0-9]", openEnd: true), Condition.Not(Has(text, "/", true, true))) : Condition.False;
        var inside = Condition.Or(Condition.And(isDay, Between(10, 0)), Condition.And(isYear, Between(4, 0)));
        var unknown = Condition.And($"{text} <> ''", Condition.Not(isDay), Condition.Not(isYear), Condition.Or(Condition.Not(isTimestamp), Between(10, 1)));
        return new Condition(Condition.Or(inside, unknown), inside);
    }

    /// <summary>True where the mapping leaves the column's text as it is.</summary>
    public string IsStoredAsMapped(SqlColumn column, FieldRule rule) =>
        column.Kind is ColumnKind.Date or ColumnKind.Instant && rule is { Format: null, Zone: null, KeepsDayOnly: false, Split: null }
            ? Condition.True
            : rule.Split is null ? Condition.Or(IsDay(column.Text, rule), IsYear(column.Text, rule)) : Condition.False;

    private string Has(string text, string shape, bool openEnd = false, bool openStart = false) => dialect.Matching.HasShape(text, shape, openStart, openEnd, values);

    private string IsYear(string text, FieldRule rule) => rule.Format is null ? Has(text, Year) : Condition.False;

    private string IsDay(string text, FieldRule rule) => rule.Format is not null ? Condition.False : Condition.And(
        Has(text, Day),
        $"{dialect.Substring(text, 6, 2)} BETWEEN '01' AND '12'",
        Condition.Or($"{dialect.Substring(text, 9, 2)} BETWEEN '01' AND '28'", $"{dialect.Substring(text, 6, 5)} IN ({MonthEnds})"));
}

using System.Globalization;
using Opac.Aggregation.Records;
using Opac.Aggregation.Records.Dates;
using Opac.Targets.Sql.Conditions;
using Opac.Targets.Sql.Dialects;

namespace Opac.Targets.Sql;

/// <summary>
/// Makes conditions on dates. Typed columns, ISO days and plain years are compared in the database, and any other way
/// to write a date is left to the Matcher.
/// </summary>
internal sealed class DateConditions(SqlDialect dialect, SqlParameters parameters)
{
    private const string YearShape = "[12][0-9][0-9][0-9]";
    private const string DayShape = YearShape + "-[01][0-9]-[0-3][0-9]";
    private const string TimestampShape = DayShape + "[T ][0-9][0-9]:[0-9][0-9]";

    // These are the lengths of "1969" and of "1969-07-21".
    private const int YearLength = 4;
    private const int DayLength = 10;

    // These days lie a little inside the years 1 and 9999, so that their neighbours exist too.
    private const long MinDay = -719_160;
    private const long MaxDay = 2_932_890;

    private const int DaysInEveryMonth = 28;

    private static readonly string MonthEnds = string.Join(", ", ListMonthEnds());

    /// <summary>Gives the condition that a column's date overlaps some days.</summary>
    public Condition Overlaps(SqlColumn column, FieldRule rule, DayRange wanted)
    {
        var days = new Days(Math.Clamp(wanted.First, MinDay, MaxDay), Math.Clamp(wanted.Last, MinDay, MaxDay));
        return column.Kind switch
        {
            ColumnKind.Date when rule.Format is null => OverlapsAsDate(column.Raw, days),
            ColumnKind.Instant when rule.Format is null => OverlapsAsInstant(column.Text, rule, days),
            _ => OverlapsAsText(column, rule, days),
        };
    }

    /// <summary>Gives a predicate that is true only where the mapping leaves the column's text as it is.</summary>
    public string IsStoredAsMapped(SqlColumn column, FieldRule rule)
    {
        if (rule.Split is not null)
        {
            return Condition.False;
        }

        var isTyped = column.Kind is ColumnKind.Date or ColumnKind.Instant;
        if (isTyped && rule is { Format: null, Zone: null, KeepsDayOnly: false })
        {
            return Condition.True;
        }

        return Condition.Or(IsDay(column.Text, rule), IsYear(column.Text, rule));
    }

    private Condition OverlapsAsDate(string column, Days days)
    {
        var start = AddMidnight(days.First);
        var end = AddMidnight(days.Last + 1);
        return Condition.Exactly($"({column} IS NOT NULL AND {column} >= {start} AND {column} < {end})");
    }

    private Condition OverlapsAsInstant(string text, FieldRule rule, Days days)
    {
        // The rule's zone can move a timestamp by a day.
        var margin = rule.Zone is null ? 0 : 1;
        return new Condition(
            Maybe: StartsWithin(text, DayLength, days.Widen(margin)),
            Sure: StartsWithin(text, DayLength, days.Widen(-margin))
        );
    }

    private Condition OverlapsAsText(SqlColumn column, FieldRule rule, Days days)
    {
        var text = column.Text;
        var isDay = IsDay(text, rule);
        var isYear = IsYear(text, rule);
        var isTimestamp = IsTimestamp(text, rule);

        var isDayWithin = Condition.And(isDay, StartsWithin(text, DayLength, days));
        var isYearWithin = Condition.And(isYear, StartsWithin(text, YearLength, days));
        var isWithin = Condition.Or(isDayWithin, isYearWithin);

        // Of the other texts, only a timestamp can be ruled out, when not even a zone could move it into the range.
        var mayBeWithin = Condition.Or(Condition.Not(isTimestamp), StartsWithin(text, DayLength, days.Widen(1)));
        var isUndecided = Condition.And(column.IsNotEmpty, Condition.Not(isDay), Condition.Not(isYear), mayBeWithin);
        return new Condition(Maybe: Condition.Or(isWithin, isUndecided), Sure: isWithin);
    }

    /// <summary>Compares the start of a text with as many characters of the first and the last day.</summary>
    private string StartsWithin(string text, int length, Days days)
    {
        var first = parameters.Add(FormatDay(days.First)[..length]);
        var last = parameters.Add(FormatDay(days.Last)[..length]);
        return $"{dialect.Substring(text, start: 1, length)} BETWEEN {first} AND {last}";
    }

    private string IsYear(string text, FieldRule rule) =>
        rule.Format is null ? HasShape(text, YearShape, ShapePosition.WholeText) : Condition.False;

    /// <summary>Tests for an ISO day that exists. The 29th of February fails, and so is left to the Matcher.</summary>
    private string IsDay(string text, FieldRule rule)
    {
        if (rule.Format is not null)
        {
            return Condition.False;
        }

        var month = dialect.Substring(text, start: 6, length: 2);
        var day = dialect.Substring(text, start: 9, length: 2);
        var monthAndDay = dialect.Substring(text, start: 6, length: 5);
        return Condition.And(
            HasShape(text, DayShape, ShapePosition.WholeText),
            $"{month} BETWEEN '01' AND '12'",
            Condition.Or($"{day} BETWEEN '01' AND '28'", $"{monthAndDay} IN ({MonthEnds})")
        );
    }

    private string IsTimestamp(string text, FieldRule rule)
    {
        if (rule.Format is not null)
        {
            return Condition.False;
        }

        var startsWithTimestamp = HasShape(text, TimestampShape, ShapePosition.Start);
        var isInterval = HasShape(text, "/", ShapePosition.Anywhere);
        return Condition.And(startsWithTimestamp, Condition.Not(isInterval));
    }

    private string HasShape(string text, string shape, ShapePosition position) =>
        dialect.Matching.HasShape(text, shape, position, parameters);

    private string AddMidnight(long day) => parameters.Add(Edtf.ToLocalDate(day).AtMidnight().ToDateTimeUnspecified());

    private static string FormatDay(long day) =>
        Edtf.ToLocalDate(day).ToString("uuuu-MM-dd", CultureInfo.InvariantCulture);

    /// <summary>Lists the days after the 28th that every year has, as SQL strings such as '01-29'.</summary>
    private static IEnumerable<string> ListMonthEnds()
    {
        const int CommonYear = 2001;
        for (var month = 1; month <= 12; month++)
        {
            for (var day = DaysInEveryMonth + 1; day <= DateTime.DaysInMonth(CommonYear, month); day++)
            {
                yield return FormattableString.Invariant($"'{month:00}-{day}'");
            }
        }
    }

    /// <summary>A range of days, both of whose ends can be written as dates.</summary>
    private readonly record struct Days(long First, long Last)
    {
        public Days Widen(int margin) => new(First - margin, Last + margin);
    }
}

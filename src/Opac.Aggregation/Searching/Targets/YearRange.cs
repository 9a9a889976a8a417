using System.Globalization;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Records.Dates;

namespace Opac.Aggregation.Searching.Targets;

/// <summary>
/// A range of years that includes both of its ends. An end that is open, or beyond the years that a query can name, is
/// <see cref="int.MinValue"/> or <see cref="int.MaxValue"/>.
/// </summary>
internal readonly record struct YearRange(int First, int Last)
{
    /// <summary>The first year that a query can name.</summary>
    public const int MinYear = 0;

    /// <summary>The last year that a query can name.</summary>
    public const int MaxYear = 9999;

    /// <summary>31 December 9999, in days since 1 January 1970.</summary>
    public const long LastDayOfMaxYear = 2_932_896;

    /// <summary>1 January 0000, in days since 1 January 1970.</summary>
    private const long FirstDayOfMinYear = -719_528;

    public static YearRange FromDays(DayRange days) => new(YearOf(days.First), YearOf(days.Last));

    /// <summary>Reads <c>1969</c> or <c>1960..1969</c>, and returns null for anything else.</summary>
    public static YearRange? ParseOrNull(string text)
    {
        var ends = text.Split("..");
        if (ends.Length > 2 || !TryParseYear(ends[0], out var first) || !TryParseYear(ends[^1], out var last))
        {
            return null;
        }

        return first <= last && last <= MaxYear ? new YearRange(first, last) : null;
    }

    public bool Overlaps(YearRange other) => First <= other.Last && other.First <= Last;

    /// <summary>Makes the query for records with a date in these years.</summary>
    public Query ToQuery() => QueryLeaves.Date(Element.Date, ToString(), 0);

    /// <summary>
    /// Writes the range as the query language does, which is also what <see cref="ParseOrNull"/> reads.
    /// </summary>
    public override string ToString() =>
        First == Last
            ? FormattableString.Invariant($"{First:0000}")
            : FormattableString.Invariant($"{First:0000}..{Last:0000}");

    private static bool TryParseYear(string text, out int year) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out year);

    private static int YearOf(long day) =>
        day switch
        {
            < FirstDayOfMinYear => int.MinValue,
            > LastDayOfMaxYear => int.MaxValue,
            _ => Edtf.ToLocalDate(day).Year,
        };
}

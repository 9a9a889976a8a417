using System.Globalization;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Records.Dates;

namespace Opac.Aggregation.Searching.Targets;

/// <summary>Both ends are included. One that is open, or beyond what a query can name, is the least or the greatest <see cref="int"/>.</summary>
internal readonly record struct YearRange(int First, int Last)
{
    public const int Earliest = 0, Latest = 9999;

    private const long FirstDay = -719_528, LastDay = 2_932_896;

    public static YearRange Of(DayRange days) => new(YearOf(days.First), YearOf(days.Last));

    /// <summary>Reads what <see cref="ToString"/> writes; null for anything else.</summary>
    public static YearRange? Parse(string text) => text.Split("..") is { Length: <= 2 } ends
        && int.TryParse(ends[0], NumberStyles.None, CultureInfo.InvariantCulture, out var first)
        && int.TryParse(ends[^1], NumberStyles.None, CultureInfo.InvariantCulture, out var last) && first <= last && last <= Latest ? new YearRange(first, last) : null;

    public bool Overlaps(YearRange other) => First <= other.Last && other.First <= Last;

    public Query ToQuery() => QueryLeaves.Date(Element.Date, ToString(), 0);

    public override string ToString() => First == Last ? FormattableString.Invariant($"{First:0000}") : FormattableString.Invariant($"{First:0000}..{Last:0000}");

    private static int YearOf(long day) => day < FirstDay ? int.MinValue : day > LastDay ? int.MaxValue : Edtf.DayOf(day).Year;
}

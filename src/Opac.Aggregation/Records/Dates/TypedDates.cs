using System.Globalization;
using System.Text.RegularExpressions;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Records.Dates;

/// <summary>Reads dates as people type them in English, German and French, by rewriting them as EDTF.</summary>
internal static partial class TypedDates
{
    private const int LongestDate = 100;

    /// <summary>Null for what is no date, and for one that has two meanings while <paramref name="order"/> is unknown.</summary>
    public static DateSpan? Parse(string text, DayOrder order = DayOrder.Unknown)
    {
        if (Edtf.Parse(text) is { } standard)
        {
            return standard;
        }

        if (text.Length > LongestDate)
        {
            return null;
        }

        var plain = Spaces().Replace(WordRules.WithoutAccents(text).Replace('’', '\''), " ").Trim(' ', '.', ',');
        if (order != DayOrder.Unknown)
        {
            return Read(plain, order);
        }

        var (dayFirst, monthFirst) = (Read(plain, DayOrder.DayFirst), Read(plain, DayOrder.MonthFirst));
        return dayFirst is null || monthFirst is null || dayFirst == monthFirst ? dayFirst ?? monthFirst : null;
    }

    /// <summary>Whether the text is one date with the day first and another with the month first.</summary>
    public static bool IsAmbiguous(string text) => Parse(text) is null && Parse(text, DayOrder.DayFirst) is not null;

    /// <summary>The order that a date such as <c>22/04/2013</c> proves.</summary>
    public static DayOrder OrderShownBy(string text) => (Parse(text, DayOrder.DayFirst), Parse(text, DayOrder.MonthFirst)) switch
    {
        (not null, null) => DayOrder.DayFirst,
        (null, not null) => DayOrder.MonthFirst,
        _ => DayOrder.Unknown,
    };

    private static DateSpan? Read(string text, DayOrder order)
    {
        text = Bracketed().Replace(text, "$1");
        return Qualified(text, order) ?? OpenRange(text, order) ?? ShortYearRange(text) ?? Range(text, order);
    }

    private static DateSpan? Qualified(string text, DayOrder order)
    {
        if (DateSpellings.Read(text, order) is { } certain)
        {
            return certain;
        }

        var match = Qualifiers().Match(text);
        var mark = (match.Groups["about"].Success, match.Groups["doubt"].Success) switch
        {
            (true, true) => "%",
            (true, false) => "~",
            (false, true) => "?",
            _ => null,
        };
        return mark is not null && DateSpellings.Read(match.Groups["date"].Value, order) is { } date
            ? Edtf.Parse(date.Text.Replace("/", mark + "/") + mark)
            : null;
    }

    private static DateSpan? OpenRange(string text, DayOrder order)
    {
        var match = OpenEnded().Match(text);
        if (!match.Success || Qualified(match.Groups["date"].Value, order) is not { } date)
        {
            return null;
        }

        if (match.Groups["since"].Success || match.Groups["until"].Success)
        {
            return Edtf.Parse(match.Groups["since"].Success ? date.Text + "/.." : "../" + date.Text);
        }

        var before = match.Groups["before"].Success;
        var neighbour = before ? date.Days.First - 1 : date.Days.Last + 1;
        if (neighbour is < -700_000 or > 2_900_000)
        {
            return null;
        }

        var pattern = date.Precision switch { <= DatePrecision.Year => "uuuu", <= DatePrecision.Month => "uuuu-MM", _ => "uuuu-MM-dd" };
        var end = Edtf.DayOf(neighbour).ToString(pattern, CultureInfo.InvariantCulture);
        return Edtf.Parse(before ? "../" + end : end + "/..");
    }

    private static DateSpan? ShortYearRange(string text) => ShortYears().Match(text) is { Success: true } match
        ? Edtf.Parse($"{match.Groups[1].Value}/{match.Groups[1].Value[..2]}{match.Groups[2].Value}")
        : null;

    private static DateSpan? Range(string text, DayOrder order)
    {
        text = RangeOpening().Replace(text, "");
        foreach (Match separator in RangeSeparator().Matches(text))
        {
            var (left, right) = (text[..separator.Index].Trim(), text[(separator.Index + separator.Length)..].Trim());
            if (Qualified(right, order) is not { } end)
            {
                continue;
            }

            // With a bare hyphen or slash, "3-04.2005" is a mistyped day rather than a range.
            var mayBorrow = separator.Length > 1 || separator.Value is "–" or "—" || left.EndsWith('.') || text.Any(char.IsLetter);
            if ((Qualified(left, order) ?? (mayBorrow ? DateSpellings.ReadStartOf(left, end) : null)) is { } start)
            {
                return Edtf.Parse(start.Text.Split('/')[0] + "/" + end.Text.Split('/')[^1]);
            }
        }

        return null;
    }

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();

    [GeneratedRegex(@"^[\[(] ?(.*?) ?[\])]$")]
    private static partial Regex Bracketed();

    [GeneratedRegex(@"^(?<doubt>(?:probably|possibly|vermutlich|wohl|probablement|peut-etre) |\? ?)?"
        + @"(?<about>(?:circa|approx|about|around|zirka|etwa|um|gegen|vers|environ|env|ca|c)(?:\. ?| |(?=[0-9]))|~ ?)?"
        + @"(?<date>.*?)(?<about> ?(?:~|ca))?(?<doubt> ?(?:\?|\(\?\)))?$")]
    private static partial Regex Qualifiers();

    [GeneratedRegex(@"^(?:(?:(?<before>before|pre|vor|avant)|(?<after>after|post|nach|apres)|(?<since>since|from|seit|ab|depuis|a partir de)"
        + @"|(?<until>until|till|up to|bis|jusqu'en|jusqu'au))[ -](?<date>.+)|(?<date>[0-9]{4}) ?(?<since>[-–]|onwards))$")]
    private static partial Regex OpenEnded();

    [GeneratedRegex(@"^([0-9]{4}) ?[-–/] ?(1[3-9]|[2-9][0-9])$")]
    private static partial Regex ShortYears();

    [GeneratedRegex("^(?:from|between|von|vom|zwischen|de|du|entre) ")]
    private static partial Regex RangeOpening();

    [GeneratedRegex(@" (?:to|until|and|bis zum|bis|und|a|au|et|-|/) |\.\.|[-–—/]")]
    private static partial Regex RangeSeparator();
}

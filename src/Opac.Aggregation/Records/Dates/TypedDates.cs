using System.Globalization;
using System.Text.RegularExpressions;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Records.Dates;

/// <summary>Reads dates as people type them in English, German and French, by rewriting them as EDTF.</summary>
internal static partial class TypedDates
{
    private const int MaxDateLength = 100;

    // The days between these, from about the year 53 to about 9909, can safely be written with a year of four digits.
    private const long MinWritableDay = -700_000;
    private const long MaxWritableDay = 2_900_000;

    /// <summary>
    /// Returns the date, or null if the text is no date, or has two meanings while <paramref name="order"/> is unknown.
    /// </summary>
    public static DateSpan? Parse(string text, DayOrder order = DayOrder.Unknown)
    {
        if (Edtf.Parse(text) is { } standardDate)
        {
            return standardDate;
        }

        if (text.Length > MaxDateLength)
        {
            return null;
        }

        var simplified = Simplify(text);
        if (order != DayOrder.Unknown)
        {
            return ParseSimplified(simplified, order);
        }

        var dayFirst = ParseSimplified(simplified, DayOrder.DayFirst);
        var monthFirst = ParseSimplified(simplified, DayOrder.MonthFirst);
        var hasTwoMeanings = dayFirst is not null && monthFirst is not null && dayFirst != monthFirst;
        if (hasTwoMeanings)
        {
            return null;
        }

        return dayFirst ?? monthFirst;
    }

    /// <summary>Returns whether the text is one date with the day first and another with the month first.</summary>
    public static bool IsAmbiguous(string text) => Parse(text) is null && Parse(text, DayOrder.DayFirst) is not null;

    /// <summary>
    /// Returns the order that a date such as <c>22/04/2013</c> proves, by being impossible in the other.
    /// </summary>
    public static DayOrder InferDayOrder(string text)
    {
        var fitsDayFirst = Parse(text, DayOrder.DayFirst) is not null;
        var fitsMonthFirst = Parse(text, DayOrder.MonthFirst) is not null;
        if (fitsDayFirst == fitsMonthFirst)
        {
            return DayOrder.Unknown;
        }

        return fitsDayFirst ? DayOrder.DayFirst : DayOrder.MonthFirst;
    }

    // The patterns expect lower case, no accents, straight apostrophes, single spaces and no brackets around the date.
    private static string Simplify(string text)
    {
        var folded = WordRules.FoldKeepingPunctuation(text).Replace('’', '\'');
        var trimmed = WhiteSpace().Replace(folded, " ").Trim(' ', '.', ',');
        return TextInBrackets().Replace(trimmed, "$1");
    }

    private static DateSpan? ParseSimplified(string text, DayOrder order) =>
        ParseSingleDate(text, order)
        ?? ParseOpenRange(text, order)
        ?? ParseShortYearRange(text)
        ?? ParseRange(text, order);

    /// <summary>Reads one date, which may be qualified as in "ca. 1965" or "1965?".</summary>
    private static DateSpan? ParseSingleDate(string text, DayOrder order)
    {
        if (DateSpellings.Parse(text, order) is { } certainDate)
        {
            return certainDate;
        }

        var match = QualifiedDatePattern().Match(text);
        var qualifier = ToEdtfQualifier(match);
        if (qualifier is null || DateSpellings.Parse(match.Groups["date"].Value, order) is not { } date)
        {
            return null;
        }

        // A season is an interval of months, and both of its ends get the qualifier.
        return Edtf.Parse(date.Text.Replace("/", qualifier + "/") + qualifier);
    }

    private static string? ToEdtfQualifier(Match match)
    {
        var isUncertain = match.Groups["uncertain"].Success;
        if (match.Groups["approximate"].Success)
        {
            return isUncertain ? "%" : "~";
        }

        return isUncertain ? "?" : null;
    }

    /// <summary>Reads a range with one open end, such as "since 1965" or "before 1965".</summary>
    private static DateSpan? ParseOpenRange(string text, DayOrder order)
    {
        var match = OpenRangePattern().Match(text);
        if (!match.Success || ParseSingleDate(match.Groups["date"].Value, order) is not { } date)
        {
            return null;
        }

        if (match.Groups["since"].Success)
        {
            return CreateRangeFrom(date.Text);
        }

        if (match.Groups["until"].Success)
        {
            return CreateRangeUntil(date.Text);
        }

        // "Before" and "after" exclude the date itself, so the range is bounded by its neighbour.
        var isBefore = match.Groups["before"].Success;
        var neighbouringDay = isBefore ? date.Days.First - 1 : date.Days.Last + 1;
        if (neighbouringDay is < MinWritableDay or > MaxWritableDay)
        {
            return null;
        }

        var bound = FormatDay(neighbouringDay, date.Precision);
        return isBefore ? CreateRangeUntil(bound) : CreateRangeFrom(bound);
    }

    private static DateSpan? CreateRangeFrom(string start) => Edtf.Parse(start + "/..");

    private static DateSpan? CreateRangeUntil(string end) => Edtf.Parse("../" + end);

    private static string FormatDay(long dayNumber, DatePrecision precision)
    {
        var pattern = precision switch
        {
            <= DatePrecision.Year => "uuuu",
            <= DatePrecision.Month => "uuuu-MM",
            _ => "uuuu-MM-dd",
        };
        return Edtf.ToLocalDate(dayNumber).ToString(pattern, CultureInfo.InvariantCulture);
    }

    /// <summary>Reads a range of years whose end leaves out the century, such as "1965-69".</summary>
    private static DateSpan? ParseShortYearRange(string text)
    {
        var match = ShortYearRangePattern().Match(text);
        if (!match.Success)
        {
            return null;
        }

        var firstYear = match.Groups["firstYear"].Value;
        var century = firstYear[..2];
        return Edtf.Parse($"{firstYear}/{century}{match.Groups["lastYear"].Value}");
    }

    /// <summary>
    /// Reads a range of two dates. A date may hold separators itself, so each separator is tried in turn.
    /// </summary>
    private static DateSpan? ParseRange(string text, DayOrder order)
    {
        var range = RangeOpeningWord().Replace(text, "");
        foreach (Match separator in RangeSeparator().Matches(range))
        {
            var startText = range[..separator.Index].Trim();
            var endText = range[(separator.Index + separator.Length)..].Trim();
            if (ParseSingleDate(endText, order) is not { } end)
            {
                continue;
            }

            var start = ParseSingleDate(startText, order);
            if (start is null && MayStartBeShortened(range, startText, separator))
            {
                start = DateSpellings.ParseRangeStart(startText, end);
            }

            if (start is not null)
            {
                return Edtf.Parse(start.GetStartText() + "/" + end.GetEndText());
            }
        }

        return null;
    }

    // With only digits around a bare hyphen or slash, "3-04.2005" is a mistyped day rather than a range.
    private static bool MayStartBeShortened(string range, string startText, Match separator)
    {
        var isBareHyphenOrSlash = separator.ValueSpan is "-" or "/";
        return !isBareHyphenOrSlash || startText.EndsWith('.') || range.Any(char.IsLetter);
    }

    [GeneratedRegex(@"\s+")]
    private static partial Regex WhiteSpace();

    // Matches "[1965]" and "(1965)", and captures what is inside.
    [GeneratedRegex(@"^[\[(] ?(.*?) ?[\])]$")]
    private static partial Regex TextInBrackets();

    // Either qualifier may stand before or after the date, as in "probably ca. 1965" and "1965~ (?)".
    [GeneratedRegex(
        @"^(?<uncertain>(?:probably|possibly|vermutlich|wohl|probablement|peut-etre) |\? ?)?"
            + "(?<approximate>(?:circa|approx|about|around|zirka|etwa|um|gegen|vers|environ|env|ca|c)"
            + @"(?:\. ?| |(?=[0-9]))|~ ?)?"
            + "(?<date>.*?)"
            + "(?<approximate> ?(?:~|ca))?"
            + @"(?<uncertain> ?(?:\?|\(\?\)))?$"
    )]
    private static partial Regex QualifiedDatePattern();

    // Matches a date after a word such as "before" or "since", and a year followed by a dash or "onwards".
    [GeneratedRegex(
        "^(?:"
            + "(?:(?<before>before|pre|vor|avant)"
            + "|(?<after>after|post|nach|apres)"
            + "|(?<since>since|from|seit|ab|depuis|a partir de)"
            + "|(?<until>until|till|up to|bis|jusqu'en|jusqu'au)"
            + ")[ -](?<date>.+)"
            + "|(?<date>[0-9]{4}) ?(?<since>[-–]|onwards)"
            + ")$"
    )]
    private static partial Regex OpenRangePattern();

    // The short year has to be 13 or more, since a lower number could be a month.
    [GeneratedRegex("^(?<firstYear>[0-9]{4}) ?[-–/] ?(?<lastYear>1[3-9]|[2-9][0-9])$")]
    private static partial Regex ShortYearRangePattern();

    [GeneratedRegex("^(?:from|between|von|vom|zwischen|de|du|entre) ")]
    private static partial Regex RangeOpeningWord();

    [GeneratedRegex(@" (?:to|until|and|bis zum|bis|und|a|au|et|-|/) |\.\.|[-–—/]")]
    private static partial Regex RangeSeparator();
}

using System.Globalization;
using System.Text.RegularExpressions;

namespace Opac.Aggregation.Records.Dates;

/// <summary>
/// Rewrites a typed decade, century or season as EDTF. The text is in lower case and without accents.
/// </summary>
internal static partial class PeriodSpellings
{
    /// <summary>Returns the EDTF, or null if the text spells no such period.</summary>
    public static string? ToEdtf(string text) => RewriteDecade(text) ?? RewriteCentury(text) ?? RewriteSeason(text);

    private static string? RewriteDecade(string text)
    {
        var match = DecadePattern().Match(text);
        return match.Success ? match.Groups["digits"].Value.PadRight("yyyy".Length, 'X') : null;
    }

    private static string? RewriteCentury(string text)
    {
        var match = CenturyPattern().Match(text);
        if (!match.Success)
        {
            return null;
        }

        var ordinal = match.Groups["ordinal"].Value switch
        {
            "xix" => 19,
            "xx" => 20,
            "xxi" => 21,
            var digits => int.Parse(digits, CultureInfo.InvariantCulture),
        };
        return FormattableString.Invariant($"{ordinal - 1:00}XX");
    }

    // A named season becomes its months in the northern hemisphere.
    private static string? RewriteSeason(string text)
    {
        var match = SeasonPattern().Match(text);
        if (!match.Success)
        {
            return null;
        }

        var year = match.Groups["year"].Value;
        var nextYear = int.Parse(year, CultureInfo.InvariantCulture) + 1;
        return match.Groups["season"].Value switch
        {
            "spring" or "fruhling" or "fruhjahr" or "printemps" => $"{year}-03/{year}-05",
            "summer" or "sommer" or "ete" => $"{year}-06/{year}-08",
            "autumn" or "fall" or "herbst" or "automne" => $"{year}-09/{year}-11",
            "winter" or "hiver" => FormattableString.Invariant($"{year}-12/{nextYear}-02"),
            _ => null,
        };
    }

    // A part of a decade, as in "early 1960s", counts as the whole. The group holds the digits that are known.
    [GeneratedRegex(
        "^(?:(?:early|mid|late|anfang|mitte|ende|debut|milieu|fin)[ -](?:der |des )?)?"
            + "(?:(?<digits>[0-9]{3})0(?:'?s|er(?:[ -]jahren?)?)" // 1960s, 1960er jahre
            + "|(?:les )?annees (?<digits>[0-9]{3})0" // les annees 1960
            + "|(?<digits>[0-9]{3})[-?ux_]" // 196-, 196u
            + @"|(?<digits>[0-9]{2})(?:--|\?\?|uu|xx|__)" // 19--, 19uu
            + ")$"
    )]
    private static partial Regex DecadePattern();

    // Matches "20th century", "20. jahrhundert" and "xxe siecle".
    [GeneratedRegex(@"^(?<ordinal>[12]?[0-9]|xix|xxi?)(?:st|nd|rd|th|\.|e|eme) ?(?:century|jahrhundert|jh|siecle)$")]
    private static partial Regex CenturyPattern();

    [GeneratedRegex(
        "^(?<season>[a-z]+),? (?<year>[0-9]{4})$" // summer 1969
            + "|^(?<season>winter|hiver) (?<year>[0-9]{4})[/-](?:[0-9]{2}|[0-9]{4})$" // winter 1969/70
    )]
    private static partial Regex SeasonPattern();
}

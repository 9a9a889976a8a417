using System.Globalization;
using System.Text.RegularExpressions;
using Opac.Aggregation.Text;

namespace Opac.Targets.Web;

/// <summary>Finds the number of hits that a result page states.</summary>
internal static partial class TotalReader
{
    /// <summary>
    /// Reads the total by the target file's pattern. Without one, it takes the number in a phrase such as "21-40 of
    /// 1,234" or "1,234 hits", or else the largest number that does not just repeat the query.
    /// </summary>
    /// <returns>Null if the page states no total.</returns>
    public static long? Read(HtmlPage page, ResultsLayout layout, string query)
    {
        if (layout.Total is null || page.Root.QuerySelector(layout.Total) is not { } element)
        {
            return null;
        }

        var text = NarrowToTotal(HtmlText.Read(element), layout.TotalPattern);
        var numbers = NumberPattern().Matches(text).Select(KeepDigits).ToList();
        foreach (var word in WordRules.Split(query))
        {
            // The last number stays, since the total may happen to equal a word of the query.
            if (numbers.Count > 1)
            {
                numbers.Remove(word);
            }
        }

        return numbers.Max(ParseNumber);
    }

    private static string NarrowToTotal(string text, Regex? pattern)
    {
        if (pattern is not null)
        {
            var groups = pattern.Match(text).Groups;
            return groups[^1].Value;
        }

        var fromPhrase = CommonPhrasePattern().Match(text).Groups["total"].Value;
        var number = NumberPattern().Match(fromPhrase);
        return number.Success ? number.Value : text;
    }

    private static string KeepDigits(Match number) => string.Concat(number.Value.Where(char.IsAsciiDigit));

    private static long? ParseNumber(string digits) =>
        long.TryParse(digits, CultureInfo.InvariantCulture, out var number) ? number : null;

    /// <summary>Matches a whole number, whose thousands may be separated as in any European language.</summary>
    [GeneratedRegex(@"(?<!\w)(?:[0-9]{1,3}(?:[.,'’ \u00A0\u202F][0-9]{3})+|[0-9]+)(?![0-9])")]
    private static partial Regex NumberPattern();

    /// <summary>Matches "21-40 of 1,234" or "1,234 hits", in English, German or French.</summary>
    [GeneratedRegex(
        @"[0-9]\s*(?:[-–]|to|bis|à)\s*[0-9.,]+\s+(?:of|von|sur|de)\s+(?<total>.{1,20})"
            + @"|(?<total>[0-9][0-9.,'’ \u00A0\u202F]{0,14})"
            + @"(?:hits?|results?|records?|match|Treffer|Ergebnis|résultat)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex CommonPhrasePattern();
}

using System.Globalization;
using Opac.Aggregation.Text;

namespace Opac.Import.Files.Tables;

/// <summary>The headings of a table, which match whatever their case, accents, spacing and punctuation.</summary>
internal sealed class Headings(IEnumerable<string> cells)
{
    public IReadOnlyList<string> All { get; } = [.. cells.Select(CleanText.ToSingleLine)];

    /// <summary>Reduces a heading to a key that is the same for all headings that match it.</summary>
    public static string ToKey(string heading)
    {
        var key = WordRules.JoinPlainForms(heading, "");
        return key.Length > 0 ? key : heading.Trim();
    }

    /// <summary>Reads a mapping's <c>from</c> as a column number from 1. Returns null if it is not one.</summary>
    public static int? ParseColumnNumber(string from)
    {
        var isNumber = int.TryParse(from, NumberStyles.None, CultureInfo.InvariantCulture, out var number);
        return isNumber && number > 0 ? number : null;
    }

    /// <summary>
    /// Finds the columns with a heading, counted from 0. If some have it to the letter, only those are returned, since
    /// "No." and "No" may be different columns.
    /// </summary>
    public int[] FindColumns(string heading)
    {
        var cleanHeading = CleanText.ToSingleLine(heading);
        var exactMatches = FindColumnsWhere(cell => cell == cleanHeading);
        if (exactMatches.Length > 0)
        {
            return exactMatches;
        }

        var key = ToKey(heading);
        return FindColumnsWhere(cell => cell != "" && ToKey(cell) == key);
    }

    private int[] FindColumnsWhere(Func<string, bool> matches) =>
        [.. Enumerable.Range(0, All.Count).Where(column => matches(All[column]))];
}

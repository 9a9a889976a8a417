using System.Globalization;
using Opac.Aggregation.Text;

namespace Opac.Import.Files.Tables;

/// <summary>The headings of a table, matched whatever their case, accents, spacing and punctuation.</summary>
internal sealed class Headings(IEnumerable<string> cells)
{
    public IReadOnlyList<string> All { get; } = [.. cells.Select(CleanText.Line)];

    /// <summary>The same for headings that match.</summary>
    public static string Key(string heading) => WordRules.Plain(heading, "") is { Length: > 0 } key ? key : heading.Trim();

    public static int? ColumnNumber(string from) => int.TryParse(from, NumberStyles.None, CultureInfo.InvariantCulture, out var number) && number > 0 ? number : null;

    /// <summary>The columns with that heading, from 0. Where some have it to the letter, only those: "No." and "No" may differ.</summary>
    public int[] Find(string heading)
    {
        var (tidy, key) = (CleanText.Line(heading), Key(heading));
        return Where(cell => cell == tidy) is [_, ..] exact ? exact : Where(cell => cell != "" && Key(cell) == key);
    }

    private int[] Where(Func<string, bool> suits) => [.. Enumerable.Range(0, All.Count).Where(column => suits(All[column]))];
}

using Opac.Aggregation.Records.Dates;
using Opac.Import.Files.Grids;
using Opac.Import.Guessing;

namespace Opac.Import.Files.Tables;

/// <summary>Finds the row of headings among title rows, notes and data.</summary>
internal static class HeaderFinder
{
    private const int LongestHeading = 80;

    /// <summary>The first row with the most of the headings that a mapping reads.</summary>
    public static HeaderChoice ByHeadings(Grid grid, IReadOnlyCollection<string> wanted)
    {
        var keys = wanted.Select(Headings.Key).ToHashSet();
        var rows = grid.Sample.Select(row => new HeaderChoice(grid, row, row.Cells.Where(cell => cell.Length < 1000).Select(Headings.Key).Distinct().Count(keys.Contains)));

        // A title row may repeat one heading, as "Title" or "Programmes" do.
        return rows.MaxBy(choice => (choice.Score, choice.Header!.FilledCells > 1 || grid.UsualWidth == 1)) is { Score: > 0 } best ? best : ByLooks(grid, true) with { Score = 0 };
    }

    /// <summary>For a mapping that names no heading.</summary>
    /// <param name="hasHeader">What the target file says.</param>
    public static HeaderChoice ByLooks(Grid grid, bool? hasHeader)
    {
        var wide = grid.Sample.Where(row => row.FilledCells > 1 || (row.FilledCells == 1 && grid.UsualWidth == 1 && !IsComment(row))).Take(10).ToList();
        if (hasHeader == false || wide.Count == 0)
        {
            return new HeaderChoice(grid, null, 0);
        }

        var rows = wide.Select(row => new HeaderChoice(grid, row, row.Cells.Distinct().Count(cell => HeadingVocabulary.Find(cell) is not null)))
            .Where(choice => CouldBeHeadings(choice.Header!) || (choice.Header == wide[0] && choice.Score > 1 && choice.Score * 2 >= wide[0].FilledCells));
        var firstFull = wide.Find(row => row.FilledCells * 2 > grid.UsualWidth) ?? wide[0];
        if (rows.Where(choice => choice.Score > 1 || (choice.Score == 1 && choice.Header == firstFull)).MaxBy(choice => choice.Score) is { } familiar
            && (familiar.Header!.Number <= firstFull.Number || familiar.Score * 3 >= familiar.Header.FilledCells))
        {
            return familiar;
        }

        return new HeaderChoice(grid, hasHeader == true || (CouldBeHeadings(firstFull) && DiffersFromData(grid, firstFull)) ? firstFull : null, 0);
    }

    public static bool IsComment(Row row) => row.Cells is [['#', ' ', ..] or ['`', '`', '`', ..], ..];

    private static bool CouldBeHeadings(Row row) =>
        row.Cells.All(cell => cell.Length <= LongestHeading && !cell.Contains("://", StringComparison.Ordinal) && cell is not ("TRUE" or "FALSE") && !IsNumberOrDate(cell.Trim()));

    private static bool IsNumberOrDate(string cell) => cell.Any(char.IsAsciiDigit) && (!cell.Any(char.IsLetter) || TypedDates.Parse(cell, DayOrder.DayFirst) is not null);

    // A word above a column of numbers, dates or codes. Without such a sign, the row is kept as a record rather than lost.
    private static bool DiffersFromData(Grid grid, Row first)
    {
        var data = grid.Sample.Where(row => row.Number > first.Number).ToList();
        var aboveNumbers = first.Cells.Where((_, column) => data.Count(row => column < row.Cells.Count && row.Cells[column].Any(char.IsAsciiDigit)) * 5 >= data.Count * 4).ToList();
        return data.Count > 0 && aboveNumbers.Count(cell => cell.Any(char.IsLetter) && !cell.Any(char.IsAsciiDigit)) * 2 > aboveNumbers.Count;
    }
}

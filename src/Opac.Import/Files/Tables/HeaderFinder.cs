using Opac.Aggregation.Records.Dates;
using Opac.Import.Files.Grids;

namespace Opac.Import.Files.Tables;

/// <summary>Finds the row of headings among title rows, notes and data.</summary>
internal static class HeaderFinder
{
    private const int MaxHeadingLength = 80;
    private const int MaxCandidateRows = 10;

    // A cell of this length or more is not even compared with the wanted headings.
    private const int LongTextLength = 1000;

    /// <summary>Finds the first row with the most of the headings that a mapping reads.</summary>
    public static HeaderChoice FindByHeadings(Grid grid, IReadOnlyCollection<string> wantedHeadings)
    {
        var wantedKeys = wantedHeadings.Select(Headings.ToKey).ToHashSet();
        var choices = grid.Sample.Select(row => new HeaderChoice(grid, row, CountWantedHeadings(row, wantedKeys)));
        var best = choices.MaxBy(choice => (choice.Score, IsWiderThanTitle(choice.Header!, grid)));
        if (best is { Score: > 0 })
        {
            return best;
        }

        return FindByAppearance(grid, hasHeader: true) with
        {
            Score = 0,
        };
    }

    /// <summary>Finds the header for a mapping that names no heading, by what the rows look like.</summary>
    /// <param name="hasHeader">What the target file says, or null if it leaves that to be detected.</param>
    public static HeaderChoice FindByAppearance(Grid grid, bool? hasHeader)
    {
        var candidates = grid.Sample.Where(row => IsCandidate(row, grid)).Take(MaxCandidateRows).ToList();
        if (hasHeader == false || candidates.Count == 0)
        {
            return new HeaderChoice(grid, Header: null, Score: 0);
        }

        var firstFullRow = candidates.Find(row => row.FilledCellCount * 2 > grid.TypicalWidth) ?? candidates[0];
        if (FindFamiliarHeader(grid, candidates, firstFullRow) is { } familiar)
        {
            return familiar;
        }

        var isHeader = hasHeader == true || (CouldBeHeadings(firstFullRow) && DiffersFromData(firstFullRow, grid));
        return new HeaderChoice(grid, isHeader ? firstFullRow : null, Score: 0);
    }

    /// <summary>Tells whether a row starts as a comment does, or as a code fence of Markdown.</summary>
    public static bool IsComment(Row row) =>
        row.Cells is [var first, ..]
        && (first.StartsWith("# ", StringComparison.Ordinal) || first.StartsWith("```", StringComparison.Ordinal));

    private static int CountWantedHeadings(Row row, HashSet<string> wantedKeys)
    {
        var keys = row.Cells.Where(cell => cell.Length < LongTextLength).Select(Headings.ToKey);
        return keys.Distinct().Count(wantedKeys.Contains);
    }

    // A title row may repeat one heading, as "Title" or "Programmes" do, but it fills only one cell.
    private static bool IsWiderThanTitle(Row row, Grid grid) => row.FilledCellCount > 1 || grid.TypicalWidth == 1;

    private static bool IsCandidate(Row row, Grid grid) =>
        row.FilledCellCount > 1 || (row.FilledCellCount == 1 && grid.TypicalWidth == 1 && !IsComment(row));

    /// <summary>
    /// Finds the candidate with the most headings of the vocabulary, if it has enough to be believed.
    /// </summary>
    private static HeaderChoice? FindFamiliarHeader(Grid grid, List<Row> candidates, Row firstFullRow)
    {
        HeaderChoice? best = null;
        foreach (var row in candidates)
        {
            var score = row.Cells.Distinct().Count(cell => HeadingVocabulary.Find(cell) is not null);
            var isHalfFamiliar = score > 1 && score * 2 >= row.FilledCellCount;
            var isPlausible = CouldBeHeadings(row) || (row == candidates[0] && isHalfFamiliar);
            var minScore = row == firstFullRow ? 1 : 2;
            if (isPlausible && score >= minScore && (best is null || score > best.Score))
            {
                best = new HeaderChoice(grid, row, score);
            }
        }

        if (best?.Header is not { } header)
        {
            return null;
        }

        // A row below the first full one may well be a record, unless a third of its cells are familiar.
        var isBelieved = header.Number <= firstFullRow.Number || best.Score * 3 >= header.FilledCellCount;
        return isBelieved ? best : null;
    }

    private static bool CouldBeHeadings(Row row) => row.Cells.All(CouldBeHeading);

    private static bool CouldBeHeading(string cell) =>
        cell.Length <= MaxHeadingLength
        && !cell.Contains("://", StringComparison.Ordinal)
        && cell is not ("TRUE" or "FALSE")
        && !IsNumberOrDate(cell.Trim());

    private static bool IsNumberOrDate(string cell) =>
        HasDigit(cell) && (!HasLetter(cell) || TypedDates.Parse(cell, DayOrder.DayFirst) is not null);

    /// <summary>
    /// Tells whether a row has words above most of the columns of numbers, dates or codes. Without such a sign, the row
    /// is kept as a record rather than lost.
    /// </summary>
    private static bool DiffersFromData(Row candidate, Grid grid)
    {
        var dataRows = grid.Sample.Where(row => row.Number > candidate.Number).ToList();
        if (dataRows.Count == 0)
        {
            return false;
        }

        var cellsAboveNumbers = candidate.Cells.Where((_, column) => MostlyHasDigits(dataRows, column)).ToList();
        var wordCount = cellsAboveNumbers.Count(cell => HasLetter(cell) && !HasDigit(cell));
        return wordCount * 2 > cellsAboveNumbers.Count;
    }

    /// <summary>Tells whether at least four rows in five have a digit in the column.</summary>
    private static bool MostlyHasDigits(List<Row> rows, int column)
    {
        var rowsWithDigits = rows.Count(row => column < row.Cells.Count && HasDigit(row.Cells[column]));
        return rowsWithDigits * 5 >= rows.Count * 4;
    }

    private static bool HasDigit(string cell) => cell.Any(char.IsAsciiDigit);

    private static bool HasLetter(string cell) => cell.Any(char.IsLetter);
}

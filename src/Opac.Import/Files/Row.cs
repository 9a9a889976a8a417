namespace Opac.Import.Files;

/// <summary>One row of a sheet or of delimited text, before it is mapped.</summary>
/// <param name="Number">The sheet's row, or the line of a text file on which the row starts, counted from 1.</param>
/// <param name="Error">Why the row could not be read. Such a row has no cells.</param>
internal sealed record Row(int Number, IReadOnlyList<string> Cells, string? Error = null)
{
    public ReadWarning? Warning { get; init; }

    /// <summary>The text of a row that could not be cut into cells.</summary>
    public string? RawText { get; init; }

    /// <summary>The cells of the following rows, where a quoted cell of this one may have swallowed them.</summary>
    public IReadOnlyList<string> SwallowedCells { get; init; } = [];

    /// <summary>Whether the row is the last of a text file, and has no line end.</summary>
    public bool IsUnended { get; init; }

    /// <summary>
    /// What proves that the file is cut off in this row, as the end of a sentence. Null if nothing does.
    /// </summary>
    public string? Damage { get; init; }

    public int FilledCellCount => Cells.Count(cell => !string.IsNullOrWhiteSpace(cell));

    public bool IsEmpty => Error is null && Cells.All(string.IsNullOrWhiteSpace);
}

namespace Opac.Import.Files.Grids;

/// <param name="Number">The sheet's row, or the line of a text file on which the row starts; from 1.</param>
/// <param name="Fault">Why the row could not be read; it then has no cells.</param>
internal sealed record Row(int Number, IReadOnlyList<string> Cells, string? Fault = null)
{
    /// <summary>The kind and text of a warning about how the row was read.</summary>
    public (string Kind, string Text)? Doubt { get; init; }

    /// <summary>The text of a row that could not be cut into cells.</summary>
    public string? Line { get; init; }

    /// <summary>The cells of rows that this one may have swallowed.</summary>
    public IReadOnlyList<string> Swallowed { get; init; } = [];

    public int FilledCells => Cells.Count(cell => !string.IsNullOrWhiteSpace(cell));

    public bool IsEmpty => Fault is null && Cells.All(string.IsNullOrWhiteSpace);
}

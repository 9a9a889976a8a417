namespace Opac.Targets.Sql;

/// <summary>One row of a statement's result.</summary>
internal readonly record struct SqlRow(object[] Cells)
{
    /// <summary>The length of all the row's texts together.</summary>
    public int TextLength => Cells.Sum(cell => (cell as string)?.Length ?? 0);

    /// <summary>Gives a cell's text, or an empty string for a cell that holds none.</summary>
    public string GetText(int index) => Cells[index] as string ?? "";
}

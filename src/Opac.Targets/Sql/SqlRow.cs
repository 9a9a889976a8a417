namespace Opac.Targets.Sql;

internal readonly record struct SqlRow(object[] Cells)
{
    public int Characters => Cells.Sum(cell => (cell as string)?.Length ?? 0);

    public string Text(int index) => Cells[index] as string ?? "";
}

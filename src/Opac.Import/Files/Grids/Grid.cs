namespace Opac.Import.Files.Grids;

/// <summary>One way to see a file as rows: a sheet, or text cut at one separator.</summary>
/// <param name="Description">What was detected, for the report.</param>
/// <param name="Sample">The first rows that are not empty.</param>
/// <param name="Read">Streams all rows from the start, and tells its argument the part read, from 0 to 1.</param>
internal sealed record Grid(string Description, IReadOnlyList<Row> Sample, Func<Action<double>, IEnumerable<Row>> Read)
{
    public const int SampleRows = 200;

    public string? Sheet { get; init; }

    public bool IsHidden { get; init; }

    /// <summary>The commonest number of filled cells in a row; of two as common, the greater.</summary>
    public int UsualWidth { get; } = Sample.GroupBy(row => row.FilledCells).OrderByDescending(rows => (rows.Count(), rows.Key)).FirstOrDefault()?.Key ?? 0;

    public static List<Row> SampleOf(IEnumerable<Row> rows)
    {
        const int MostCharacters = 4 << 20;
        var (sample, characters) = (new List<Row>(), 0);
        foreach (var row in rows.Where(row => !row.IsEmpty))
        {
            sample.Add(row);
            characters += row.Cells.Sum(cell => cell.Length + 1);
            if (sample.Count == SampleRows || characters > MostCharacters)
            {
                break;
            }
        }

        return sample;
    }
}

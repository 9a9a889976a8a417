namespace Opac.Import.Files.Grids;

/// <summary>One way to see a file as rows: one of its sheets, or its text cut at one separator.</summary>
/// <param name="Description">What was detected, in words for the report.</param>
/// <param name="Sample">The first rows that are not empty.</param>
/// <param name="Read">Streams all rows from the start. Its argument receives the share read, from 0 to 1.</param>
internal sealed record Grid(string Description, IReadOnlyList<Row> Sample, Func<Action<double>, IEnumerable<Row>> Read)
{
    public const int MaxSampleRows = 200;

    private const int MaxSampleCharacters = 4 << 20;

    /// <summary>The name of the sheet, or null for a text file.</summary>
    public string? Sheet { get; init; }

    public bool IsHidden { get; init; }

    /// <summary>The commonest number of filled cells in a row. Of two that are as common, it is the greater.</summary>
    public int TypicalWidth { get; } = FindTypicalWidth(Sample);

    /// <summary>Takes the first rows that are not empty, and fewer of them if they are very long.</summary>
    public static List<Row> TakeSample(IEnumerable<Row> rows)
    {
        var sample = new List<Row>();
        var characters = 0;
        foreach (var row in rows.Where(row => !row.IsEmpty))
        {
            sample.Add(row);
            characters += row.Cells.Sum(cell => cell.Length + 1);
            if (sample.Count == MaxSampleRows || characters > MaxSampleCharacters)
            {
                break;
            }
        }

        return sample;
    }

    private static int FindTypicalWidth(IReadOnlyList<Row> sample)
    {
        var rowsByWidth = sample.GroupBy(row => row.FilledCellCount);
        return rowsByWidth.MaxBy(rows => (rows.Count(), rows.Key))?.Key ?? 0;
    }
}

using Opac.Aggregation;
using Opac.Import.Files.Grids;
using Opac.Targets.Catalogue.Settings;

namespace Opac.Import.Files.Tables;

/// <summary>A CSV, TSV, xlsx or xls file whose encoding, separator, sheet and header are settled.</summary>
/// <param name="header">The row of headings, or null if the table has none.</param>
internal sealed class Table(string path, Grid grid, Row? header)
{
    public string Path => path;

    public Row? Header => header;

    public Headings? Headings { get; } = header is null ? null : new Headings(header.Cells);

    /// <summary>The number of columns.</summary>
    public int Width { get; } = header?.Cells.Count ?? grid.Sample.Max(row => row.Cells.Count);

    /// <summary>The first rows that are not empty, including titles and the header.</summary>
    public IReadOnlyList<Row> Sample => grid.Sample;

    /// <summary>The name of the sheet that is read, or null for a text file.</summary>
    public string? Sheet => grid.Sheet;

    /// <summary>The names of a workbook's sheets that are not empty.</summary>
    public IReadOnlyList<string> SheetNames { get; init; } = [];

    /// <summary>Whether sheets that may hold records are left unread.</summary>
    public bool HasOtherSheets { get; init; }

    /// <summary>Whether another sheet fits as well, so that the choice may be wrong.</summary>
    public bool HasRivalSheet { get; init; }

    /// <summary>The guesses and omissions that the archivist should know of.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>What was detected about the file, in words for the report.</summary>
    public string Description =>
        header is null ? $"{grid.Description}, no header" : $"{grid.Description}, headings in row {header.Number}";

    /// <summary>Opens a file, and detects from its content whatever the settings leave open.</summary>
    /// <param name="sources">The columns that a mapping reads, if any. They help to find the sheet and header.</param>
    /// <exception cref="OpacException">The file cannot be read.</exception>
    public static Table Open(
        string path,
        CatalogueSettings settings,
        IReadOnlyCollection<string> sources,
        CancellationToken cancellation,
        long maxTextBytes = long.MaxValue
    ) => new TableDetector(path, settings, sources, maxTextBytes).Detect(cancellation);

    /// <summary>Creates a table from the first rows of a file, which were kept when it was imported.</summary>
    public static Table FromRows(string path, List<Row> rows, Row? header) =>
        new(path, new Grid("its first rows", rows, Read: _ => rows), header);

    /// <summary>
    /// Finds the columns that a mapping's <c>from</c> names, counted from 0. A column that is named by its number may
    /// lie past the last.
    /// </summary>
    public int[] FindColumns(string from)
    {
        var headedColumns = Headings?.FindColumns(from) ?? [];
        if (headedColumns.Length > 0)
        {
            return headedColumns;
        }

        return Headings.ParseColumnNumber(from) is { } number ? [number - 1] : [];
    }

    /// <summary>Whether the table has a column that a mapping's <c>from</c> names.</summary>
    public bool HasColumn(string from) => FindColumns(from).Any(column => column < Width);

    /// <summary>Streams the rows of records, without title rows, empty rows, comments and repeated headers.</summary>
    /// <param name="progress">Receives the share of the file that has been read, from 0 to 1.</param>
    /// <param name="onSkipped">Receives each skipped row that might have been a record, or the start of one.</param>
    public IEnumerable<Row> ReadRows(Action<double>? progress = null, Action<Row>? onSkipped = null)
    {
        var hasSeenRecord = false;
        foreach (var row in grid.Read(progress ?? (_ => { })))
        {
            if (row.IsEmpty || row.Number == header?.Number || RepeatsHeader(row))
            {
                if (MayBeCutRemains(row))
                {
                    onSkipped?.Invoke(row);
                }

                continue;
            }

            if (!IsTitle(row, hasSeenRecord) && !IsComment(row))
            {
                hasSeenRecord = true;
                yield return row;
            }
            else if (MightBeRecord(row))
            {
                onSkipped?.Invoke(row);
            }
        }
    }

    // A row whose first cells are empty leaves nothing but separators if it is cut off among them.
    private static bool MayBeCutRemains(Row row) =>
        row.Damage is not null || row is { IsUnended: true, IsEmpty: true, Cells.Count: > 1 };

    private bool RepeatsHeader(Row row)
    {
        if (header is null)
        {
            return false;
        }

        for (var column = 0; column < Math.Max(row.Cells.Count, header.Cells.Count); column++)
        {
            var cell = row.Cells.ElementAtOrDefault(column).AsSpan().Trim();
            var heading = header.Cells.ElementAtOrDefault(column).AsSpan().Trim();
            if (!cell.Equals(heading, StringComparison.OrdinalIgnoreCase))
            {
                return false;
            }
        }

        return true;
    }

    // Titles are the rows above the header. Without a header, they are lone cells above the first row of a wide table.
    private bool IsTitle(Row row, bool hasSeenRecord)
    {
        if (header is not null)
        {
            return row.Number < header.Number;
        }

        return !hasSeenRecord && grid.TypicalWidth > 2 && row.FilledCellCount == 1;
    }

    private bool IsComment(Row row) => HeaderFinder.IsComment(row) && row.Cells.Count < Width;

    // Only a narrow row above the header is certainly no record.
    private bool MightBeRecord(Row row) =>
        header is null || row.Number > header.Number || row.FilledCellCount > Math.Max(2, grid.TypicalWidth / 2);
}

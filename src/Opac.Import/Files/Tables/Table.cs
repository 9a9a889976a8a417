using Opac.Aggregation;
using Opac.Aggregation.Text;
using Opac.Import.Files.Csv;
using Opac.Import.Files.Excel;
using Opac.Import.Files.Grids;
using Opac.Import.Files.Text;
using Opac.Targets.Catalogue.Settings;

namespace Opac.Import.Files.Tables;

/// <summary>A CSV, TSV, xlsx or xls file whose encoding, separator, sheet and header are settled. The content decides, not the name.</summary>
internal sealed class Table
{
    private readonly Grid grid;
    private readonly Row? header;
    private readonly List<string> doubts;

    private Table(string path, HeaderChoice choice, List<string> doubts)
    {
        (Path, grid, header, this.doubts) = (path, choice.Grid, choice.Header, doubts);
        Headings = header is null ? null : new Headings(header.Cells);
        Width = header?.Cells.Count ?? grid.Sample.Max(row => row.Cells.Count);
    }

    public string Path { get; }

    public Headings? Headings { get; }

    public Row? Header => header;

    /// <summary>The first rows of any kind.</summary>
    public IReadOnlyList<Row> Sample => grid.Sample;

    /// <summary>The names of a workbook's sheets that are not empty.</summary>
    public IReadOnlyList<string> Sheets { get; private init; } = [];

    /// <summary>The number of columns.</summary>
    public int Width { get; }

    public string? Sheet => grid.Sheet;

    /// <summary>Whether sheets that may hold records are left unread.</summary>
    public bool HasOtherSheets { get; private init; }

    /// <summary>Whether another sheet fits as well, so that the choice may be wrong.</summary>
    public bool HasRivalSheet { get; private init; }

    /// <summary>What was detected.</summary>
    public string Description => $"{grid.Description}, {(header is null ? "no header" : $"headings in row {header.Number}")}";

    /// <summary>Guesses and omissions that the archivist should know of.</summary>
    public IReadOnlyList<string> Doubts => doubts;

    /// <param name="wanted">What a mapping reads, which helps to choose; may be empty.</param>
    /// <exception cref="OpacException">The file cannot be read.</exception>
    public static Table Open(string path, CatalogueSettings settings, IReadOnlyCollection<string> wanted, CancellationToken cancellation)
    {
        var (doubts, sheets) = (new List<string>(), new List<string>());
        var headings = wanted.Where(from => Headings.ColumnNumber(from) is null).ToList();
        var choices = Grids(path, settings, doubts, sheets, cancellation).Where(grid => grid.Sample.Count > 0)
            .Select(grid => headings.Count > 0 ? HeaderFinder.ByHeadings(grid, headings) : HeaderFinder.ByLooks(grid, settings.HasHeader)).ToList();

        // Separators come in order of likelihood. Among sheets that do equally well, the notes are the smaller.
        var best = choices.MaxBy(choice => (
            !choice.Grid.IsHidden && (choice.Score > 0 || headings.Count == 0), choice.Score, !choice.SplitsOneColumn,
            choice.Grid.Sheet is null ? 0 : choice.Grid.Sample.Sum(row => row.FilledCells)))
            ?? throw new OpacException($"{path} is empty{(settings.Sheet is null ? "" : $" in the sheet '{settings.Sheet}'")}.");
        var others = choices.FindAll(other => other != best && other.Grid.Sheet is not null && (headings.Count == 0 ? other.Grid.Sample.Count > 1 : other.Score * 2 > best.Score));
        doubts.AddRange(others.Select(other =>
            $"the sheet '{other.Grid.Sheet}' {(other.Score >= best.Score ? "also has the columns" : "also has rows")}, but only '{best.Grid.Sheet}' is read. "
                + "Choose with <file sheet=\"…\"/>."));
        if (best is { Score: 0, Header: { } guessed } && headings.Count == 0 && settings.HasHeader is null)
        {
            doubts.Add($"row {guessed.Number} ('{CleanText.Excerpt(string.Join(' ', guessed.Cells))}') is taken for headings. If it is a record, say <file header=\"false\"/>.");
        }

        return new Table(path, best, doubts)
        {
            Sheets = sheets,
            HasOtherSheets = others.Count > 0,
            HasRivalSheet = others.Exists(other => other.Score >= best.Score),
        };
    }

    public static Table Of(string path, List<Row> rows, Row? header) => new(path, new HeaderChoice(new Grid("its first rows", rows, _ => rows), header, 0), []);

    /// <summary>The columns that a mapping's <c>from</c> names, from 0. A number may lie past the last.</summary>
    public int[] ColumnsOf(string from) => Headings?.Find(from) is [_, ..] named ? named : Headings.ColumnNumber(from) is { } number ? [number - 1] : [];

    /// <summary>The rows of records, without title rows, empty rows, comments and repeated headers.</summary>
    /// <param name="passedOver">Told of a row that might have been a record.</param>
    public IEnumerable<Row> Rows(Action<double>? progress = null, Action<Row>? passedOver = null)
    {
        var hasBegun = header is not null;
        foreach (var row in grid.Read(progress ?? (_ => { })))
        {
            if (row.IsEmpty || row.Number == header?.Number || RepeatsHeader(row))
            {
                continue;
            }

            var isTitle = row.Number < header?.Number || (!hasBegun && grid.UsualWidth > 2 && row.FilledCells == 1);
            if (!isTitle && !(HeaderFinder.IsComment(row) && row.Cells.Count < Width))
            {
                hasBegun = true;
                yield return row;
            }
            else if (header is null || row.Number > header.Number || row.FilledCells > Math.Max(2, grid.UsualWidth / 2))
            {
                passedOver?.Invoke(row);
            }
        }
    }

    private static List<Grid> Grids(string path, CatalogueSettings settings, List<string> doubts, List<string> sheetNames, CancellationToken cancellation)
    {
        var head = InputFile.Head(path, 64);
        if (Workbook.Starts(head))
        {
            var sheets = new Workbook(path).Sheets();
            sheetNames.AddRange(sheets.Where(sheet => sheet.Sample.Count > 0).Select(sheet => sheet.Sheet!));
            return settings.Sheet is null ? sheets
                : [sheets.Find(sheet => sheet.Sheet == settings.Sheet) ?? sheets.Find(sheet => Headings.Key(sheet.Sheet!) == Headings.Key(settings.Sheet))
                    ?? throw new OpacException($"{path} has no sheet '{settings.Sheet}'. Its sheets are: {string.Join(", ", sheets.Select(sheet => sheet.Sheet))}.")];
        }

        if (OtherFormat(head) is { } format)
        {
            throw new OpacException($"{path} is {format}. Expected CSV, TSV, xlsx, xls, MARC, tagged text, or records in XML.");
        }

        var survey = EncodingDetector.Of(path, settings.Encoding, cancellation);
        if (survey.Doubt is not null)
        {
            doubts.Add(survey.Doubt);
        }

        if (settings.Encoding is { IsSingleByte: true } named && EncodingDetector.LooksLikeUtf8(path))
        {
            doubts.Add($"it looks like UTF-8, but is read as {named.WebName}, as the target file says. If letters come out wrong, take that encoding out.");
        }

        return new TextGrids(path, survey, settings, cancellation).All();
    }

    private static string? OtherFormat(byte[] head) => Encodings.Windows1252.GetString(head).TrimStart('ï', '»', '¿', ' ', '\r', '\n').ToLowerInvariant() switch
    {
        _ when head is [0x1F, 0x8B, ..] => "compressed with gzip, and has to be unpacked",
        ['%', 'p', 'd', 'f', ..] => "a PDF document",
        ['<', '?', 'x', 'm', 'l', ..] => "a web page or a workbook in XML",
        ['<', '!', 'd', 'o', 'c', ..] or ['<', 'h', 't', 'm', 'l', ..] or ['<', 't', 'a', 'b', 'l', 'e', ..] => "an HTML page",
        _ => null,
    };

    private bool RepeatsHeader(Row row)
    {
        if (header is null)
        {
            return false;
        }

        for (var column = 0; column < Math.Max(row.Cells.Count, header.Cells.Count); column++)
        {
            var (cell, heading) = (row.Cells.ElementAtOrDefault(column), header.Cells.ElementAtOrDefault(column));
            if (!cell.AsSpan().Trim().Equals(heading.AsSpan().Trim(), StringComparison.OrdinalIgnoreCase))
            {
                return false;
            }
        }

        return true;
    }
}

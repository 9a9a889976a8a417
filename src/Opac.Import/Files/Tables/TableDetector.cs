using Opac.Aggregation;
using Opac.Aggregation.Text;
using Opac.Import.Files.Csv;
using Opac.Import.Files.Excel;
using Opac.Import.Files.Grids;
using Opac.Import.Files.Text;
using Opac.Targets.Catalogue.Settings;

namespace Opac.Import.Files.Tables;

/// <summary>
/// Decides how one file is read as a table. It lists the grids that the file may be, finds the header of each, and
/// takes the best. The file's content decides, not its name.
/// </summary>
/// <param name="sources">The columns that a mapping reads, by heading or by number.</param>
/// <param name="maxTextBytes">Where a text file is taken to end, if it is longer.</param>
internal sealed class TableDetector(
    string path,
    CatalogueSettings settings,
    IReadOnlyCollection<string> sources,
    long maxTextBytes
)
{
    private const int SignatureLength = 64;

    private readonly List<string> wantedHeadings = [.. sources.Where(from => Headings.ParseColumnNumber(from) is null)];
    private readonly List<string> warnings = [];
    private readonly List<string> sheetNames = [];

    /// <exception cref="OpacException">The file cannot be read.</exception>
    public Table Detect(CancellationToken cancellation)
    {
        var choices = ListGrids(cancellation).Where(grid => grid.Sample.Count > 0).Select(FindHeader).ToList();
        var best = ChooseBest(choices);
        var otherSheets = choices.FindAll(choice => choice != best && IsSheetWithRecords(choice, best));
        foreach (var otherSheet in otherSheets)
        {
            WarnOfUnreadSheet(otherSheet, best);
        }

        WarnIfHeaderIsGuessed(best);
        return new Table(path, best.Grid, best.Header)
        {
            Warnings = warnings,
            SheetNames = sheetNames,
            HasOtherSheets = otherSheets.Count > 0,
            HasRivalSheet = otherSheets.Exists(otherSheet => otherSheet.Score >= best.Score),
        };
    }

    private List<Grid> ListGrids(CancellationToken cancellation)
    {
        var head = InputFile.ReadHead(path, SignatureLength);
        if (Workbook.Recognises(head))
        {
            return ListSheets();
        }

        if (DescribeUnsupportedFormat(head) is { } format)
        {
            throw new OpacException(
                $"{path} is {format}. Expected CSV, TSV, xlsx, xls, MARC, tagged text, or records in XML."
            );
        }

        return new TextGrids(path, DetectEncoding(cancellation), settings, cancellation).List();
    }

    private List<Grid> ListSheets()
    {
        var sheets = new Workbook(path).ListSheets();
        sheetNames.AddRange(sheets.Where(sheet => sheet.Sample.Count > 0).Select(sheet => sheet.Sheet!));
        if (settings.Sheet is not { } name)
        {
            return sheets;
        }

        var namedSheet = sheets.Find(sheet => sheet.Sheet == name)
            ?? sheets.Find(sheet => Headings.ToKey(sheet.Sheet!) == Headings.ToKey(name));
        if (namedSheet is null)
        {
            var allNames = string.Join(", ", sheets.Select(sheet => sheet.Sheet));
            throw new OpacException($"{path} has no sheet '{name}'. Its sheets are: {allNames}.");
        }

        return [namedSheet];
    }

    /// <summary>Names a format that people mistake for a table. Returns null if the file may be one.</summary>
    private static string? DescribeUnsupportedFormat(byte[] head)
    {
        ReadOnlySpan<byte> gzipSignature = [0x1F, 0x8B];
        if (head.AsSpan().StartsWith(gzipSignature))
        {
            return "compressed with gzip, and has to be unpacked";
        }

        // The first three characters are the byte-order mark of UTF-8, as Windows-1252 reads it.
        var text = Encodings.Windows1252.GetString(head).TrimStart('ï', '»', '¿', ' ', '\r', '\n').ToLowerInvariant();
        if (StartsWith("%pdf"))
        {
            return "a PDF document";
        }

        if (StartsWith("<?xml"))
        {
            return "a web page or a workbook in XML";
        }

        return StartsWith("<!doc") || StartsWith("<html") || StartsWith("<table") ? "an HTML page" : null;

        bool StartsWith(string signature) => text.StartsWith(signature, StringComparison.Ordinal);
    }

    private DetectedEncoding DetectEncoding(CancellationToken cancellation)
    {
        var encoding = EncodingDetector.Detect(path, settings.Encoding, maxTextBytes, cancellation);
        if (encoding.Warning is not null)
        {
            warnings.Add(encoding.Warning);
        }

        if (settings.Encoding is { IsSingleByte: true } declared && EncodingDetector.LooksLikeUtf8(path))
        {
            warnings.Add(
                $"it looks like UTF-8, but is read as {declared.WebName}, as the target file says. "
                    + "If letters come out wrong, take that encoding out."
            );
        }

        return encoding;
    }

    private HeaderChoice FindHeader(Grid grid) =>
        wantedHeadings.Count > 0
            ? HeaderFinder.FindByHeadings(grid, wantedHeadings)
            : HeaderFinder.FindByAppearance(grid, settings.HasHeader);

    // Separators are listed in order of likelihood, so among those that do equally well the first wins.
    private HeaderChoice ChooseBest(List<HeaderChoice> choices)
    {
        var best = choices.MaxBy(choice =>
            (IsVisibleAndUsable(choice), choice.Score, !choice.SplitsOneColumn, MeasureSheet(choice.Grid))
        );
        if (best is null)
        {
            var location = settings.Sheet is null ? "" : $" in the sheet '{settings.Sheet}'";
            throw new EmptyFileException($"{path} is empty{location}.");
        }

        return best;
    }

    private bool IsVisibleAndUsable(HeaderChoice choice) =>
        !choice.Grid.IsHidden && (choice.Score > 0 || wantedHeadings.Count == 0);

    // Of two sheets that do equally well, the smaller one holds the notes.
    private static int MeasureSheet(Grid grid) => grid.Sheet is null ? 0 : grid.Sample.Sum(row => row.FilledCellCount);

    private bool IsSheetWithRecords(HeaderChoice choice, HeaderChoice best)
    {
        if (choice.Grid.Sheet is null)
        {
            return false;
        }

        return wantedHeadings.Count == 0 ? choice.Grid.Sample.Count > 1 : choice.Score * 2 > best.Score;
    }

    private void WarnOfUnreadSheet(HeaderChoice unread, HeaderChoice best)
    {
        var likeness = unread.Score >= best.Score ? "also has the columns" : "also has rows";
        warnings.Add(
            $"the sheet '{unread.Grid.Sheet}' {likeness}, but only '{best.Grid.Sheet}' is read. "
                + "Choose with <file sheet=\"…\"/>."
        );
    }

    private void WarnIfHeaderIsGuessed(HeaderChoice best)
    {
        if (best is { Score: 0, Header: { } header } && wantedHeadings.Count == 0 && settings.HasHeader is null)
        {
            var excerpt = CleanText.Excerpt(string.Join(' ', header.Cells));
            warnings.Add(
                $"row {header.Number} ('{excerpt}') is taken for headings. "
                    + "If it is a record, say <file header=\"false\"/>."
            );
        }
    }
}

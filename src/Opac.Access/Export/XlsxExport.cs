using Opac.Aggregation.Searching.Dispatch;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace Opac.Access.Export;

/// <summary>
/// Writes records as a workbook whose every cell is text, so that none becomes a formula and no identifier loses its
/// zeros. Warnings that the export is incomplete get a sheet of their own.
/// </summary>
internal sealed class XlsxExport(RecordExport export, Stream stream) : IExportWriter
{
    // These two limits are Excel's.
    private const int MaxRowsInSheet = 1_048_576;
    private const int MaxCellLength = 32_767;

    // This leaves room for a number within the 31 characters that Excel allows in a sheet's name.
    private const int MaxSheetNameLength = 25;

    private const int WideColumnWidth = 50;
    private const int DefaultColumnWidth = 20;

    private Spreadsheet? workbook;
    private StyleId? headingStyle;
    private int sheetCount;
    private int rowsInSheet;
    private int cutCellCount;

    private Spreadsheet Workbook => workbook ?? throw new InvalidOperationException("The export has not been started.");

    public async ValueTask StartAsync()
    {
        workbook = await Spreadsheet.CreateNewAsync(stream);
        headingStyle = workbook.AddStyle(new Style { Font = { Bold = true } });
        await StartRecordSheetAsync();
    }

    public async ValueTask WriteAsync(FoundRecord found)
    {
        if (rowsInSheet == MaxRowsInSheet)
        {
            await StartRecordSheetAsync();
        }

        rowsInSheet++;
        await Workbook.AddRowAsync(Array.ConvertAll(ResultCsv.CreateCells(found, export.Columns), CreateCell));
    }

    public async ValueTask EndAsync()
    {
        var warnings = ListWarnings();
        if (warnings.Count > 0)
        {
            await Workbook.StartWorksheetAsync(CleanSheetName(export.Localizer["Incomplete"]) + "!");
            foreach (var warning in warnings)
            {
                await Workbook.AddRowAsync([CreateCell(warning)]);
            }
        }

        await Workbook.FinishAsync();
    }

    public ValueTask DisposeAsync() => workbook?.DisposeAsync() ?? ValueTask.CompletedTask;

    private async Task StartRecordSheetAsync()
    {
        var headings = ResultCsv.CreateHeadings(export.Columns);
        var options = new WorksheetOptions { FrozenRows = 1 };
        foreach (var (index, heading) in headings.Index())
        {
            var isLongText = heading is "title" or "description";
            options.Column(index + 1).Width = isLongText ? WideColumnWidth : DefaultColumnWidth;
        }

        sheetCount++;
        var name = CleanSheetName(export.Localizer["Records"]);
        var numberedName = sheetCount == 1 ? name : $"{name} {sheetCount}";
        await Workbook.StartWorksheetAsync(numberedName.Trim(), options);
        await Workbook.AddHeaderRowAsync(headings, headingStyle);
        rowsInSheet = 1;
    }

    private List<string> ListWarnings()
    {
        var warnings = export.Warnings.ToList();
        if (cutCellCount > 0)
        {
            var warning = export.Localizer[
                "{0} cell was cut at Excel's limit. The other formats have it whole.|{0} cells were cut at Excel's limit. The other formats have them whole.",
                cutCellCount
            ];
            warnings.Add(warning);
        }

        return warnings;
    }

    // A translation may hold characters that Excel refuses in a sheet's name.
    private static string CleanSheetName(string name) =>
        string.Concat(name.Where(character => char.IsLetter(character) || character == ' ').Take(MaxSheetNameLength));

    private DataCell CreateCell(string text)
    {
        if (text == "")
        {
            return default;
        }

        // Excel would read "_x0041_" as an escaped letter.
        var escaped = text.Replace("_x", "_x005F_x");
        if (escaped.Length <= MaxCellLength)
        {
            return new DataCell(escaped);
        }

        cutCellCount++;
        return new DataCell(CutToCellLength(escaped));
    }

    private static string CutToCellLength(string text)
    {
        // The ellipsis takes one character, and the cut must not split a surrogate pair.
        var length = MaxCellLength - 1;
        if (char.IsHighSurrogate(text[length - 1]))
        {
            length--;
        }

        return text[..length] + "…";
    }
}

using Opac.Aggregation.Searching.Dispatch;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace Opac.Access.Export;

/// <summary>A workbook whose every cell is text, so that none becomes a formula and no identifier loses its zeros. Shortfalls get a sheet of their own.</summary>
internal sealed class XlsxExport(RecordExport export, Spreadsheet workbook) : IExportWriter
{
    // Excel's limits.
    private const int MostRows = 1_048_576, LongestCell = 32_767;

    private readonly StyleId bold = workbook.AddStyle(new Style { Font = { Bold = true } });
    private int sheets, rows, cutCells;

    public static async ValueTask<IExportWriter> StartAsync(RecordExport export, Stream output)
    {
        var writer = new XlsxExport(export, await Spreadsheet.CreateNewAsync(output));
        await writer.StartSheetAsync();
        return writer;
    }

    public async ValueTask WriteAsync(FoundRecord found)
    {
        if (++rows > MostRows)
        {
            await StartSheetAsync();
            rows++;
        }

        await workbook.AddRowAsync(Array.ConvertAll(ResultCsv.Cells(found, export.Columns), Cell));
    }

    public async ValueTask EndAsync()
    {
        var notes = export.Shortfalls.ToList();
        if (cutCells > 0)
        {
            notes.Add(export.Texts["{0} cell was cut at Excel's limit. The other formats have it whole.|{0} cells were cut at Excel's limit. The other formats have them whole.", cutCells]);
        }

        if (notes.Count > 0)
        {
            await workbook.StartWorksheetAsync(SheetName(export.Texts["Incomplete"], "!"));
            foreach (var note in notes)
            {
                await workbook.AddRowAsync([Cell(note)]);
            }
        }

        await workbook.FinishAsync();
    }

    public ValueTask DisposeAsync() => workbook.DisposeAsync();

    // A translation may hold what Excel refuses in a name.
    private static string SheetName(string name, string ending) => string.Concat(name.Where(letter => char.IsLetter(letter) || letter == ' ').Take(25)) + ending;

    private DataCell Cell(string text)
    {
        // Excel would read "_x0041_" as an escaped letter.
        text = text.Contains("_x", StringComparison.Ordinal) ? text.Replace("_x", "_x005F_x") : text;
        cutCells += text.Length > LongestCell ? 1 : 0;
        return text == "" ? default : new DataCell(text.Length <= LongestCell ? text : text[..(LongestCell - (char.IsHighSurrogate(text[LongestCell - 2]) ? 2 : 1))] + "…");
    }

    private async Task StartSheetAsync()
    {
        var (headings, options) = (ResultCsv.Headings(export.Columns), new WorksheetOptions { FrozenRows = 1 });
        foreach (var (index, heading) in headings.Index())
        {
            options.Column(index + 1).Width = heading is "title" or "description" ? 50 : 20;
        }

        await workbook.StartWorksheetAsync(SheetName(export.Texts["Records"], ++sheets == 1 ? " " : $" {sheets}").Trim(), options);
        await workbook.AddHeaderRowAsync(headings, bold);
        rows = 1;
    }
}

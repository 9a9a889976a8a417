using System.Text;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Text;

namespace Opac.Access.Export;

/// <summary>Writes records as CSV. If the export is incomplete, its last rows say so.</summary>
internal sealed class CsvExport(RecordExport export, Stream stream) : IExportWriter
{
    // Without a byte-order mark, Excel takes UTF-8 for a legacy code page.
    private static readonly UTF8Encoding Utf8WithMark = new(encoderShouldEmitUTF8Identifier: true);

    private readonly StreamWriter output = new(stream, Utf8WithMark, leaveOpen: true);

    public ValueTask StartAsync()
    {
        CsvText.WriteRow(ResultCsv.CreateHeadings(export.Columns), output);
        return ValueTask.CompletedTask;
    }

    public ValueTask WriteAsync(FoundRecord found)
    {
        CsvText.WriteRow(ResultCsv.CreateCells(found, export.Columns), output);
        return ValueTask.CompletedTask;
    }

    public ValueTask EndAsync()
    {
        foreach (var warning in export.Warnings)
        {
            // Empty cells for the identifier and the elements make the row as wide as the others.
            CsvText.WriteRow([warning, "", .. export.Columns.Select(_ => "")], output);
        }

        return ValueTask.CompletedTask;
    }

    public ValueTask DisposeAsync() => output.DisposeAsync();
}

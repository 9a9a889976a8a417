using System.Text;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Text;

namespace Opac.Access.Export;

/// <summary>CSV with a byte-order mark, without which Excel takes UTF-8 for a legacy code page. Shortfalls are its last rows.</summary>
internal sealed class CsvExport : IExportWriter
{
    private readonly RecordExport export;
    private readonly StreamWriter output;

    public CsvExport(RecordExport export, Stream stream)
    {
        (this.export, output) = (export, new StreamWriter(stream, new UTF8Encoding(encoderShouldEmitUTF8Identifier: true), leaveOpen: true));
        CsvText.WriteRow(ResultCsv.Headings(export.Columns), output);
    }

    public ValueTask WriteAsync(FoundRecord found)
    {
        CsvText.WriteRow(ResultCsv.Cells(found, export.Columns), output);
        return default;
    }

    public ValueTask EndAsync()
    {
        foreach (var shortfall in export.Shortfalls)
        {
            CsvText.WriteRow([shortfall, "", .. export.Columns.Select(_ => "")], output);
        }

        return default;
    }

    public ValueTask DisposeAsync() => output.DisposeAsync();
}

using System.Text;
using Opac.Aggregation.Text;
using Opac.Import.Files;
using Opac.Import.Files.Tables;
using Opac.Targets.Catalogue.Settings;

namespace Opac.Import.Uploads;

/// <summary>
/// Writes the rows that an import rejects as CSV, each with its number and the reason. A row's own columns come first,
/// so that the corrected file can be imported with the same target file. Without rejections there is no file.
/// </summary>
internal sealed class RejectedRowsWriter(string path, CatalogueSettings settings) : IDisposable
{
    private StreamWriter? output;

    private char Separator => settings.Separator ?? ',';

    public void Write(IRecordFile file, ReadResult rejected)
    {
        if (output is null)
        {
            var encoding = settings.Encoding ?? new UTF8Encoding(encoderShouldEmitUTF8Identifier: true);
            output = new StreamWriter(path, append: false, encoding);
            WriteHeadings(file, output);
        }

        var row = rejected.Row ?? new Row(rejected.Number, []);
        var width = file.Table?.Width ?? 0;
        var paddedCells = row.Cells.Concat(Enumerable.Repeat("", width)).Take(width);
        var surplusCells = row.Cells.Skip(width);
        string[] rawLine = row.RawText is null ? [] : [row.RawText];
        CsvText.WriteRow(
            [.. paddedCells, $"{row.Number}", rejected.Rejection!, .. surplusCells, .. rawLine],
            output,
            Separator
        );
    }

    public void Dispose() => output?.Dispose();

    private void WriteHeadings(IRecordFile file, StreamWriter writer)
    {
        if (file.Table is { Headings: null })
        {
            // The target file expects no header, so one would be imported as a record.
            return;
        }

        CsvText.WriteRow([.. file.Table?.Headings?.All ?? [], $"rejected {file.Unit}", "reason"], writer, Separator);
    }
}

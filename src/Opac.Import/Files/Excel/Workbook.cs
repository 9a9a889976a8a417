using System.IO.Compression;
using ExcelDataReader;
using ExcelDataReader.Exceptions;
using Opac.Aggregation;
using Opac.Aggregation.Text;
using Opac.Import.Files.Grids;

namespace Opac.Import.Files.Excel;

/// <summary>Reads the sheets of an xlsx or xls file as grids.</summary>
internal sealed class Workbook(string path)
{
    public const long MaxUnpackedBytes = 16L << 30;

    private const int DaysFrom1900To1904 = 1462;

    // The days by which ExcelDataReader's dates are too early in this workbook.
    private int missedDays;

    private static ReadOnlySpan<byte> ZipSignature => "PK\u0003\u0004"u8;

    private static ReadOnlySpan<byte> CompoundFileSignature => [0xD0, 0xCF, 0x11, 0xE0];

    /// <summary>Tells whether a file that starts with these bytes may be a workbook.</summary>
    public static bool Recognises(ReadOnlySpan<byte> head)
    {
        // The oldest xls files have no container, and start with the BOF record of their version of BIFF.
        var isBareBiff = head is [0x09, 0x00 or 0x02 or 0x04 or 0x08, _, 0x00, ..];
        return head.StartsWith(ZipSignature) || head.StartsWith(CompoundFileSignature) || isBareBiff;
    }

    /// <summary>Lists all sheets, each with a sample of its rows.</summary>
    /// <exception cref="OpacException">The workbook is damaged, has a password or is past a limit.</exception>
    public List<Grid> ListSheets() => ExplainErrors(SampleSheets);

    private List<Grid> SampleSheets()
    {
        ExaminePackage();
        using var reader = OpenReader();
        var sheets = new List<Grid>();
        for (var index = 0; index < reader.ResultsCount; index++)
        {
            sheets.Add(SampleSheet(reader, index));
            reader.NextResult();
        }

        return sheets;
    }

    private void ExaminePackage()
    {
        using var stream = InputFile.Open(path);
        if (stream.ReadByte() != ZipSignature[0])
        {
            return;
        }

        using var zip = new ZipArchive(stream);
        var package = new XlsxPackage(path, zip);
        package.CheckUnpackedSize(MaxUnpackedBytes);
        package.CheckIsWorkbook();
        missedDays = package.HasOverlooked1904Dates() ? DaysFrom1900To1904 : 0;
    }

    private Grid SampleSheet(IExcelDataReader reader, int sheetIndex)
    {
        var name = reader.Name;
        var sample = Grid.TakeSample(ReadRows(reader, progress: _ => { }));
        return new Grid($"sheet '{name}'", sample, progress => ReadSheet(sheetIndex, progress))
        {
            Sheet = name,
            IsHidden = reader.VisibleState is "hidden" or "veryhidden",
        };
    }

    private IEnumerable<Row> ReadSheet(int sheetIndex, Action<double> progress)
    {
        using var reader = ExplainErrors(OpenReader);
        for (var skipped = 0; skipped < sheetIndex; skipped++)
        {
            ExplainErrors(reader.NextResult);
        }

        using var rows = ReadRows(reader, progress).GetEnumerator();
        while (ExplainErrors(rows.MoveNext))
        {
            yield return rows.Current;
        }
    }

    /// <summary>
    /// Reads the reader's current sheet. A cell that is merged downwards holds for each of its rows. One that is merged
    /// sideways is a title, and stays in its first column.
    /// </summary>
    private IEnumerable<Row> ReadRows(IExcelDataReader reader, Action<double> progress)
    {
        var cellText = new CellText(missedDays);
        var downwardMerges = (reader.MergeCells ?? []).Where(range => range.ToRow > range.FromRow);
        var mergesByFirstRow = downwardMerges.ToLookup(range => range.FromRow);
        var mergedCellsByColumn = new Dictionary<int, MergedCell>();
        for (var rowIndex = 0; reader.Read(); rowIndex++)
        {
            var cells = new string[reader.FieldCount];
            for (var column = 0; column < cells.Length; column++)
            {
                var isMerged = mergedCellsByColumn.TryGetValue(column, out var above) && rowIndex <= above.LastRow;
                cells[column] = isMerged ? above.Text : cellText.Read(reader, column);
            }

            foreach (var range in mergesByFirstRow[rowIndex])
            {
                if (range.FromColumn < cells.Length)
                {
                    mergedCellsByColumn[range.FromColumn] = new MergedCell(cells[range.FromColumn], range.ToRow);
                }
            }

            var number = rowIndex + 1;
            progress((double)number / Math.Max(number, reader.RowCount));
            yield return new Row(number, cells) { Warning = cellText.TakeWarning() };
        }
    }

    private IExcelDataReader OpenReader()
    {
        Encodings.Register();
        var stream = InputFile.Open(path);
        try
        {
            return ExcelReaderFactory.CreateReader(stream);
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }

    // ExcelDataReader reports damage with whatever exception it runs into.
    private T ExplainErrors<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InvalidPasswordException exception)
        {
            throw new OpacException($"{path} is protected by a password. Save a copy without one.", exception);
        }
        catch (Exception exception) when (exception is not (OpacException or OperationCanceledException))
        {
            var message = $"{path} is a damaged or incomplete Excel workbook: {exception.Message}";
            throw new OpacException(message, exception);
        }
    }

    private readonly record struct MergedCell(string Text, int LastRow);
}

using System.IO.Compression;
using System.Xml;
using ExcelDataReader;
using ExcelDataReader.Exceptions;
using Opac.Aggregation;
using Opac.Aggregation.Text;
using Opac.Import.Files.Grids;

namespace Opac.Import.Files.Excel;

/// <summary>The sheets of an xlsx or xls file.</summary>
internal sealed class Workbook(string path)
{
    public const long MostUnpackedBytes = 16L << 30;

    private const long MostHeldBytes = 1L << 30;
    private const int DaysFrom1900To1904 = 1462;

    private int daysMissed;

    public static bool Starts(ReadOnlySpan<byte> head) =>
        head.StartsWith("PK\u0003\u0004"u8) || head is [0xD0, 0xCF, 0x11, 0xE0, ..] or [0x09, 0x00 or 0x02 or 0x04 or 0x08, _, 0x00, ..];

    /// <exception cref="OpacException">The workbook is damaged, has a password or is past a limit.</exception>
    public List<Grid> Sheets() => Guarded(() =>
    {
        ExaminePackage();
        using var reader = Open();
        var sheets = new List<Grid>();
        for (var index = 0; index < reader.ResultsCount; index++, reader.NextResult())
        {
            var sheet = index;
            sheets.Add(new Grid($"sheet '{reader.Name}'", Grid.SampleOf(Rows(reader, _ => { })), progress => Read(sheet, progress))
            {
                Sheet = reader.Name,
                IsHidden = reader.VisibleState is "hidden" or "veryhidden",
            });
        }

        return sheets;
    });

    private IEnumerable<Row> Read(int sheet, Action<double> progress)
    {
        using var reader = Guarded(Open);
        for (var passed = 0; passed < sheet; passed++)
        {
            Guarded(reader.NextResult);
        }

        using var rows = Rows(reader, progress).GetEnumerator();
        while (Guarded(rows.MoveNext))
        {
            yield return rows.Current;
        }
    }

    // A cell merged downwards holds for each of its rows. One merged sideways is a title, and stays in its first column.
    private IEnumerable<Row> Rows(IExcelDataReader reader, Action<double> progress)
    {
        var text = new CellText(daysMissed);
        var merges = (reader.MergeCells ?? []).Where(range => range.ToRow > range.FromRow).ToLookup(range => range.FromRow);
        var carried = new Dictionary<int, (string Text, int LastRow)>();
        for (var index = 0; reader.Read(); index++)
        {
            var cells = new string[reader.FieldCount];
            for (var column = 0; column < cells.Length; column++)
            {
                cells[column] = carried.TryGetValue(column, out var above) && index <= above.LastRow ? above.Text : text.Of(reader, column);
            }

            foreach (var range in merges[index].Where(range => range.FromColumn < cells.Length))
            {
                carried[range.FromColumn] = (cells[range.FromColumn], range.ToRow);
            }

            progress((index + 1.0) / Math.Max(index + 1, reader.RowCount));
            yield return new Row(index + 1, cells) { Doubt = text.TakeDoubt() };
        }
    }

    private IExcelDataReader Open()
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

    private void ExaminePackage()
    {
        using var stream = InputFile.Open(path);
        if (stream.ReadByte() != 'P')
        {
            return;
        }

        using var zip = new ZipArchive(stream);
        CheckUnpackedSize(zip);
        if (zip.GetEntry("xl/workbook.xml") is { } entry)
        {
            daysMissed = SpellsOut1904(entry) ? DaysFrom1900To1904 : 0;
        }
        else if (!zip.Entries.Any(part => part.Name.StartsWith("workbook", StringComparison.OrdinalIgnoreCase)))
        {
            throw new OpacException($"{path} is a zip archive or an OpenDocument file, not an Excel workbook. Unpack it, or save it as xlsx or CSV.");
        }
    }

    // .NET unpacks no more than a part's declared size, so the declarations can be believed. Sheets are streamed, and the other parts held in memory.
    private void CheckUnpackedSize(ZipArchive zip)
    {
        var held = zip.Entries.Where(part => !part.FullName.StartsWith("xl/worksheets/", StringComparison.Ordinal)).Sum(part => (double)part.Length);
        if (zip.Entries.Sum(part => (double)part.Length) > MostUnpackedBytes || held > MostHeldBytes)
        {
            throw new OpacException(LocalizableText.Of(
                "Unpacked, {0} is past the limit of {1} GB, or of {2} GB outside its sheets. Save it as CSV.", Path.GetFileName(path), MostUnpackedBytes >> 30, MostHeldBytes >> 30));
        }
    }

    // ExcelDataReader knows date1904="1", but LibreOffice writes date1904="true".
    private static bool SpellsOut1904(ZipArchiveEntry workbook)
    {
        using var xml = XmlReader.Create(workbook.Open(), new XmlReaderSettings { CloseInput = true });
        while (xml.Read() && xml.LocalName != "workbookPr")
        {
        }

        return xml.GetAttribute("date1904") == "true";
    }

    // The library reports damage with whatever exception it runs into.
    private T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InvalidPasswordException fault)
        {
            throw new OpacException($"{path} is protected by a password. Save a copy without one.", fault);
        }
        catch (Exception fault) when (fault is not (OpacException or OperationCanceledException))
        {
            throw new OpacException($"{path} is a damaged or incomplete Excel workbook: {fault.Message}", fault);
        }
    }
}

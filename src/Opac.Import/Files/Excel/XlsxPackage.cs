using System.IO.Compression;
using System.Xml;
using Opac.Aggregation;
using Opac.Aggregation.Text;

namespace Opac.Import.Files.Excel;

/// <summary>Looks into the zip archive of a workbook for what ExcelDataReader does not check or overlooks.</summary>
internal sealed class XlsxPackage(string path, ZipArchive zip)
{
    private const long Gigabyte = 1L << 30;
    private const long MaxBytesInMemory = Gigabyte;
    private const string WorkbookPart = "xl/workbook.xml";

    /// <summary>.NET unpacks no more than a part's declared size, so the declarations can be believed.</summary>
    /// <exception cref="OpacException">Unpacked, the package is too large.</exception>
    public void CheckUnpackedSize(long maxBytes)
    {
        // Sheets are streamed, and the other parts are held in memory.
        var bytesInMemory = zip.Entries.Where(part => !IsSheet(part)).Sum(part => (double)part.Length);
        var totalBytes = zip.Entries.Sum(part => (double)part.Length);
        if (totalBytes > maxBytes || bytesInMemory > MaxBytesInMemory)
        {
            var message = LocalizableText.Of(
                "Unpacked, {0} is past the limit of {1} GB, or of {2} GB outside its sheets. Save it as CSV.",
                Path.GetFileName(path),
                maxBytes / Gigabyte,
                MaxBytesInMemory / Gigabyte
            );
            throw new OpacException(message);
        }
    }

    /// <exception cref="OpacException">The archive holds something other than a workbook.</exception>
    public void CheckIsWorkbook()
    {
        if (!zip.Entries.Any(part => part.Name.StartsWith("workbook", StringComparison.OrdinalIgnoreCase)))
        {
            throw new OpacException(
                $"{path} is a zip archive or an OpenDocument file, not an Excel workbook. "
                    + "Unpack it, or save it as xlsx or CSV."
            );
        }
    }

    /// <summary>
    /// Tells whether the workbook says date1904="true", as LibreOffice writes it. ExcelDataReader knows only
    /// date1904="1".
    /// </summary>
    public bool HasOverlooked1904Dates()
    {
        if (zip.GetEntry(WorkbookPart) is not { } workbook)
        {
            return false;
        }

        using var xml = XmlReader.Create(workbook.Open(), new XmlReaderSettings { CloseInput = true });
        while (xml.Read())
        {
            if (xml.LocalName == "workbookPr")
            {
                return xml.GetAttribute("date1904") == "true";
            }
        }

        return false;
    }

    private static bool IsSheet(ZipArchiveEntry part) =>
        part.FullName.StartsWith("xl/worksheets/", StringComparison.Ordinal);
}

using System.Buffers.Binary;
using System.IO.Compression;
using System.Security;

namespace Opac.Tests.Support;

/// <summary>Writes small workbooks by hand, so that a test decides each cell's stored number and format.</summary>
/// <param name="workbookProperties">The attributes of the workbook's element workbookPr.</param>
internal sealed class Xlsx(string workbookProperties = "")
{
    private const string SpreadsheetNamespace = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string RelationsNamespace = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private const string PackageNamespace = "http://schemas.openxmlformats.org/package/2006/relationships";

    // Lower ids belong to Excel's built-in formats.
    private const int FirstFormatId = 200;

    // An entry in a zip's central directory states the unpacked size this many bytes after its start.
    private const int UnpackedSizeOffset = 24;

    private readonly List<Sheet> sheets = [];
    private readonly List<string> formats = [];

    private static ReadOnlySpan<byte> DirectoryEntrySignature => "PK\u0001\u0002"u8;

    /// <summary>Creates a zip with one empty part, whose directory claims that the part unpacks to that size.</summary>
    public static byte[] CreateWithClaimedSize(string part, int size)
    {
        using var packed = new MemoryStream();
        using (var zip = new ZipArchive(packed, ZipArchiveMode.Create, leaveOpen: true))
        {
            zip.CreateEntry(part);
        }

        var bytes = packed.ToArray();
        var entryStart = bytes.AsSpan().IndexOf(DirectoryEntrySignature);
        BinaryPrimitives.WriteInt32LittleEndian(bytes.AsSpan(entryStart + UnpackedSizeOffset), size);
        return bytes;
    }

    /// <param name="rows">Each cell is either a string or a <see cref="Number"/>.</param>
    public Xlsx AddSheet(string name, params object[][] rows)
    {
        var rowElements = string.Concat(rows.Select((cells, index) => CreateRow(index + 1, cells)));
        var xml = $"<worksheet xmlns='{SpreadsheetNamespace}'><sheetData>{rowElements}</sheetData></worksheet>";
        sheets.Add(new Sheet(sheets.Count, name, xml));
        return this;
    }

    public byte[] ToBytes()
    {
        using var packed = new MemoryStream();
        using (var zip = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            AddPart(zip, "xl/workbook.xml", CreateWorkbookPart());
            AddPart(zip, "xl/_rels/workbook.xml.rels", CreateRelationshipsPart());
            AddPart(zip, "xl/styles.xml", CreateStylesPart());
            foreach (var sheet in sheets)
            {
                AddPart(zip, $"xl/{sheet.Path}", sheet.Xml);
            }
        }

        return packed.ToArray();
    }

    private static void AddPart(ZipArchive zip, string name, string xml)
    {
        using var writer = new StreamWriter(zip.CreateEntry(name).Open());
        writer.Write(xml);
    }

    private static string CreateRelationship(string id, string type, string target) =>
        $"<Relationship Id='{id}' Type='{RelationsNamespace}/{type}' Target='{target}'/>";

    private string CreateRow(int row, object[] cells)
    {
        var cellElements = cells.Select((cell, column) => CreateCell($"{(char)('A' + column)}{row}", cell));
        return $"<row r='{row}'>{string.Concat(cellElements)}</row>";
    }

    private string CreateCell(string reference, object cell)
    {
        if (cell is not Number number)
        {
            return $"<c r='{reference}' t='inlineStr'><is><t>{SecurityElement.Escape((string)cell)}</t></is></c>";
        }

        // Each number gets a style of its own. Style 0 is the default, so the count is the new style's index.
        formats.Add(number.Format);
        return FormattableString.Invariant($"<c r='{reference}' s='{formats.Count}'><v>{number.Value:R}</v></c>");
    }

    private string CreateWorkbookPart()
    {
        var sheetElements = sheets.Select(sheet =>
            $"<sheet name='{sheet.Name}' sheetId='{sheet.Index + 1}' r:id='{sheet.RelationshipId}'/>"
        );
        return $"<workbook xmlns='{SpreadsheetNamespace}' xmlns:r='{RelationsNamespace}'>"
            + $"<workbookPr {workbookProperties}/>"
            + $"<sheets>{string.Concat(sheetElements)}</sheets>"
            + "</workbook>";
    }

    private string CreateRelationshipsPart()
    {
        var toSheets = sheets.Select(sheet => CreateRelationship(sheet.RelationshipId, "worksheet", sheet.Path));
        var toStyles = CreateRelationship("styles", "styles", "styles.xml");
        return $"<Relationships xmlns='{PackageNamespace}'>{string.Concat(toSheets)}{toStyles}</Relationships>";
    }

    private string CreateStylesPart()
    {
        var formatElements = formats.Select(
            (code, index) => $"<numFmt numFmtId='{FirstFormatId + index}' formatCode='{SecurityElement.Escape(code)}'/>"
        );
        var styles = formats.Select((_, index) => $"<xf numFmtId='{FirstFormatId + index}' applyNumberFormat='1'/>");
        return $"<styleSheet xmlns='{SpreadsheetNamespace}'>"
            + $"<numFmts>{string.Concat(formatElements)}</numFmts>"
            + $"<cellXfs><xf numFmtId='0'/>{string.Concat(styles)}</cellXfs>"
            + "</styleSheet>";
    }

    /// <summary>A cell that stores a number, and shows it in a format such as "dd/mm/yyyy".</summary>
    internal sealed record Number(double Value, string Format);

    private sealed record Sheet(int Index, string Name, string Xml)
    {
        public string RelationshipId => $"s{Index}";

        public string Path => $"worksheets/s{Index}.xml";
    }
}

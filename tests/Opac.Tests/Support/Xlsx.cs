using System.IO.Compression;
using System.Security;

namespace Opac.Tests.Support;

/// <summary>Writes small workbooks by hand, so that a test decides each cell's stored number and format.</summary>
internal sealed class Xlsx(string workbookProperties = "")
{
    private const string Main = "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    private readonly List<(string Name, string Xml)> sheets = [];
    private readonly List<string> formats = [];

    /// <summary>A zip whose directory says that its one, empty part has that size.</summary>
    public static byte[] Declaring(string part, int size)
    {
        using var packed = new MemoryStream();
        using (var zip = new ZipArchive(packed, ZipArchiveMode.Create, leaveOpen: true))
        {
            zip.CreateEntry(part);
        }

        var bytes = packed.ToArray();
        BitConverter.GetBytes(size).CopyTo(bytes, bytes.AsSpan().IndexOf("PK\u0001\u0002"u8) + 24);
        return bytes;
    }

    /// <param name="rows">Each cell is text, or a number and its format.</param>
    public Xlsx Sheet(string name, params object[][] rows)
    {
        var xml = rows.Select((cells, row) => $"<row r='{row + 1}'>{string.Concat(cells.Select((cell, column) => Cell($"{(char)('A' + column)}{row + 1}", cell)))}</row>");
        sheets.Add((name, $"<worksheet {Main}><sheetData>{string.Concat(xml)}</sheetData></worksheet>"));
        return this;
    }

    public byte[] Bytes()
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            void Add(string name, string xml)
            {
                using var writer = new StreamWriter(zip.CreateEntry(name).Open());
                writer.Write(xml);
            }

            string Each<T>(List<T> items, Func<T, int, string> xml) => string.Concat(items.Select(xml));
            Add("xl/workbook.xml", $"<workbook {Main} xmlns:r='{Relations}'><workbookPr {workbookProperties}/><sheets>"
                + Each(sheets, (sheet, at) => $"<sheet name='{sheet.Name}' sheetId='{at + 1}' r:id='s{at}'/>") + "</sheets></workbook>");
            Add("xl/_rels/workbook.xml.rels", "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
                + Each(sheets, (_, at) => $"<Relationship Id='s{at}' Type='{Relations}/worksheet' Target='worksheets/s{at}.xml'/>")
                + $"<Relationship Id='styles' Type='{Relations}/styles' Target='styles.xml'/></Relationships>");
            Add("xl/styles.xml", $"<styleSheet {Main}><numFmts>" + Each(formats, (code, at) => $"<numFmt numFmtId='{200 + at}' formatCode='{SecurityElement.Escape(code)}'/>")
                + "</numFmts><cellXfs><xf numFmtId='0'/>" + Each(formats, (_, at) => $"<xf numFmtId='{200 + at}' applyNumberFormat='1'/>") + "</cellXfs></styleSheet>");
            sheets.Index().ToList().ForEach(sheet => Add($"xl/worksheets/s{sheet.Index}.xml", sheet.Item.Xml));
        }

        return bytes.ToArray();
    }

    private string Cell(string reference, object cell)
    {
        if (cell is not (double number, string format))
        {
            return $"<c r='{reference}' t='inlineStr'><is><t>{SecurityElement.Escape((string)cell)}</t></is></c>";
        }

        formats.Add(format);
        return FormattableString.Invariant($"<c r='{reference}' s='{formats.Count}'><v>{number:R}</v></c>");
    }
}

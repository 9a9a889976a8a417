using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Opac.Aggregation;
using Opac.Aggregation.Records;
using Opac.Aggregation.Records.Mapping;
using Opac.Aggregation.Text;

namespace Opac.Targets.Formats;

/// <summary>
/// Reads and writes Opac's own XML for a record, which loses nothing. Nodes of every release exchange it, so the format
/// may only be added to.
/// </summary>
internal static partial class OpacRecord
{
    /// <summary>The format's name as a metadata prefix of OAI-PMH, or as a record schema of SRU.</summary>
    public const string Name = "opac";

    public static XNamespace Namespace { get; } = "urn:opac:record:1";

    public static XElement Write(Record record) =>
        new(Namespace + "record", new XAttribute("identifier", record.Identifier), record.Fields.Select(WriteField));

    /// <summary>
    /// Reads a record of this format, or of Opac's XML export. An element that this installation does not declare is
    /// kept, though queries cannot name it.
    /// </summary>
    /// <returns>Null for any other XML.</returns>
    /// <exception cref="RecordRejectedException">The record is malformed.</exception>
    public static Record? Read(XElement record)
    {
        if (record.Name != Namespace + "record" && !IsExportedRecord(record))
        {
            return null;
        }

        var identifier = ReadAttribute(record, "identifier");
        if (identifier == "")
        {
            throw new RecordRejectedException("its identifier is empty.");
        }

        // An export lists a record's duplicates beside its fields.
        var fields = record.Elements().Where(child => child.Name != "alsoIn").Select(ReadField);
        return new Record(identifier, fields.Where(field => field.Text != ""));
    }

    private static XElement WriteField(Field field)
    {
        var role = field.Role is null ? null : new XAttribute("role", field.Role);
        return new XElement(Namespace + "field", new XAttribute("element", field.Element.Name), role, field.Text);
    }

    private static bool IsExportedRecord(XElement record) =>
        record.Name == "record" && record.Attribute("target") is not null && record.Attribute("identifier") is not null;

    private static Field ReadField(XElement field)
    {
        var name = field.Attribute("element")?.Value ?? FindStandardElement(field.Name)?.Name ?? "";
        if (!ElementNamePattern().IsMatch(name))
        {
            var shownName = CleanText.Excerpt(name == "" ? field.Name.LocalName : name);
            throw new RecordRejectedException($"'{shownName}' is no element.");
        }

        if (Encoding.UTF8.GetByteCount(field.Value) > Limits.ValueBytes)
        {
            throw new RecordRejectedException($"the value for {name} is larger than the limit of 1 MB.");
        }

        var role = ReadAttribute(field, "role");
        return new Field(Element.FromName(name), CleanText.Of(field.Value), role == "" ? null : role);
    }

    private static Element? FindStandardElement(XName name) =>
        Element.Standard.FirstOrDefault(element => DublinCore.GetXmlName(element) == name);

    private static string ReadAttribute(XElement element, string name) =>
        CleanText.Of(element.Attribute(name)?.Value ?? "");

    [GeneratedRegex(@"^[A-Za-z][A-Za-z0-9._-]{0,99}\z")]
    private static partial Regex ElementNamePattern();
}

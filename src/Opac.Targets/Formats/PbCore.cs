using System.Globalization;
using System.Xml.Linq;
using Opac.Aggregation.Records;
using Opac.Aggregation.Text;

namespace Opac.Targets.Formats;

/// <summary>Writes PBCore 2.1, and prepares it for being mapped.</summary>
internal static class PbCore
{
    public const string DocumentName = "pbcoreDescriptionDocument";

    public static XNamespace Namespace { get; } = "http://www.pbcore.org/PBCore/PBCoreNamespace.html";

    /// <summary>
    /// Changes a document's title types to title case. The schema leaves their case open, and the mapping's XPath 1
    /// cannot ignore it.
    /// </summary>
    public static void NormaliseTitleTypes(XElement document)
    {
        foreach (var titleType in document.Elements().Attributes("titleType"))
        {
            titleType.Value = CultureInfo.InvariantCulture.TextInfo.ToTitleCase(titleType.Value.ToLowerInvariant());
        }
    }

    /// <summary>Writes a record as a description document.</summary>
    /// <param name="source">Who gave the record its identifier.</param>
    public static XElement WriteDocument(Record record, string source)
    {
        IEnumerable<Field> Fields(string element) => GetFields(record, Element.FromName(element));

        // The schema wants a title and a description, even if they are empty.
        var emptyTitle = WriteText("pbcoreTitle", "");
        var emptyDescription = WriteText("pbcoreDescription", "");

        // The schema fixes the order of the elements.
        var document = new XElement(Namespace + DocumentName);
        document.Add(WriteEach(Fields("type"), "pbcoreAssetType"));
        document.Add(Fields("date").Select(WriteDate));
        document.Add(Fields("identifier").Select(field => WriteText("pbcoreIdentifier", field.Text, "source", source)));
        document.Add(Fields("title").Select(WriteTitle).DefaultIfEmpty(emptyTitle));
        document.Add(WriteEach(Fields("subject"), "pbcoreSubject"));
        document.Add(WriteEach(Fields("description"), "pbcoreDescription").DefaultIfEmpty(emptyDescription));
        document.Add(Fields("relation").Concat(Fields("source")).Select(WriteRelation));
        document.Add(WriteEachWrapped(Fields("coverage"), "pbcoreCoverage", "coverage"));
        document.Add(WritePeople(Fields("creator"), "pbcoreCreator", "creator"));
        document.Add(WritePeople(Fields("contributor"), "pbcoreContributor", "contributor"));
        document.Add(WritePeople(Fields("publisher"), "pbcorePublisher", "publisher"));
        document.Add(WriteEachWrapped(Fields("rights"), "pbcoreRightsSummary", "rightsSummary"));
        document.Add(WriteInstantiations(record, source));
        document.Add(record.Fields.Where(NeedsAnnotation).Select(WriteAnnotation));
        return document;
    }

    private static IEnumerable<Field> GetFields(Record record, Element element) =>
        record.FieldsWithIdentifier.Where(field => element.Covers(field.Element));

    private static XElement WriteDate(Field field)
    {
        var dateType = field.Element.Name switch
        {
            "date.issued" => "broadcast",
            "date.created" => "created",
            "date.modified" => "revised",
            _ => null,
        };
        return WriteText("pbcoreAssetDate", field.Text, "dateType", dateType);
    }

    private static XElement WriteTitle(Field field)
    {
        var titleType = field.Element == Element.Title ? null : "Alternative";
        return WriteText("pbcoreTitle", field.Text, "titleType", titleType);
    }

    private static XElement WriteRelation(Field field)
    {
        var relationType = field.Element.Name switch
        {
            "relation.isPartOf" => "Is Part Of",
            "relation.hasPart" => "Has Part",
            "relation.isVersionOf" => "Is Version Of",
            "relation.replaces" => "Replaces",
            "relation.requires" => "Requires",
            "source" => "Derived From",
            _ => "Is Related To",
        };
        return new XElement(
            Namespace + "pbcoreRelation",
            WriteText("pbcoreRelationType", relationType),
            WriteText("pbcoreRelationIdentifier", field.Text)
        );
    }

    private static IEnumerable<XElement> WritePeople(IEnumerable<Field> people, string wrapper, string name)
    {
        foreach (var person in people)
        {
            var role = person.Role is null ? null : WriteText(name + "Role", person.Role);
            yield return new XElement(Namespace + wrapper, WriteText(name, person.Text), role);
        }
    }

    // An instantiation has room for one medium, one format and one duration, so a record may need several.
    private static IEnumerable<XElement> WriteInstantiations(Record record, string source)
    {
        var formats = record.FieldsIn(Element.FromName("format")).ToLookup(GetFormatName, field => field.Text);
        var languages = WriteEach(record.FieldsIn(Element.Language).Where(IsLanguageCode), "instantiationLanguage")
            .ToList();

        // The languages go into the first instantiation, which has to exist for them even without a format.
        var minCount = languages.Count > 0 ? 1 : 0;
        var count = formats.Select(values => values.Count()).Append(minCount).Max();
        for (var index = 0; index < count; index++)
        {
            yield return new XElement(
                Namespace + "pbcoreInstantiation",
                WriteText("instantiationIdentifier", record.Identifier, "source", source),
                WriteIfPresent("instantiationPhysical", formats["format.medium"].ElementAtOrDefault(index)),
                WriteIfPresent("instantiationDigital", formats["format"].ElementAtOrDefault(index)),
                WriteText("instantiationLocation", source),
                WriteIfPresent("instantiationDuration", formats["format.extent"].ElementAtOrDefault(index)),
                index == 0 ? languages : null
            );
        }
    }

    private static string GetFormatName(Field field) => field.Element.IsStandard ? field.Element.Name : "format";

    private static bool IsLanguageCode(Field language) => Languages.FindCode(language.Text) == language.Text;

    // PBCore has no element for an installation's own elements, or for a language that is not given by its code.
    private static bool NeedsAnnotation(Field field)
    {
        var isStandard = Element.FromName(field.Element.BaseName).IsStandard;
        return !isStandard || (field.Element == Element.Language && !IsLanguageCode(field));
    }

    private static XElement WriteAnnotation(Field field) =>
        WriteText("pbcoreAnnotation", field.Text, "annotationType", field.Element.Name);

    private static IEnumerable<XElement> WriteEach(IEnumerable<Field> fields, string name) =>
        fields.Select(field => WriteText(name, field.Text));

    private static IEnumerable<XElement> WriteEachWrapped(IEnumerable<Field> fields, string wrapper, string name) =>
        fields.Select(field => new XElement(Namespace + wrapper, WriteText(name, field.Text)));

    private static XElement? WriteIfPresent(string name, string? text) => text is null ? null : WriteText(name, text);

    private static XElement WriteText(string name, string text) => new(Namespace + name, text);

    /// <param name="attributeValue">Null to leave the attribute out.</param>
    private static XElement WriteText(string name, string text, string attributeName, string? attributeValue)
    {
        var element = WriteText(name, text);
        element.SetAttributeValue(attributeName, attributeValue);
        return element;
    }
}

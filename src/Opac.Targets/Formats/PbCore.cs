using System.Xml.Linq;
using Opac.Aggregation.Records;
using Opac.Aggregation.Text;

namespace Opac.Targets.Formats;

/// <summary>Writes PBCore 2.1, whose elements have a fixed order.</summary>
internal static class PbCore
{
    public static XNamespace Namespace { get; } = "http://www.pbcore.org/PBCore/PBCoreNamespace.html";

    /// <summary>The schema leaves their case open, and XPath 1 cannot ignore it.</summary>
    public static XElement WithUsualTitleTypes(XElement record)
    {
        record.Elements().Attributes("titleType").ToList()
            .ForEach(type => type.Value = System.Globalization.CultureInfo.InvariantCulture.TextInfo.ToTitleCase(type.Value.ToLowerInvariant()));
        return record;
    }

    /// <param name="source">Who gave the record its identifier.</param>
    public static XElement Document(Record record, string source)
    {
        IEnumerable<Field> Of(string element) => record.FieldsWithIdentifier.Where(field => Element.FromName(element).Covers(field.Element));
        IEnumerable<XElement> Each(string element, string name) => Of(element).Select(field => Text(name, field.Text));
        IEnumerable<XElement> People(string element) => Of(element).Select(field =>
            new XElement(Namespace + $"pbcore{char.ToUpperInvariant(element[0])}{element[1..]}", Text(element, field.Text), field.Role is null ? null : Text(element + "Role", field.Role)));

        return new XElement(
            Namespace + "pbcoreDescriptionDocument",
            Each("type", "pbcoreAssetType"),
            Of("date").Select(field => Text(
                "pbcoreAssetDate", field.Text, "dateType", field.Element.Name switch { "date.issued" => "broadcast", "date.created" => "created", "date.modified" => "revised", _ => null })),
            Of("identifier").Select(field => Text("pbcoreIdentifier", field.Text, "source", source)),
            // The schema wants a title and a description, even if they are empty.
            Of("title").Select(field => Text("pbcoreTitle", field.Text, "titleType", field.Element == Element.Title ? null : "Alternative")).DefaultIfEmpty(Text("pbcoreTitle", "")),
            Each("subject", "pbcoreSubject"),
            Each("description", "pbcoreDescription").DefaultIfEmpty(Text("pbcoreDescription", "")),
            Of("relation").Concat(Of("source")).Select(field =>
                new XElement(Namespace + "pbcoreRelation", Text("pbcoreRelationType", RelationOf(field.Element)), Text("pbcoreRelationIdentifier", field.Text))),
            Each("coverage", "coverage").Select(coverage => new XElement(Namespace + "pbcoreCoverage", coverage)),
            People("creator"),
            People("contributor"),
            People("publisher"),
            Each("rights", "rightsSummary").Select(rights => new XElement(Namespace + "pbcoreRightsSummary", rights)),
            Instantiations(record, source),
            record.Fields.Where(field => !Element.FromName(field.Element.BaseName).IsStandard || (field.Element == Element.Language && !IsCode(field)))
                .Select(field => Text("pbcoreAnnotation", field.Text, "annotationType", field.Element.Name)));
    }

    private static bool IsCode(Field language) => Languages.FindCode(language.Text) == language.Text;

    private static string RelationOf(Element element) => element.Name switch
    {
        "relation.isPartOf" => "Is Part Of",
        "relation.hasPart" => "Has Part",
        "relation.isVersionOf" => "Is Version Of",
        "relation.replaces" => "Replaces",
        "relation.requires" => "Requires",
        "source" => "Derived From",
        _ => "Is Related To",
    };

    // Each has room for one medium, format and duration.
    private static IEnumerable<XElement> Instantiations(Record record, string source)
    {
        var formats = record.FieldsIn(Element.FromName("format")).ToLookup(field => field.Element.IsStandard ? field.Element.Name : "format", field => field.Text);
        var languages = record.FieldsIn(Element.Language).Where(IsCode).Select(field => Text("instantiationLanguage", field.Text)).ToList();
        XElement? At(int index, string element, string name) => formats[element].ElementAtOrDefault(index) is { } text ? Text(name, text) : null;

        return Enumerable.Range(0, formats.Select(same => same.Count()).Append(Math.Min(1, languages.Count)).Max()).Select(index => new XElement(
            Namespace + "pbcoreInstantiation",
            Text("instantiationIdentifier", record.Identifier, "source", source),
            At(index, "format.medium", "instantiationPhysical"),
            At(index, "format", "instantiationDigital"),
            Text("instantiationLocation", source),
            At(index, "format.extent", "instantiationDuration"),
            index == 0 ? languages : null));
    }

    private static XElement Text(string name, string text, string? attribute = null, string? value = null) =>
        new(Namespace + name, value is null ? null : new XAttribute(attribute!, value), text);
}

using System.Xml.Linq;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Targets;
using Opac.Targets.Formats;

namespace Opac.Access.Export;

/// <summary>Writes a result as XML, with the records' values in the Dublin Core namespaces.</summary>
internal static class ResultXml
{
    /// <summary>The declarations of the namespaces, for the root element.</summary>
    public static XAttribute[] Namespaces => [DublinCore.PrefixDeclaration, DublinCore.TermsPrefixDeclaration];

    public static void Write(SearchResult result, IReadOnlyList<NoticeJson> notices, TextWriter output)
    {
        var outcomes = result.Outcomes.Select(CreateOutcome);
        var records = result.Records.Select(CreateRecord);
        output.WriteLine(new XElement("results", Namespaces, outcomes, notices.Select(CreateNotice), records));
    }

    public static XElement CreateNotice(NoticeJson notice) =>
        new("notice", CreateAttribute("code", notice.Code), CreateAttribute("offer", notice.Offer), notice.Message);

    public static XElement CreateOutcome(TargetOutcome outcome) =>
        new(
            "target",
            CreateAttribute("id", outcome.Target.Id),
            CreateAttribute("status", outcome.StatusName),
            CreateAttribute("total", outcome.Total),
            CreateAttribute("exact", outcome.IsTotalExact),
            CreateAttribute("message", outcome.Message)
        );

    public static XElement CreateRecord(FoundRecord found)
    {
        var values = found.Record.Fields.Select(CreateValue);
        var duplicates = found.Duplicates.Select(duplicate => new XElement("alsoIn", CreateReference(duplicate)));
        var missingWords = found.MissingWords.Select(word => new XElement("missingWord", word));
        return new XElement("record", CreateReference(found), values, duplicates, missingWords);
    }

    private static XAttribute[] CreateReference(FoundRecord found) =>
        [new("target", found.Target.Id), new("identifier", found.Record.Identifier)];

    private static XElement CreateValue(Field field)
    {
        var role = CreateAttribute("role", field.Role);
        if (field.Element.IsStandard)
        {
            return new XElement(DublinCore.GetXmlName(field.Element), role, field.Text);
        }

        // An element that the site has declared has no name in Dublin Core.
        return new XElement("field", CreateAttribute("element", field.Element.Name), role, field.Text);
    }

    /// <returns>Null if there is no value, so that the attribute is left out.</returns>
    private static XAttribute? CreateAttribute(string name, object? value) =>
        value is null ? null : new XAttribute(name, value);
}

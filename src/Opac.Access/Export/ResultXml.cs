using System.Xml.Linq;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Targets;
using Opac.Targets.Formats;

namespace Opac.Access.Export;

/// <summary>A result as XML, with the records in the Dublin Core namespaces.</summary>
internal static class ResultXml
{
    public static XAttribute[] Namespaces => [DublinCore.Prefix, DublinCore.TermsPrefix];

    public static void Write(SearchResult result, TextWriter output) => output.WriteLine(new XElement("results", Namespaces, result.Targets.Select(Of), result.Records.Select(Of)));

    public static XElement Of(TargetOutcome outcome) => new(
        "target",
        Attribute("id", outcome.Target.Id),
        Attribute("status", outcome.StatusName),
        Attribute("total", outcome.Total),
        Attribute("exact", outcome.IsExact),
        Attribute("message", outcome.Message));

    public static XElement Of(FoundRecord found) =>
        new("record", Reference(found), found.Record.Fields.Select(Value), found.AlsoIn.Select(twin => new XElement("alsoIn", Reference(twin))));

    private static XAttribute[] Reference(FoundRecord found) => [new("target", found.Target.Id), new("identifier", found.Record.Identifier)];

    private static XElement Value(Field field) => field.Element switch
    {
        { IsStandard: false } declared => new XElement("field", Attribute("element", declared.Name), Attribute("role", field.Role), field.Text),
        var element => new XElement(DublinCore.NameOf(element), Attribute("role", field.Role), field.Text),
    };

    private static XAttribute? Attribute(string name, object? value) => value is null ? null : new XAttribute(name, value);
}

using System.Xml.Linq;
using Opac.Access.Library;
using Opac.Access.Sru.Cql;
using Opac.Aggregation;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Site.Settings;
using Opac.Aggregation.Text;
using Opac.Targets.Formats;

namespace Opac.Access.Sru;

/// <summary>The ZeeRex record that describes the server.</summary>
internal static class SruExplanation
{
    public static XNamespace Namespace { get; } = "http://explain.z3950.org/dtd/2.0/";

    /// <param name="archive">Null for all of them.</param>
    public static XElement Of(HttpRequest request, string version, SiteSettings site, TargetDefinition? archive)
    {
        var description = (archive?.Presentation ?? site.Presentation).Description.In(Languages.English);
        return Node(
            "explain",
            Node(
                "serverInfo", Attribute("protocol", "SRU"), Attribute("version", version), Attribute("transport", request.Scheme), Attribute("method", "GET POST"),
                Node("host", request.Host.Host), Node("port", request.Host.Port ?? (request.IsHttps ? 443 : 80)),
                Node("database", $"{request.PathBase}/sru{(archive is null ? "" : "/" + archive.Id)}".TrimStart('/'))),
            Node("databaseInfo", Node("title", (archive?.Name ?? site.Name).In(Languages.English)), description == "" ? null : Node("description", description)),
            Node(
                "indexInfo",
                CqlTranslator.ContextSets.Select(set => Node("set", Attribute("name", set.Prefix), Attribute("identifier", set.Identifier))),
                Index("cql", "serverChoice", scans: true), Index("cql", "allRecords"), Index("bath", "name", scans: true), Index("opac", "concept"),
                site.Elements.All.Select(element => !element.IsStandard ? Index("opac", element.Name, scans: !element.IsDate)
                    : Index(element.Name == element.BaseName ? "dc" : "dcterms", DublinCore.NameOf(element).LocalName, !element.IsDate, sorts: element.Name is "title" or "date"))),
            Node("schemaInfo", RecordSchema.All.Select(schema => Node("schema", Attribute("identifier", schema.Identifier), Attribute("name", schema.Name), Node("title", schema.Title)))),
            Node(
                "configInfo",
                Setting("default", "numberOfRecords", 10), Setting("default", "retrieveSchema", "dc"), Setting("default", "contextSet", "dc"),
                    Setting("setting", "maximumRecords", Limits.PageSize),
                "= == adj all any within < <= > >= <>".Split(' ').Select(relation => Setting("supports", "relation", relation)),
                "relevant stem unmasked".Split(' ').Select(modifier => Setting("supports", "relationModifier", modifier)),
                Setting("supports", "proximity", ""), Setting("supports", "sort", ""), Setting("supports", "maskingCharacter", "*")));
    }

    private static XElement Index(string set, string name, bool scans = false, bool sorts = false) =>
        Node("index", Attribute("search", true), Attribute("scan", scans), Attribute("sort", sorts), Node("title", name), Node("map", Node("name", Attribute("set", set), name)));

    private static XElement Setting(string kind, string type, object value) => Node(kind, Attribute("type", type), value);

    private static XElement Node(string name, params object?[] content) => new(Namespace + name, content);

    private static XAttribute Attribute(string name, object value) => new(name, value);
}

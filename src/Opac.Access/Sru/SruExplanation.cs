using System.Xml.Linq;
using Opac.Access.Library;
using Opac.Access.Sru.Cql;
using Opac.Aggregation;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Site.Settings;
using Opac.Aggregation.Text;
using Opac.Targets.Formats;

namespace Opac.Access.Sru;

/// <summary>Writes the ZeeRex record with which the server answers the operation "explain".</summary>
internal static class SruExplanation
{
    private const int HttpPort = 80;
    private const int HttpsPort = 443;

    private static readonly string[] Relations = ["=", "==", "adj", "all", "any", "within", "<", "<=", ">", ">=", "<>"];
    private static readonly string[] RelationModifiers = ["relevant", "stem", "unmasked"];

    public static XNamespace Namespace { get; } = "http://explain.z3950.org/dtd/2.0/";

    /// <param name="archive">The archive to describe, or null for the database of all archives.</param>
    public static XElement Write(HttpRequest request, string version, SiteSettings site, TargetDefinition? archive) =>
        Node(
            "explain",
            WriteServerInfo(request, version, archive),
            WriteDatabaseInfo(site, archive),
            WriteIndexInfo(site.Elements),
            Node("schemaInfo", RecordSchema.All.Select(WriteSchema)),
            WriteConfigInfo()
        );

    private static XElement WriteServerInfo(HttpRequest request, string version, TargetDefinition? archive)
    {
        var defaultPort = request.IsHttps ? HttpsPort : HttpPort;
        var path = archive is null ? $"{request.PathBase}/sru" : $"{request.PathBase}/sru/{archive.Id}";
        return Node(
            "serverInfo",
            new XAttribute("protocol", "SRU"),
            new XAttribute("version", version),
            new XAttribute("transport", request.Scheme),
            new XAttribute("method", "GET POST"),
            Node("host", request.Host.Host),
            Node("port", request.Host.Port ?? defaultPort),
            Node("database", path.TrimStart('/'))
        );
    }

    private static XElement WriteDatabaseInfo(SiteSettings site, TargetDefinition? archive)
    {
        var title = (archive?.Name ?? site.Name).In(Languages.English);
        var description = (archive?.Presentation ?? site.Presentation).Description.In(Languages.English);
        return Node("databaseInfo", Node("title", title), description == "" ? null : Node("description", description));
    }

    private static XElement WriteIndexInfo(ElementSet elements) =>
        Node(
            "indexInfo",
            CqlIndexes.ContextSets.Select(WriteContextSet),
            WriteIndex("cql", "serverChoice", canScan: true),
            WriteIndex("cql", "allRecords"),
            WriteIndex("bath", "name", canScan: true),
            WriteIndex("opac", "concept"),
            elements.All.Select(WriteElementIndex)
        );

    private static XElement WriteContextSet(CqlPrefix set) =>
        Node("set", new XAttribute("name", set.Name!), new XAttribute("identifier", set.Identifier));

    private static XElement WriteElementIndex(Element element)
    {
        var canScan = !element.IsDate;
        if (!element.IsStandard)
        {
            return WriteIndex("opac", element.Name, canScan);
        }

        var contextSet = element.Name == element.BaseName ? "dc" : "dcterms";
        var canSort = element.Name is "title" or "date";
        return WriteIndex(contextSet, DublinCore.GetXmlName(element).LocalName, canScan, canSort);
    }

    private static XElement WriteIndex(string contextSet, string name, bool canScan = false, bool canSort = false) =>
        Node(
            "index",
            new XAttribute("search", true),
            new XAttribute("scan", canScan),
            new XAttribute("sort", canSort),
            Node("title", name),
            Node("map", Node("name", new XAttribute("set", contextSet), name))
        );

    private static XElement WriteSchema(RecordSchema schema) =>
        Node(
            "schema",
            new XAttribute("identifier", schema.Identifier),
            new XAttribute("name", schema.Name),
            Node("title", schema.Title)
        );

    private static XElement WriteConfigInfo() =>
        Node(
            "configInfo",
            WriteSetting("default", "numberOfRecords", SruServer.DefaultRecordCount),
            WriteSetting("default", "retrieveSchema", RecordSchema.Default.Name),
            WriteSetting("default", "contextSet", "dc"),
            WriteSetting("setting", "maximumRecords", Limits.PageSize),
            Relations.Select(relation => WriteSetting("supports", "relation", relation)),
            RelationModifiers.Select(modifier => WriteSetting("supports", "relationModifier", modifier)),
            WriteSetting("supports", "proximity", ""),
            WriteSetting("supports", "sort", ""),
            WriteSetting("supports", "maskingCharacter", "*"),
            WriteSetting("supports", "maskingCharacter", "?")
        );

    private static XElement WriteSetting(string name, string type, object value) =>
        Node(name, new XAttribute("type", type), value);

    private static XElement Node(string name, params object?[] content) => new(Namespace + name, content);
}

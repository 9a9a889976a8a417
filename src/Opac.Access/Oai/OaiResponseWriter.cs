using System.Xml.Linq;
using System.Xml.Schema;
using NodaTime;
using Opac.Access.Library;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Site.Settings;
using Opac.Aggregation.Text;
using Opac.Import.Harvest;

namespace Opac.Access.Oai;

/// <summary>Writes the XML of OAI-PMH's responses.</summary>
/// <param name="siteUrl">The address of the site as the harvester has reached it, without a slash at its end.</param>
internal sealed class OaiResponseWriter(SiteSettings settings, string siteUrl)
{
    private static readonly XNamespace Oai = "http://www.openarchives.org/OAI/2.0/";
    private static readonly XNamespace Xsi = XmlSchema.InstanceNamespace;

    private string BaseUrl => siteUrl + "/oai";

    /// <summary>Writes the element that is named as the verb, and holds its answer.</summary>
    public static XElement WriteAnswer(string verb, List<XElement> content) => new(Oai + verb, content);

    public static XElement WriteError(OaiException error) =>
        new(Oai + "error", new XAttribute("code", error.Code), error.Message);

    public static XElement WriteSet(TargetDefinition catalogue)
    {
        var name = catalogue.Name.In(Languages.English);
        return new XElement(Oai + "set", WriteText("setSpec", catalogue.Id), WriteText("setName", name));
    }

    /// <param name="token">The token, or null for the empty element that ends a list of several pages.</param>
    public static XElement WriteResumptionToken(string? token) => WriteText("resumptionToken", token);

    /// <param name="request">The request to repeat, or null if it is not valid.</param>
    /// <param name="content">The answer or the error.</param>
    public XElement WriteResponse(Instant now, OaiRequest? request, XElement content) =>
        new(
            Oai + "OAI-PMH",
            new XAttribute(XNamespace.Xmlns + "xsi", Xsi),
            new XAttribute(Xsi + "schemaLocation", $"{Oai} {Oai}OAI-PMH.xsd"),
            WriteText("responseDate", OaiDatestamps.Format(now)),
            WriteRequest(request),
            content
        );

    public List<XElement> WriteIdentity(Instant earliestDatestamp) =>
        [
            WriteText("repositoryName", settings.Name.In(Languages.English)),
            WriteText("baseURL", BaseUrl),
            WriteText("protocolVersion", "2.0"),
            WriteText("adminEmail", settings.Oai.AdminEmail),
            WriteText("earliestDatestamp", OaiDatestamps.Format(earliestDatestamp)),
            WriteText("deletedRecord", "persistent"),
            WriteText("granularity", OaiDatestamps.Granularity),
            WriteText("compression", "gzip"),
        ];

    public XElement WriteFormat(RecordSchema format) =>
        new(
            Oai + "metadataFormat",
            WriteText("metadataPrefix", format.Name),
            WriteText("schema", SchemaUrlOf(format)),
            WriteText("metadataNamespace", format.Namespace.NamespaceName)
        );

    public XElement WriteHeader(OaiItem item)
    {
        var identifier = OaiNames.FormatIdentifier(settings.Oai.Repository, item.Set, item.Change.Identifier);
        return new XElement(
            Oai + "header",
            item.Change.IsDeletion ? new XAttribute("status", "deleted") : null,
            WriteText("identifier", identifier),
            WriteText("datestamp", OaiDatestamps.Format(item.Datestamp)),
            WriteText("setSpec", item.Set)
        );
    }

    /// <summary>Writes a record. A deleted one has only its header.</summary>
    public XElement WriteRecord(OaiItem item, RecordSchema format)
    {
        var element = new XElement(Oai + "record", WriteHeader(item));
        if (item.Change.Record is { } record)
        {
            var metadata = format.Write(record, item.Set);
            metadata.Add(new XAttribute(Xsi + "schemaLocation", $"{format.Namespace} {SchemaUrlOf(format)}"));
            element.Add(new XElement(Oai + "metadata", metadata));
        }

        return element;
    }

    private static XElement WriteText(string name, string? text) => new(Oai + name, text);

    private XElement WriteRequest(OaiRequest? request)
    {
        var element = WriteText("request", BaseUrl);
        if (request is null)
        {
            return element;
        }

        element.Add(new XAttribute(OaiArgument.Verb, request.Verb));
        foreach (var (name, value) in request.Arguments)
        {
            element.Add(new XAttribute(name, value));
        }

        return element;
    }

    private string SchemaUrlOf(RecordSchema format) =>
        format.Location.StartsWith('/') ? siteUrl + format.Location : format.Location;
}

using System.Data.Common;
using System.Xml.Linq;
using System.Xml.Schema;
using NodaTime;
using NodaTime.Text;
using Opac.Access.Http;
using Opac.Access.Library;
using Opac.Aggregation.Searching;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Site.Settings;
using Opac.Aggregation.Storage;
using Opac.Aggregation.Text;
using Opac.Import.Harvest;
using Opac.Targets.Catalogue;
using Opac.Targets.Catalogue.Store;

namespace Opac.Access.Oai;

/// <summary>OAI-PMH 2.0 over the change logs of the local catalogues that the caller may search.</summary>
internal sealed class OaiProvider(HttpContext http, SearchService search, SiteSettings settings, Caller caller, Instant now)
{
    private static readonly XNamespace Oai = "http://www.openarchives.org/OAI/2.0/", Instance = XmlSchema.InstanceNamespace;

    // SRU's wrapper for Dublin Core has no use here.
    private static readonly List<RecordSchema> Formats = [.. RecordSchema.All.Where(schema => schema.Name != "dc")];

    private readonly List<LocalCatalogue> catalogues = [.. search.Choose([], caller).Select(archive => archive.Target).OfType<LocalCatalogue>()];
    private readonly string site = $"{http.Request.Scheme}://{http.Request.Host}{http.Request.PathBase}";

    // The time is taken before anything is read, so that a harvest from it misses nothing.
    public static Task<IResult> ServeAsync(HttpContext http, SiteSnapshot site, Caller caller, IClock clock) =>
        new OaiProvider(http, site.Search, site.Settings, caller, clock.GetCurrentInstant()).AnswerAsync();

    private static XElement Text(string name, object? content) => new(Oai + name, content);

    private static RecordSchema FormatOf(string? prefix) => Formats.Find(schema => schema.Name == prefix)
        ?? throw new OaiException("cannotDisseminateFormat", $"Expected one of: {string.Join(", ", Formats.Select(schema => schema.Name))}.");

    private async Task<IResult> AnswerAsync()
    {
        var (asked, content) = (Text("request", site + "/oai"), (XElement?)null);
        try
        {
            var request = new OaiRequest(await HttpParameters.ReadAsync(http.Request));
            asked.Add(new XAttribute("verb", request.Verb), request.Arguments.Select(argument => new XAttribute(argument.Key, argument.Value)));
            content = Text(request.Verb, request.Verb switch
            {
                "Identify" => Identify(),
                "ListMetadataFormats" => ListFormats(request["identifier"]),
                "ListSets" => request["resumptionToken"] is null ? ListSets() : throw OaiList.BadToken,
                "GetRecord" => [RecordOf(Find(request["identifier"]!), FormatOf(request["metadataPrefix"]))],
                _ => List(request),
            });
        }
        catch (OaiException fault)
        {
            content = Text("error", new object[] { new XAttribute("code", fault.Code), fault.Message });
        }
        catch (Exception fault) when (StoreFailure.Is(fault) && fault is not DbException)
        {
            // The protocol has no error for that, and an empty list would pass for the truth.
            throw new TargetException("A catalogue's stored records cannot be read just now.", fault);
        }

        http.Response.Headers[OaiNames.NodeHeader] = "1";
        return XmlAnswer.Of(new XElement(
            Oai + "OAI-PMH", new XAttribute(XNamespace.Xmlns + "xsi", Instance), new XAttribute(Instance + "schemaLocation", $"{Oai} {Oai}OAI-PMH.xsd"),
            Text("responseDate", InstantPattern.General.Format(now)), asked, content));
    }

    private List<XElement> Identify() =>
    [
        Text("repositoryName", settings.Name.In(Languages.English)), Text("baseURL", site + "/oai"), Text("protocolVersion", "2.0"), Text("adminEmail", settings.Oai.AdminEmail),
        Text("earliestDatestamp", InstantPattern.General.Format(catalogues.Min(catalogue => Read(catalogue, log => log.Earliest)) ?? Instant.FromUnixTimeSeconds(0))),
        Text("deletedRecord", "persistent"), Text("granularity", "YYYY-MM-DDThh:mm:ssZ"), Text("compression", "gzip"),
    ];

    private List<XElement> ListFormats(string? identifier)
    {
        if (identifier is not null)
        {
            // Every record has every format, so it only has to exist.
            Find(identifier);
        }

        return Formats.ConvertAll(schema =>
            Text("metadataFormat", new[] { Text("metadataPrefix", schema.Name), Text("schema", LocationOf(schema)), Text("metadataNamespace", schema.Namespace.NamespaceName) }));
    }

    private List<XElement> ListSets() => catalogues.Count == 0 ? throw new OaiException("noSetHierarchy", "There is no local catalogue.")
        : catalogues.ConvertAll(catalogue => Text("set", new[] { Text("setSpec", catalogue.Definition.Id), Text("setName", catalogue.Definition.Name.In(Languages.English)) }));

    private List<XElement> List(OaiRequest request)
    {
        var token = request["resumptionToken"];
        var list = token is null ? new OaiList(request["metadataPrefix"]!, request["set"], request.From?.ToUnixTimeSeconds(), request.Before?.ToUnixTimeSeconds(), []) : OaiList.Parse(token);
        var chosen = catalogues.FindAll(catalogue => list.Set is null || catalogue.Definition.Id.Equals(list.Set, StringComparison.OrdinalIgnoreCase));
        var format = token is not null && (chosen.Count == 0 || !Formats.Exists(schema => schema.Name == list.Format)) ? throw OaiList.BadToken : FormatOf(list.Format);
        TellMarks(chosen, list.Set is null);

        var (records, hasMore) = list.Advance(chosen, now);
        return records.Count == 0 ? throw new OaiException("noRecordsMatch", "No record fits.") :
        [
            .. records.Select(record => request.Verb == "ListRecords" ? RecordOf(record, format) : HeaderOf(record)),
            .. hasMore || token is not null ? [Text("resumptionToken", hasMore ? list.ToToken() : null)] : Array.Empty<XElement>(),
        ];
    }

    // Dates cannot tell another Opac of records that a restore has taken away, or of a whole catalogue that has come or gone.
    private void TellMarks(List<LocalCatalogue> chosen, bool isWholeNode)
    {
        http.Response.Headers[OaiNames.MarkHeader] = string.Join(',', chosen.Select(one => $"{one.Definition.Id}:{one.Files.Read(log => log.Head)}").DefaultIfEmpty("-"));
        var marks = http.Request.Headers[OaiNames.MarkHeader].ToString().Split(',').Select(mark => mark.Split(':', 2)).Where(mark => mark.Length == 2).ToList();
        bool HasPassed(string[] mark) => chosen.Find(one => one.Definition.Id == mark[0]) is not { } catalogue ? !isWholeNode
            : LogMark.Parse(mark[1]) is { } parsed && catalogue.Files.Read(log => log.HasPassed(parsed));

        if (http.Request.Headers.ContainsKey(OaiNames.MarkHeader) && (!marks.TrueForAll(HasPassed) || chosen.Exists(one => !marks.Exists(mark => mark[0] == one.Definition.Id))))
        {
            http.Response.Headers[OaiNames.RewoundHeader] = "1";
        }
    }

    private (string Set, DatedChange Change) Find(string identifier) =>
        OaiNames.Parse(identifier) is var (set, own) && catalogues.Find(catalogue => catalogue.Definition.Id == set) is { } holder && Read(holder, log => log.Find(own)) is { } change
            ? (set, change)
            : throw new OaiException("idDoesNotExist", "There is no such record.");

    private T Read<T>(LocalCatalogue catalogue, Func<DatedLog, T> read)
    {
        using var connection = catalogue.Files.Store.Open();
        return read(new DatedLog(connection, now));
    }

    private string LocationOf(RecordSchema schema) => (schema.Location.StartsWith('/') ? site : "") + schema.Location;

    private XElement HeaderOf((string Set, DatedChange Change) found) => new(
        Oai + "header",
        found.Change.Change.Body is null ? new XAttribute("status", "deleted") : null,
        Text("identifier", OaiNames.IdentifierOf(settings.Oai.Repository, found.Set, found.Change.Change.Identifier)),
        Text("datestamp", InstantPattern.General.Format(found.Change.At)),
        Text("setSpec", found.Set));

    private XElement RecordOf((string Set, DatedChange Change) found, RecordSchema format)
    {
        var metadata = found.Change.Change.Record is { } record ? format.Write(record, found.Set) : null;
        metadata?.Add(new XAttribute(Instance + "schemaLocation", $"{format.Namespace} {LocationOf(format)}"));
        return new XElement(Oai + "record", HeaderOf(found), metadata is null ? null : Text("metadata", metadata));
    }
}

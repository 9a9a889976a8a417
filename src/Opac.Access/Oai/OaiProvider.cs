using System.Data.Common;
using System.Xml.Linq;
using NodaTime;
using Opac.Access.Http;
using Opac.Access.Library;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Site.Settings;
using Opac.Aggregation.Storage;
using Opac.Import.Harvest;
using Opac.Targets.Catalogue;

namespace Opac.Access.Oai;

/// <summary>
/// Answers one request of OAI-PMH 2.0 from the change logs of the catalogues that the caller may search. Each
/// catalogue is a set.
/// </summary>
internal sealed class OaiProvider(
    HttpContext http,
    List<IHarvestable> catalogues,
    OaiResponseWriter writer,
    Instant now
)
{
    // SRU's wrapper for Dublin Core has no use here.
    private static readonly List<RecordSchema> Formats = [.. RecordSchema.All.Where(schema => schema.Name != "dc")];

    public static Task<IResult> ServeAsync(HttpContext http, SiteSnapshot site, Caller caller, IClock clock)
    {
        // The time is taken before anything is read, so that a harvest from that time misses nothing.
        var now = clock.GetCurrentInstant();
        var archives = site.Search.GetArchives([], caller);
        var catalogues = archives.Select(archive => archive.Target).OfType<IHarvestable>().ToList();
        var siteUrl = $"{http.Request.Scheme}://{http.Request.Host}{http.Request.PathBase}";
        return new OaiProvider(http, catalogues, new OaiResponseWriter(site.Settings, siteUrl), now).RespondAsync();
    }

    private static RecordSchema? FindFormat(string? prefix) => Formats.Find(format => format.Name == prefix);

    private static RecordSchema GetFormat(string? prefix)
    {
        if (FindFormat(prefix) is { } format)
        {
            return format;
        }

        var names = string.Join(", ", Formats.Select(candidate => candidate.Name));
        throw OaiException.CannotDisseminateFormat($"Expected one of: {names}.");
    }

    private async Task<IResult> RespondAsync()
    {
        OaiRequest? request = null;
        XElement content;
        try
        {
            request = OaiRequest.Parse(await HttpParameters.ReadAsync(http.Request));
            content = OaiResponseWriter.WriteAnswer(request.Verb, Answer(request));
        }
        catch (OaiException exception)
        {
            content = OaiResponseWriter.WriteError(exception);
        }
        catch (Exception exception) when (StoreFailure.IsStoreFailure(exception) && exception is not DbException)
        {
            // The protocol has no error for this, and an empty list would pass for the truth. A failure of the
            // database passes on, and gets the same answer as at every other entrance.
            throw new TargetException("A catalogue's stored records cannot be read just now.", exception);
        }

        http.Response.Headers[OaiNames.NodeHeader] = "1";
        return XmlAnswer.Create(writer.WriteResponse(now, request, content));
    }

    private List<XElement> Answer(OaiRequest request) =>
        request.Verb switch
        {
            OaiVerb.Identify => Identify(),
            OaiVerb.ListMetadataFormats => ListFormats(request),
            OaiVerb.ListSets => ListSets(request),
            OaiVerb.GetRecord => GetRecord(request),
            _ => ListItems(request),
        };

    private List<XElement> Identify()
    {
        var earliestDatestamp = catalogues.Min(FindEarliestTime) ?? NodaConstants.UnixEpoch;
        return writer.WriteIdentity(earliestDatestamp);
    }

    private Instant? FindEarliestTime(IHarvestable catalogue)
    {
        using var log = catalogue.OpenDatedLog(now);
        return log.FindEarliestTime();
    }

    private List<XElement> ListFormats(OaiRequest request)
    {
        // Every record has every format, so it only has to exist.
        if (request.Identifier is { } identifier && FindItem(identifier) is null)
        {
            throw OaiException.IdDoesNotExist();
        }

        return Formats.ConvertAll(writer.WriteFormat);
    }

    private List<XElement> ListSets(OaiRequest request)
    {
        // All sets fit one response, so no token for them is ever given out.
        if (request.ResumptionToken is not null)
        {
            throw OaiException.BadResumptionToken();
        }

        if (catalogues.Count == 0)
        {
            throw OaiException.NoSetHierarchy();
        }

        return catalogues.ConvertAll(catalogue => OaiResponseWriter.WriteSet(catalogue.Definition));
    }

    private List<XElement> GetRecord(OaiRequest request)
    {
        var item = FindItem(request.Identifier!) ?? throw OaiException.IdDoesNotExist();
        return [writer.WriteRecord(item, GetFormat(request.MetadataPrefix))];
    }

    /// <summary>Answers <c>ListIdentifiers</c> and <c>ListRecords</c>.</summary>
    private List<XElement> ListItems(OaiRequest request)
    {
        var isResumed = request.ResumptionToken is not null;
        var list = request.ResumptionToken is { } token ? OaiList.Resume(token) : OaiList.Begin(request);
        var listedCatalogues = catalogues.FindAll(list.Includes);
        if (isResumed && (listedCatalogues.Count == 0 || FindFormat(list.Format) is null))
        {
            throw OaiException.BadResumptionToken();
        }

        var format = GetFormat(list.Format);
        new OaiMarkExchange(listedCatalogues, isWholeRepository: list.Set is null, now).WriteHeaders(http);

        var page = list.ReadNextPage(listedCatalogues, now);
        if (page.Items.Count == 0)
        {
            throw OaiException.NoRecordsMatch();
        }

        var elements = new List<XElement>();
        foreach (var item in page.Items)
        {
            elements.Add(
                request.Verb == OaiVerb.ListRecords ? writer.WriteRecord(item, format) : writer.WriteHeader(item)
            );
        }

        if (page.HasMore || isResumed)
        {
            elements.Add(OaiResponseWriter.WriteResumptionToken(page.HasMore ? list.ToToken() : null));
        }

        return elements;
    }

    /// <summary>Returns null if no catalogue of the caller has ever had the record.</summary>
    private OaiItem? FindItem(string oaiIdentifier)
    {
        if (OaiNames.ParseIdentifier(oaiIdentifier) is not { } name)
        {
            return null;
        }

        if (catalogues.Find(candidate => candidate.Definition.Id == name.Set) is not { } catalogue)
        {
            return null;
        }

        using var log = catalogue.OpenDatedLog(now);
        var latest = log.FindLatestChange(name.Identifier);
        return latest is null ? null : new OaiItem(name.Set, latest.Change, latest.Time);
    }
}

using System.Data.Common;
using System.Xml.Linq;
using NodaTime;
using Opac.Access.Http;
using Opac.Access.Library;
using Opac.Aggregation;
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
/// <remarks>
/// A harvester deletes what a whole list lacks. So a list fails at once if one of its catalogues has no records to
/// show, and that of a half-harvested catalogue gives what there is and then fails in place of its end.
/// </remarks>
internal sealed class OaiProvider(
    HttpContext http,
    List<IHarvestable> catalogues,
    OaiSetGuard sets,
    OaiResponseWriter writer,
    Instant now
)
{
    // SRU's wrapper for Dublin Core has no use here.
    private static readonly List<RecordSchema> Formats = [.. RecordSchema.All.Where(schema => schema.Name != "dc")];

    public static Task<IResult> ServeAsync(
        HttpContext http,
        SiteSnapshot site,
        Caller caller,
        IClock clock,
        ILogger log
    )
    {
        // The time is taken before anything is read, so that a harvest from that time misses nothing.
        var now = clock.GetCurrentInstant();
        var archives = site.Search.GetArchives([], caller);
        var catalogues = archives.Select(archive => archive.Target).OfType<IHarvestable>().ToList();
        var siteUrl = $"{http.Request.Scheme}://{http.Request.Host}{http.Request.PathBase}";
        var writer = new OaiResponseWriter(site.Settings, siteUrl);
        return new OaiProvider(http, catalogues, new OaiSetGuard(log), writer, now).RespondAsync();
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
        http.Response.Headers[OaiNames.NodeHeader] = "1";
        OaiRequest? request = null;
        XElement content;
        try
        {
            request = OaiRequest.Parse(await HttpParameters.ReadAsync(http.Request));
            content = OaiResponseWriter.WriteAnswer(request.Verb, await AnswerAsync(request));
        }
        catch (OaiException exception)
        {
            content = OaiResponseWriter.WriteError(exception);
        }
        catch (IncompleteSetException exception)
        {
            // The protocol has no error for this, and an empty list would pass for the truth.
            return Results.Text(exception.Message + "\n", statusCode: StatusCodes.Status503ServiceUnavailable);
        }
        catch (Exception exception) when (StoreFailure.IsStoreFailure(exception) && exception is not DbException)
        {
            // A failure of the database passes on, and gets the same answer as at every other entrance.
            throw new TargetException("A catalogue's stored records cannot be read just now.", exception);
        }

        return XmlAnswer.Create(writer.WriteResponse(now, request, content));
    }

    private async Task<List<XElement>> AnswerAsync(OaiRequest request) =>
        request.Verb switch
        {
            OaiVerb.Identify => await IdentifyAsync(),
            OaiVerb.ListMetadataFormats => await ListFormatsAsync(request),
            OaiVerb.ListSets => ListSets(request),
            OaiVerb.GetRecord => await GetRecordAsync(request),
            _ => await ListItemsAsync(request),
        };

    private async Task<List<XElement>> IdentifyAsync()
    {
        var earliestTimes = new List<Instant?>();
        foreach (var catalogue in catalogues)
        {
            earliestTimes.Add(await FindEarliestTimeAsync(catalogue));
        }

        return writer.WriteIdentity(earliestTimes.Min() ?? NodaConstants.UnixEpoch);
    }

    private async Task<Instant?> FindEarliestTimeAsync(IHarvestable catalogue)
    {
        // Harvesters of the other sets ask this too. The time has to hold for the catalogue once it is restored.
        if (await sets.IsBrokenAsync(catalogue))
        {
            return NodaConstants.UnixEpoch;
        }

        using var log = catalogue.OpenDatedLog(now);
        return log.FindEarliestTime();
    }

    private async Task<List<XElement>> ListFormatsAsync(OaiRequest request)
    {
        // Every record has every format, so it only has to exist.
        if (request.Identifier is { } identifier && await FindItemAsync(identifier) is null)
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

    private async Task<List<XElement>> GetRecordAsync(OaiRequest request)
    {
        var item = await FindItemAsync(request.Identifier!) ?? throw OaiException.IdDoesNotExist();
        return [writer.WriteRecord(item, GetFormat(request.MetadataPrefix))];
    }

    /// <summary>Answers <c>ListIdentifiers</c> and <c>ListRecords</c>.</summary>
    private async Task<List<XElement>> ListItemsAsync(OaiRequest request)
    {
        var isResumed = request.ResumptionToken is not null;
        var list = request.ResumptionToken is { } token ? OaiList.Resume(token) : OaiList.Begin(request);
        var listedCatalogues = catalogues.FindAll(list.Includes);
        if (isResumed && (listedCatalogues.Count == 0 || FindFormat(list.Format) is null))
        {
            throw OaiException.BadResumptionToken();
        }

        var format = GetFormat(list.Format);
        var endFailure = await sets.RequireAvailableAsync(listedCatalogues);
        new OaiMarkExchange(listedCatalogues, isWholeRepository: list.Set is null, now).WriteHeaders(http);

        var page = list.ReadNextPage(listedCatalogues, now);
        if (page.Items.Count == 0)
        {
            throw endFailure ?? (OpacException)OaiException.NoRecordsMatch();
        }

        var elements = new List<XElement>();
        foreach (var item in page.Items)
        {
            elements.Add(
                request.Verb == OaiVerb.ListRecords ? writer.WriteRecord(item, format) : writer.WriteHeader(item)
            );
        }

        var goesOn = page.HasMore || endFailure is not null;
        if (goesOn || isResumed)
        {
            elements.Add(OaiResponseWriter.WriteResumptionToken(goesOn ? list.ToToken() : null));
        }

        return elements;
    }

    /// <summary>Returns null if no catalogue of the caller has ever had the record.</summary>
    private async Task<OaiItem?> FindItemAsync(string oaiIdentifier)
    {
        if (OaiNames.ParseIdentifier(oaiIdentifier) is not { } name)
        {
            return null;
        }

        if (catalogues.Find(candidate => candidate.Definition.Id == name.Set) is not { } catalogue)
        {
            return null;
        }

        var missFailure = await sets.RequireAvailableAsync([catalogue]);
        using var log = catalogue.OpenDatedLog(now);
        if (log.FindLatestChange(name.Identifier) is { } latest)
        {
            return new OaiItem(name.Set, latest.Change, latest.Time);
        }

        if (missFailure is not null)
        {
            throw missFailure;
        }

        return null;
    }
}

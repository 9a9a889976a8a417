using System.Xml.Linq;
using Opac.Access.Http;
using Opac.Access.Library;
using Opac.Access.Sru.Cql;
using Opac.Aggregation;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Searching;
using Opac.Aggregation.Searching.Browsing;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Sharing;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Site.Settings;

namespace Opac.Access.Sru;

/// <summary>Answers one request in SRU 1.1, 1.2 or 2.0, for all archives or for one.</summary>
internal sealed class SruServer
{
    public const int DefaultRecordCount = 10;

    private const int DefaultTermCount = 20;

    private readonly SruRequest request;
    private readonly SearchService search;
    private readonly SiteSettings settings;
    private readonly Caller caller;
    private readonly SruResponseWriter writer;

    // This holds the id in the request's path, and is empty if the request is for all archives.
    private readonly string[] archiveIds;

    private SruServer(SruRequest request, SiteSnapshot site, Caller caller, string? archiveId)
    {
        this.request = request;
        this.caller = caller;
        search = site.Search;
        settings = site.Settings;
        archiveIds = archiveId is null ? [] : [archiveId];
        writer = new SruResponseWriter(request, namesArchives: archiveId is null);
    }

    /// <param name="id">The id of the archive to search, or null for all that the caller may search.</param>
    public static async Task<IResult> ServeAsync(HttpContext http, SiteSnapshot site, Caller caller, string? id)
    {
        var request = new SruRequest(await HttpParameters.ReadAsync(http.Request));
        var response = await new SruServer(request, site, caller, id).AnswerAsync(http);
        return XmlAnswer.Create(response, ChooseMediaType(request, http.Request));
    }

    private static string ChooseMediaType(SruRequest request, HttpRequest http)
    {
        if (!request.IsVersion2)
        {
            return "text/xml";
        }

        var acceptedTypes = $"{request["httpAccept"]}{http.Headers.Accept}";
        return acceptedTypes.Contains("sru+xml", StringComparison.Ordinal) ? "application/sru+xml" : "text/xml";
    }

    private static SruException DiagnoseError(OpacException exception) =>
        exception switch
        {
            SruException diagnostic => diagnostic,
            BusyException => new SruException(SruCode.SystemTemporarilyUnavailable, exception.Message),
            QueryException => new SruException(SruCode.CannotProcessQuery, exception.Message),
            _ => new SruException(SruCode.UnsupportedParameterValue, exception.Message),
        };

    /// <summary>Makes the diagnostic for an archive that did not answer a search in full.</summary>
    private static SruException DiagnoseOutcome(TargetOutcome outcome)
    {
        var code = outcome.Status switch
        {
            TargetStatus.Partial => SruCode.ValidPartialResults,
            TargetStatus.Skipped => SruCode.QueryFeatureUnsupported,
            _ when outcome.FailureKind == FailureKind.Rejected => SruCode.CannotProcessQuery,
            _ => SruCode.SystemTemporarilyUnavailable,
        };
        return new SruException(code, outcome.Sentence, outcome.Target.Id);
    }

    /// <summary>Makes the diagnostic for an archive whose terms are missing from a scan.</summary>
    private static SruException DiagnoseMissingArchive(MissingArchive missing)
    {
        var code = missing.Archive.IsLive ? SruCode.UnsupportedOperation : SruCode.SystemTemporarilyUnavailable;
        return new SruException(code, missing.Reason, missing.Archive.Id);
    }

    private async Task<XElement> AnswerAsync(HttpContext http)
    {
        try
        {
            request.Validate();
            var archives = GetArchives();
            return request.Operation switch
            {
                SruRequest.SearchRetrieve => await SearchAsync(http.RequestAborted),
                SruRequest.Scan => await ScanAsync(http.RequestAborted),
                SruRequest.Explain => Explain(http.Request, archives, diagnostics: []),
                _ => throw new SruException(SruCode.UnsupportedOperation, "Unsupported operation", request.Operation),
            };
        }
        catch (OpacException exception)
            when (exception is SruException or RequestException or QueryException or BusyException)
        {
            ExceptionStatus.SetRetryAfter(http.Response, exception);
            var diagnostic = DiagnoseError(exception);
            return request.Operation switch
            {
                SruRequest.SearchRetrieve => writer.WriteFailedSearchResponse(diagnostic),
                SruRequest.Scan => writer.WriteScanResponse(terms: [], [diagnostic]),
                _ => Explain(http.Request, archives: [], [diagnostic]),
            };
        }
    }

    private IReadOnlyList<Archive> GetArchives()
    {
        try
        {
            return search.GetArchives(archiveIds, caller);
        }
        catch (NotFoundException exception)
        {
            var message = $"Database does not exist. {exception.Message}";
            throw new SruException(SruCode.DatabaseDoesNotExist, message, archiveIds[0]);
        }
    }

    private async Task<XElement> SearchAsync(CancellationToken cancellation)
    {
        var schema = GetRecordSchema();
        var start = request.GetNumber("startRecord", defaultValue: 1, min: 1);
        var count = Math.Min(Limits.PageSize, request.GetNumber("maximumRecords", DefaultRecordCount, min: 0));
        var result = await search.SearchAsync(BuildSearchRequest(start, count), cancellation);

        var diagnostics = result
            .Outcomes.Where(outcome => outcome.Status != TargetStatus.Ok)
            .Select(DiagnoseOutcome)
            .ToList();
        if (count > 0 && start > 1 && start > result.Total)
        {
            const string Message = "First record position out of range";
            diagnostics.Add(new SruException(SruCode.FirstRecordPositionOutOfRange, Message, $"{start}"));
        }

        return writer.WriteSearchResponse(result, schema, start, diagnostics);
    }

    private RecordSchema GetRecordSchema()
    {
        if (request["recordSchema"] is not { } name)
        {
            return RecordSchema.Default;
        }

        return RecordSchema.Find(name)
            ?? throw new SruException(SruCode.UnknownSchemaForRetrieval, "Unknown schema for retrieval", name);
    }

    private SearchRequest BuildSearchRequest(int start, int count)
    {
        var elements = search.Settings.Elements;
        var text = request.GetRequired("query");

        // The query type "searchTerms" is Opac's own text syntax, which has no sort keys or prefixes.
        var cql = request["queryType"] == "searchTerms" ? null : CqlParser.Parse(text);
        var query = cql is null ? search.ParseQuery(text) : new CqlTranslator(elements).Translate(cql.Query);
        List<CqlSortKey> sortKeys = [.. cql?.SortKeys ?? [], .. request.GetSortKeys()];
        return new SearchRequest(query, caller)
        {
            Targets = archiveIds,
            Collection = request["x-collection"],
            Sort = CqlSorting.ToSortOrder(sortKeys, cql?.Query.Prefixes ?? [], elements),
            Expansion = request.GetExpansionOptions(),
            Offset = start - 1,
            Limit = count,
            KeepsDuplicates = true,
        };
    }

    private async Task<XElement> ScanAsync(CancellationToken cancellation)
    {
        if (CqlParser.Parse(request.GetRequired("scanClause")).Query is not CqlNode.Clause clause)
        {
            throw new SruException(SruCode.QuerySyntaxError, "Expected one index, relation and term.");
        }

        var count = request.GetNumber("maximumTerms", DefaultTermCount, min: 1);
        var position = request.GetNumber("responsePosition", defaultValue: 1, min: 0);
        if (count > Limits.PageSize)
        {
            throw new SruException(SruCode.TooManyTermsRequested, "Too many terms requested", $"{Limits.PageSize}");
        }

        if (position > count + 1)
        {
            throw new SruException(SruCode.ResponsePositionOutOfRange, "Response position out of range");
        }

        var element = CqlIndexes.Resolve(clause.Index, clause.Prefixes, search.Settings.Elements)[0];
        if (element is { IsDate: true })
        {
            throw new SruException(SruCode.UnsupportedIndex, "Dates cannot be scanned.", clause.Index);
        }

        var browseService = search.BrowseServiceFor(archiveIds, caller);
        var scan = await browseService.ScanAsync(element, clause.Term, position, count, cancellation);
        return writer.WriteScanResponse(scan.Terms, [.. scan.MissingArchives.Select(DiagnoseMissingArchive)]);
    }

    private XElement Explain(HttpRequest http, IReadOnlyList<Archive> archives, List<SruException> diagnostics)
    {
        var isForOneArchive = archiveIds.Length == 1 && archives.Count == 1;
        var archive = isForOneArchive ? archives[0].Definition : null;
        var explanation = SruExplanation.Write(http, request.Version, settings, archive);
        return writer.WriteExplainResponse(explanation, diagnostics);
    }
}

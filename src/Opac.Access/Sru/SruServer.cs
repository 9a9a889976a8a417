using System.Xml.Linq;
using Opac.Access.Http;
using Opac.Access.Library;
using Opac.Access.Sru.Cql;
using Opac.Aggregation;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Searching;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Site.Settings;
using Opac.Aggregation.Text;
using Opac.Targets.Formats;

namespace Opac.Access.Sru;

/// <summary>SRU 1.1, 1.2 and 2.0, over all archives or one.</summary>
internal sealed class SruServer
{
    private const int UsualRecords = 10, UsualTerms = 20;

    private readonly SruRequest request;
    private readonly SearchService search;
    private readonly SiteSettings settings;
    private readonly Caller caller;
    private readonly string[] targets;
    private readonly XNamespace sru, diagnostics;
    private readonly CqlTranslator translator;

    private SruServer(SruRequest request, SiteSnapshot site, Caller caller, string? id)
    {
        search = site.Search;
        settings = site.Settings;
        (this.request, this.caller, targets, translator) = (request, caller, id is null ? [] : [id], new CqlTranslator(search.Settings.Elements));
        sru = request.IsVersion2 ? $"http://docs.oasis-open.org/ns/search-ws/{(request.Operation == "scan" ? "scan" : "sruResponse")}" : "http://www.loc.gov/zing/srw/";
        diagnostics = request.IsVersion2 ? "http://docs.oasis-open.org/ns/search-ws/diagnostic" : "http://www.loc.gov/zing/srw/diagnostic/";
    }

    public static async Task<IResult> ServeAsync(HttpContext http, SiteSnapshot site, Caller caller, string? id)
    {
        var request = new SruRequest(await HttpParameters.ReadAsync(http.Request));
        var answer = await new SruServer(request, site, caller, id).AnswerAsync(http);
        return XmlAnswer.Create(
            answer, request.IsVersion2 && $"{request["httpAccept"]}{http.Request.Headers.Accept}".Contains("sru+xml", StringComparison.Ordinal) ? "application/sru+xml" : "text/xml");
    }

    private async Task<XElement> AnswerAsync(HttpContext http)
    {
        var operation = request.Operation is "searchRetrieve" or "scan" ? request.Operation : "explain";
        object?[] content;
        try
        {
            request.Check();
            var archives = Chosen();
            content = request.Operation switch
            {
                "searchRetrieve" => await SearchAsync(http.RequestAborted),
                "scan" => await ScanAsync(http.RequestAborted),
                "explain" => [Explanation(http, archives)],
                _ => throw new SruException(4, "Unsupported operation", request.Operation),
            };
        }
        catch (OpacException fault) when (fault is SruException or RequestException or QueryException)
        {
            // The schemas require these even beside a fatal diagnostic.
            var required = operation == "explain" ? Explanation(http, []) : operation == "scan" ? null : new XElement(sru + "numberOfRecords", 0);
            content = [required, Diagnostics([fault as SruException ?? new SruException(fault is QueryException ? 47 : 6, fault.Message)])];
        }

        return new XElement(sru + $"{operation}Response", new XAttribute(XNamespace.Xmlns + "sru", sru), request.IsVersion2 ? null : new XElement(sru + "version", request.Version), content);
    }

    private IReadOnlyList<Archive> Chosen()
    {
        try
        {
            return search.GetArchives(targets, caller);
        }
        catch (NotFoundException fault)
        {
            throw new SruException(235, $"Database does not exist. {fault.Message}", targets[0]);
        }
    }

    private async Task<object?[]> SearchAsync(CancellationToken cancellation)
    {
        var schema = RecordSchema.Find(request["recordSchema"] ?? "dc") ?? throw new SruException(66, "Unknown schema for retrieval", request["recordSchema"]!);
        var (start, count) = (request.Number("startRecord", 1, least: 1), Math.Min(Limits.PageSize, request.Number("maximumRecords", UsualRecords, least: 0)));
        var (cql, keys) = request["queryType"] == "searchTerms" ? (null, []) : CqlParser.Parse(request.Required("query"));
        var result = await search.SearchAsync(
            new SearchRequest(cql is null ? search.ParseQuery(request.Required("query")) : translator.Translate(cql), caller)
            {
                Targets = targets,
                Collection = request["x-collection"],
                Sort = translator.OrderOf([.. keys, .. request.SortKeys()], cql?.Prefixes ?? []),
                Expansion = request.Expansion,
                Offset = start - 1,
                Limit = count,
                KeepsDuplicates = true,
            },
            cancellation);

        var faults = result.Outcomes.Where(outcome => outcome.Status != TargetStatus.Ok).Select(outcome => new SruException(
            outcome.Status switch { TargetStatus.Partial => 59, TargetStatus.Skipped => 48, _ => outcome.FailureKind == FailureKind.Rejected ? 47 : 2 }, outcome.Sentence,
                outcome.Target.Id));
        var next = start + result.Records.Count;
        return
        [
            new XElement(sru + "numberOfRecords", result.Total ?? 0),
            result.Records.Count == 0 ? null
                : new XElement(sru + "records", result.Records.Select((found, index) => Record(schema.Identifier, schema.Write(found.Record, found.Target.Id), start + index, found))),
            result.Records.Count > 0 && next <= result.Total ? new XElement(sru + "nextRecordPosition", next) : null,
            Diagnostics([.. faults, .. count > 0 && start > 1 && start > result.Total ? [new SruException(61, "First record position out of range", $"{start}")]
                : Array.Empty<SruException>()]),
            request.IsVersion2 ? new XElement(sru + "resultCountPrecision", "info:srw/vocabulary/resultCountPrecision/1/" + (result.Outcomes.All(one => one.IsTotalExact) ? "exact" : "unknown"))
                : null,
        ];
    }

    private async Task<object?[]> ScanAsync(CancellationToken cancellation)
    {
        var clause = CqlParser.Parse(request.Required("scanClause")).Query as CqlNode.Clause ?? throw new SruException(10, "Expected one index, relation and term.");
        var (count, position) = (request.Number("maximumTerms", UsualTerms, least: 1), request.Number("responsePosition", 1, least: 0));
        if (count > Limits.PageSize || position > count + 1)
        {
            throw count > Limits.PageSize ? new SruException(121, "Too many terms requested", $"{Limits.PageSize}") : new SruException(120, "Response position out of range");
        }

        var element = translator.ElementsOf(clause.Index, clause.Prefixes) is [not { IsDate: true } and var first, ..] ? first
            : throw new SruException(16, "Dates cannot be scanned.", clause.Index);
        var scan = await search.BrowseServiceFor(targets, caller).ScanAsync(element, clause.Term, position, count, cancellation);
        return
        [
            scan.Terms.Count == 0 ? null
                : new XElement(
                sru + "terms", scan.Terms.Select(term => new XElement(sru + "term", new XElement(sru + "value", term.Text), new XElement(sru + "numberOfRecords", term.Count)))),
            Diagnostics([.. scan.MissingArchives.Select(one => new SruException(one.Archive.IsLive ? 4 : 2, one.Reason, one.Archive.Id))]),
        ];
    }

    private XElement Explanation(HttpContext http, IReadOnlyList<Archive> archives) =>
        Record(SruExplanation.Namespace.NamespaceName,
            SruExplanation.Of(http.Request, request.Version, settings, targets.Length == 1 && archives is [var only] ? only.Definition : null), 1, null);

    private XElement Record(string schema, XElement data, int position, FoundRecord? found) => new(
        sru + "record",
        new XElement(sru + "recordSchema", schema),
        new XElement(sru + (request.IsVersion2 ? "recordXMLEscaping" : "recordPacking"), request.WantsStrings ? "string" : "xml"),
        new XElement(sru + "recordData", request.WantsStrings ? data.ToString(SaveOptions.DisableFormatting) : data),
        new XElement(sru + "recordPosition", position),
        found is null || targets.Length == 1 ? null : new XElement(sru + "extraRecordData", new XElement(OpacRecord.Namespace + "archive", found.Target.Id)));

    private XElement? Diagnostics(List<SruException> faults) => faults.Count == 0 ? null : new XElement(sru + "diagnostics", faults.Select(fault => new XElement(
        diagnostics + "diagnostic",
        new XElement(diagnostics + "uri", $"info:srw/diagnostic/1/{fault.Code}"),
        fault.Details == "" ? null : new XElement(diagnostics + "details", CleanText.Excerpt(fault.Details, 200)),
        new XElement(diagnostics + "message", CleanText.Of(fault.Message)))));
}

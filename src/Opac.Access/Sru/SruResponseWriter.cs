using System.Xml.Linq;
using Opac.Access.Library;
using Opac.Access.Sru.Cql;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Text;
using Opac.Targets.Formats;

namespace Opac.Access.Sru;

/// <summary>Writes the XML of a response, in the version of SRU and the packing that the request asks for.</summary>
/// <param name="namesArchives">Whether each record is followed by the id of its archive.</param>
internal sealed class SruResponseWriter(SruRequest request, bool namesArchives)
{
    private const int MaxDetailsLength = 200;

    private static readonly XNamespace Version1Response = "http://www.loc.gov/zing/srw/";
    private static readonly XNamespace Version1Diagnostic = "http://www.loc.gov/zing/srw/diagnostic/";
    private static readonly XNamespace Version2Response = "http://docs.oasis-open.org/ns/search-ws/sruResponse";
    private static readonly XNamespace Version2ScanResponse = "http://docs.oasis-open.org/ns/search-ws/scan";
    private static readonly XNamespace Version2Diagnostic = "http://docs.oasis-open.org/ns/search-ws/diagnostic";

    private readonly XNamespace sru = ChooseNamespace(request);
    private readonly XNamespace diagnosticNamespace = request.IsVersion2 ? Version2Diagnostic : Version1Diagnostic;

    /// <param name="start">The position of the result's first record among all hits, counted from 1.</param>
    public XElement WriteSearchResponse(
        SearchResult result,
        RecordSchema schema,
        int start,
        List<SruException> diagnostics
    )
    {
        var response = StartResponse(SruRequest.SearchRetrieve);
        response.Add(new XElement(sru + "numberOfRecords", result.Total ?? 0));
        if (result.Records.Count > 0)
        {
            var records = result.Records.Select((found, index) => WriteHit(found, schema, start + index));
            response.Add(new XElement(sru + "records", records));

            var nextPosition = start + result.Records.Count;
            if (nextPosition <= result.Total)
            {
                response.Add(new XElement(sru + "nextRecordPosition", nextPosition));
            }
        }

        response.Add(WriteDiagnostics(diagnostics));
        if (request.IsVersion2)
        {
            var precision = result.Outcomes.All(outcome => outcome.IsTotalExact) ? "exact" : "unknown";
            var precisionUri = "info:srw/vocabulary/resultCountPrecision/1/" + precision;
            response.Add(new XElement(sru + "resultCountPrecision", precisionUri));
        }

        return response;
    }

    /// <summary>Answers with a fatal diagnostic, beside which the schema still requires a count.</summary>
    public XElement WriteFailedSearchResponse(SruException diagnostic)
    {
        var response = StartResponse(SruRequest.SearchRetrieve);
        response.Add(new XElement(sru + "numberOfRecords", 0));
        response.Add(WriteDiagnostics([diagnostic]));
        return response;
    }

    public XElement WriteScanResponse(IReadOnlyList<Heading> terms, List<SruException> diagnostics)
    {
        var response = StartResponse(SruRequest.Scan);
        if (terms.Count > 0)
        {
            response.Add(new XElement(sru + "terms", terms.Select(WriteTerm)));
        }

        response.Add(WriteDiagnostics(diagnostics));
        return response;
    }

    /// <param name="explanation">The ZeeRex record. The schema requires it even beside a fatal diagnostic.</param>
    public XElement WriteExplainResponse(XElement explanation, List<SruException> diagnostics)
    {
        var response = StartResponse(SruRequest.Explain);
        response.Add(WriteRecord(SruExplanation.Namespace.NamespaceName, explanation, position: 1));
        response.Add(WriteDiagnostics(diagnostics));
        return response;
    }

    private static XNamespace ChooseNamespace(SruRequest request)
    {
        if (!request.IsVersion2)
        {
            return Version1Response;
        }

        return request.Operation == SruRequest.Scan ? Version2ScanResponse : Version2Response;
    }

    private XElement StartResponse(string operation)
    {
        var response = new XElement(sru + $"{operation}Response", new XAttribute(XNamespace.Xmlns + "sru", sru));
        if (!request.IsVersion2)
        {
            response.Add(new XElement(sru + "version", request.Version));
        }

        return response;
    }

    private XElement WriteHit(FoundRecord found, RecordSchema schema, int position)
    {
        var record = WriteRecord(schema.Identifier, schema.Write(found.Record, found.Target.Id), position);
        if (namesArchives)
        {
            var archive = new XElement(OpacRecord.Namespace + "archive", found.Target.Id);
            record.Add(new XElement(sru + "extraRecordData", archive));
        }

        return record;
    }

    private XElement WriteRecord(string schemaIdentifier, XElement data, int position)
    {
        var escapingName = request.IsVersion2 ? "recordXMLEscaping" : "recordPacking";
        var isEscaped = request.WantsEscapedRecords;
        return new XElement(
            sru + "record",
            new XElement(sru + "recordSchema", schemaIdentifier),
            new XElement(sru + escapingName, isEscaped ? "string" : "xml"),
            new XElement(sru + "recordData", isEscaped ? data.ToString(SaveOptions.DisableFormatting) : data),
            new XElement(sru + "recordPosition", position)
        );
    }

    private XElement WriteTerm(Heading term) =>
        new(sru + "term", new XElement(sru + "value", term.Text), new XElement(sru + "numberOfRecords", term.Count));

    private XElement? WriteDiagnostics(List<SruException> diagnostics) =>
        diagnostics.Count == 0 ? null : new XElement(sru + "diagnostics", diagnostics.Select(WriteDiagnostic));

    private XElement WriteDiagnostic(SruException diagnostic)
    {
        var element = new XElement(diagnosticNamespace + "diagnostic");
        element.Add(new XElement(diagnosticNamespace + "uri", $"info:srw/diagnostic/1/{diagnostic.Code}"));
        if (diagnostic.Details != "")
        {
            var details = CleanText.Excerpt(diagnostic.Details, MaxDetailsLength);
            element.Add(new XElement(diagnosticNamespace + "details", details));
        }

        element.Add(new XElement(diagnosticNamespace + "message", CleanText.Of(diagnostic.Message)));
        return element;
    }
}

using System.Globalization;
using System.Text;
using System.Xml;
using System.Xml.Linq;
using Opac.Aggregation.Records;
using Opac.Aggregation.Records.Mapping;
using Opac.Aggregation.Searching.Planning;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;
using Opac.Targets.Http;

namespace Opac.Targets.Sru;

/// <summary>A searchRetrieve response. The versions differ in their namespaces, so only local names count.</summary>
internal sealed class SruAnswer
{
    private const string OutOfRange = "61";

    private static readonly Dictionary<string, string> Meanings = new()
    {
        ["1"] = "General system error",
        ["2"] = "System temporarily unavailable",
        ["3"] = "Authentication error",
        ["5"] = "Unsupported version",
        ["10"] = "Query syntax error",
        ["15"] = "Unsupported context set",
        ["16"] = "Unsupported index",
        ["19"] = "Unsupported relation",
        ["28"] = "Masking character not supported",
        ["35"] = "Term contains only stopwords",
        ["38"] = "Too many boolean operators in query",
        ["47"] = "Cannot process query",
        ["48"] = "Query feature unsupported",
        [OutOfRange] = "First record position out of range",
        ["66"] = "Unknown schema for retrieval",
        ["67"] = "Record not available in this schema",
        ["235"] = "Database does not exist",
    };

    private readonly XElement root;

    /// <exception cref="TargetException">It is no SRU response.</exception>
    public SruAnswer(HttpAnswer answer, Encoding? declared)
    {
        try
        {
            var saysItsOwn = answer.Body.AsSpan(0, Math.Min(answer.Body.Length, 100)).IndexOf("encoding="u8) >= 0;
            root = SafeXml.LoadAnswer(answer.Body, declared ?? (saysItsOwn ? null : answer.Charset));
        }
        catch (XmlException fault)
        {
            throw answer.IsSuccess ? new TargetException($"Its answer is malformed, and no SRU response: {CleanText.Excerpt(fault.Message, 200)}") : answer.AsFailure();
        }

        if (Diagnostics().Count == 0 && (!answer.IsSuccess || root.Name.LocalName != "searchRetrieveResponse"))
        {
            throw answer.IsSuccess ? new TargetException($"Its answer is no SRU response, but <{CleanText.Excerpt(root.Name.LocalName)}>.") : answer.AsFailure();
        }
    }

    public bool RefusesSchema => root.Descendants().Any(element => element.Name.LocalName == "diagnostic" && CodeOf(element) is "66" or "67");

    /// <exception cref="TargetException">It holds a diagnostic, even beside a count.</exception>
    public FetchedPage ToPage(int start, Func<XElement, Record> map)
    {
        var total = long.TryParse(root.FindChild("numberOfRecords")?.Value, CultureInfo.InvariantCulture, out var number) && number >= 0 ? number : (long?)null;
        if (Diagnostics().Find(diagnostic => !(CodeOf(diagnostic) == OutOfRange && start >= total && (start > 0 || total == 0))) is { } problem)
        {
            throw new TargetException($"It reports: {InWords(problem)}") { Kind = CodeOf(problem) is "1" or "2" or "3" or "235" ? FailureKind.Outage : FailureKind.Rejected };
        }

        var page = FetchedPage.FromHits(total ?? throw new TargetException("Its SRU response has no count of records."), root.FindChild("records")?.Elements() ?? [], record => map(Content(record)));
        return root.FindChild("resultCountPrecision")?.Value.Split('/')[^1] is null or "exact" ? page : page with { PartialReason = "It says that its count is not exact." };
    }

    private static string CodeOf(XElement diagnostic) => diagnostic.FindChild("uri")?.Value.Trim().Split('/')[^1] ?? "";

    private static string InWords(XElement diagnostic)
    {
        var message = diagnostic.FindChild("message")?.Value is { Length: > 0 } own ? own : Meanings.GetValueOrDefault(CodeOf(diagnostic), "An error");
        var details = diagnostic.FindChild("details")?.Value is { Length: > 0 } more ? $": {more}" : "";
        return $"{CleanText.Excerpt(message + details, 300)} (SRU diagnostic {CleanText.Excerpt(CodeOf(diagnostic))}).";
    }

    // A record is XML, or XML escaped as text.
    private static XElement Content(XElement record)
    {
        var data = record.FindChild("recordData") ?? throw new RecordRejectedException("it has no recordData.");
        try
        {
            var content = data.Elements().ToList() switch
            {
                [] => SafeXml.LoadAnswer(Encoding.UTF8.GetBytes(data.Value.Trim()), Encoding.UTF8),
                [var only] when only.HasElements => only,
                _ => data,
            };
            return content.Name.LocalName == "diagnostic" ? throw new RecordRejectedException(InWords(content)) : content;
        }
        catch (XmlException fault)
        {
            throw new RecordRejectedException($"it is not XML: {CleanText.Excerpt(fault.Message, 200)}");
        }
    }

    private List<XElement> Diagnostics() => [.. (root.Name.LocalName == "diagnostics" ? root : root.FindChild("diagnostics"))?.Elements() ?? []];
}

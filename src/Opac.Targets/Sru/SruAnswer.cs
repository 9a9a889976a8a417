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

/// <summary>A searchRetrieve response. SRU's versions differ in their namespaces, so only local names count.</summary>
internal sealed class SruAnswer
{
    private const int MaxXmlDeclarationBytes = 100;
    private const int MaxParserMessageLength = 200;

    private readonly XElement root;

    private SruAnswer(XElement root) => this.root = root;

    /// <summary>Whether the server refuses the record schema, for the whole response or for any one record.</summary>
    public bool RefusesSchema =>
        root.Descendants().Where(IsDiagnostic).Select(SruDiagnostic.Read).Any(diagnostic => diagnostic.RefusesSchema);

    /// <param name="declaredEncoding">The encoding that the target file names, or null to detect it.</param>
    /// <exception cref="TargetException">The answer is no SRU response.</exception>
    public static SruAnswer Parse(HttpAnswer answer, Encoding? declaredEncoding)
    {
        var root = LoadXml(answer, declaredEncoding);

        // A diagnostic says more than an HTTP status or the name of the root.
        if (ReadDiagnostics(root).Count > 0)
        {
            return new SruAnswer(root);
        }

        if (!answer.IsSuccess)
        {
            throw answer.AsFailure();
        }

        if (root.Name.LocalName != "searchRetrieveResponse")
        {
            throw new TargetException(
                $"Its answer is no SRU response, but <{CleanText.Excerpt(root.Name.LocalName)}>."
            );
        }

        return new SruAnswer(root);
    }

    /// <param name="start">The index of the first hit that was asked for, from 0.</param>
    /// <exception cref="TargetException">The response holds a diagnostic, even if it also has a count.</exception>
    public FetchedPage ToPage(int start, Func<XElement, Record> map)
    {
        var total = ReadTotal();

        // A server may complain of a position past its last hit, but that is only the end of the list.
        var isPastEnd = start >= total;
        foreach (var diagnostic in ReadDiagnostics(root))
        {
            if (!(diagnostic.IsPositionOutOfRange && isPastEnd))
            {
                throw diagnostic.AsFailure();
            }
        }

        if (total is null)
        {
            throw new TargetException("Its SRU response has no count of records.");
        }

        var records = root.FindChild("records")?.Elements() ?? [];
        var page = FetchedPage.FromHits(total, records, record => map(ReadContent(record)));
        return IsCountExact() ? page : page with { PartialReason = PartialReason.CountNotExact };
    }

    private static XElement LoadXml(HttpAnswer answer, Encoding? declaredEncoding)
    {
        // An encoding in the XML declaration beats the one in the HTTP header.
        var bodyStart = answer.Body.AsSpan(0, Math.Min(answer.Body.Length, MaxXmlDeclarationBytes));
        var namesOwnEncoding = bodyStart.IndexOf("encoding="u8) >= 0;
        var headerEncoding = namesOwnEncoding ? null : answer.Charset;
        try
        {
            return SafeXml.LoadAnswer(answer.Body, declaredEncoding ?? headerEncoding);
        }
        catch (XmlException) when (!answer.IsSuccess)
        {
            throw answer.AsFailure();
        }
        catch (XmlException exception)
        {
            var message = CleanText.Excerpt(exception.Message, MaxParserMessageLength);
            throw new TargetException($"Its answer is malformed, and no SRU response: {message}");
        }
    }

    /// <summary>Reads the diagnostics about the whole response, which some servers send without any response.</summary>
    private static List<SruDiagnostic> ReadDiagnostics(XElement root)
    {
        var diagnostics = root.Name.LocalName == "diagnostics" ? root : root.FindChild("diagnostics");
        return diagnostics is null ? [] : [.. diagnostics.Elements().Select(SruDiagnostic.Read)];
    }

    private long? ReadTotal()
    {
        var text = root.FindChild("numberOfRecords")?.Value;
        return long.TryParse(text, CultureInfo.InvariantCulture, out var total) && total >= 0 ? total : null;
    }

    private bool IsCountExact()
    {
        var precisionUri = root.FindChild("resultCountPrecision")?.Value;
        return precisionUri is null || precisionUri.Split('/')[^1] == "exact";
    }

    /// <exception cref="RecordRejectedException">The record has no XML, or a diagnostic stands in for it.</exception>
    private static XElement ReadContent(XElement record)
    {
        var data = record.FindChild("recordData") ?? throw new RecordRejectedException("it has no recordData.");

        // The data is XML escaped as text, or one element that holds the fields, or the fields themselves.
        var content = data.Elements().ToList() switch
        {
            { Count: 0 } => ParseEscapedXml(data.Value),
            [{ HasElements: true } wrapper] => wrapper,
            _ => data,
        };
        if (IsDiagnostic(content))
        {
            throw new RecordRejectedException(SruDiagnostic.Read(content).ToString());
        }

        return content;
    }

    private static XElement ParseEscapedXml(string text)
    {
        try
        {
            return SafeXml.LoadAnswer(Encoding.UTF8.GetBytes(text.Trim()), Encoding.UTF8);
        }
        catch (XmlException exception)
        {
            var message = CleanText.Excerpt(exception.Message, MaxParserMessageLength);
            throw new RecordRejectedException($"it is not XML: {message}");
        }
    }

    private static bool IsDiagnostic(XElement element) => element.Name.LocalName == "diagnostic";
}

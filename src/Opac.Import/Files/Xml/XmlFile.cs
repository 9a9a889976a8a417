using System.Text.RegularExpressions;
using Opac.Aggregation;
using Opac.Aggregation.Text;
using Opac.Targets.Formats;
using Opac.Targets.Marc;

namespace Opac.Import.Files.Xml;

/// <summary>A file of XML with any number of records, which are read one at a time.</summary>
/// <param name="recordPath">The local names that end the path to a record.</param>
internal sealed partial class XmlFile(string path, XmlScanner scanner, string[] recordPath, RecordFormats formats)
    : IRecordFile
{
    // A page or a workbook gives itself away within this many characters.
    private const int PrologueLength = 500;

    public string Path => path;

    public string Description => $"XML, a record in each {RecordTag}";

    public string Unit => "line";

    public IReadOnlyList<string> Warnings => [];

    private string RecordTag => $"<{string.Join('/', recordPath)}>";

    /// <summary>
    /// Tells whether a file is XML that may hold records. An HTML page or one of Excel's XML workbooks is left to the
    /// reader of tables, which refuses it and says what it is.
    /// </summary>
    public static bool Recognises(FileContext file)
    {
        var text = file.HeadText;
        var prologue = text[..Math.Min(text.Length, PrologueLength)];
        return StartOfMarkup().IsMatch(text) && !PageOrWorkbook().IsMatch(prologue);
    }

    /// <exception cref="OpacException">The file is not well-formed.</exception>
    public static XmlFile Open(FileContext file)
    {
        var scanner = new XmlScanner(file.Path, file.Settings.Encoding);
        var recordPath = file.Settings.RecordDelimiter is { } configuredPath
            ? ParseRecordPath(configuredPath)
            : RecordPathFinder.Find(scanner, file.Sources);
        return new XmlFile(file.Path, scanner, recordPath, file.Formats);
    }

    public IEnumerable<ReadResult> Read(Action<double> progress, bool keepsRawValues = false)
    {
        var hasRecords = false;
        var isOaiResponse = false;
        foreach (var element in scanner.Scan())
        {
            isOaiResponse |= element.Path is ["OAI-PMH"];
            CheckOaiResponse(element);
            if (element.Path.TakeLast(recordPath.Length).SequenceEqual(recordPath))
            {
                hasRecords = true;
                progress(element.Xml.ShareRead);
                yield return ReadRecord(element, keepsRawValues);
            }
        }

        // A list of OAI-PMH may rightly be empty.
        if (!hasRecords && !isOaiResponse)
        {
            throw new OpacException(
                $"{path} has no element {RecordTag}. Name the one that holds a record with <file record=\"…\"/>."
            );
        }
    }

    private static string[] ParseRecordPath(string text) =>
        Array.ConvertAll(text.Split('/', StringSplitOptions.RemoveEmptyEntries), RemovePrefix);

    private static string RemovePrefix(string name) => name[(name.IndexOf(':') + 1)..];

    /// <summary>Refuses a saved response of OAI-PMH that is an error, or answers a verb without records.</summary>
    private void CheckOaiResponse(ElementStart element)
    {
        if (element.Path is not ["OAI-PMH", var name])
        {
            return;
        }

        if (name is "Identify" or "ListSets" or "ListIdentifiers" or "ListMetadataFormats")
        {
            throw new OpacException($"{path} holds no records, but OAI-PMH's answer to {name}.");
        }

        if (name == "error")
        {
            var code = element.Reader.GetAttribute("code") ?? "";
            if (code != "noRecordsMatch")
            {
                throw new OpacException($"{path} holds no records, but the OAI-PMH error {CleanText.Excerpt(code)}.");
            }
        }
    }

    private ReadResult ReadRecord(ElementStart element, bool keepsRawValues)
    {
        var line = element.Xml.LineNumber;
        if (scanner.Load(element) is not { } record)
        {
            return ReadResult.Rejected(line, BoundedXml.PastLimitRejection);
        }

        if (record.Name.LocalName == "record" && OaiRecord.Read(record, line, formats, keepsRawValues) is { } result)
        {
            return result;
        }

        if (MarcRecord.FromXml(record)?.DeletedControlNumber is { } identifier)
        {
            return ReadResult.Deleted(line, identifier);
        }

        return ReadResult.FromMapping(line, warn => formats.Map(record, keepsRawValues, warn));
    }

    [GeneratedRegex(@"^<(\?xml|!--|!DOCTYPE|[A-Za-z_][\w.:-]*(\s+[\w:.-]+\s*=|\s*/?>\s*<))")]
    private static partial Regex StartOfMarkup();

    [GeneratedRegex(@"<(!doctype html|html|table)\b|progid=""Excel|office:spreadsheet", RegexOptions.IgnoreCase)]
    private static partial Regex PageOrWorkbook();
}

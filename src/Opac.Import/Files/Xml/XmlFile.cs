using System.Text.RegularExpressions;
using System.Xml;
using Opac.Aggregation;
using Opac.Aggregation.Text;
using Opac.Targets.Catalogue.Settings;
using Opac.Targets.Formats;
using Opac.Targets.Marc;

namespace Opac.Import.Files.Xml;

/// <summary>XML with any number of records, read one at a time.</summary>
internal sealed partial class XmlFile : IRecordFile
{
    private const int ElementsSurveyed = 5000;

    private static readonly string[] KnownRecords = ["pbcoreDescriptionDocument", "ebuCoreMain", "record", "dc", "qualifieddc", "Description"];

    private readonly CatalogueSettings settings;
    private readonly RecordFormats formats;

    // The local names that end the path to a record.
    private readonly string[] steps;

    /// <exception cref="OpacException">It is not well-formed.</exception>
    public XmlFile(string path, CatalogueSettings settings, IReadOnlyList<string> sources, RecordFormats formats)
    {
        (Path, this.settings, this.formats) = (path, settings, formats);
        steps = settings.Record is { } named ? [.. named.Split('/', StringSplitOptions.RemoveEmptyEntries).Select(step => step[(step.IndexOf(':') + 1)..])] : Survey(sources);
    }

    public string Path { get; }

    public string Description => $"XML, a record in each <{string.Join('/', steps)}>";

    public string Unit => "line";

    public IReadOnlyList<string> Doubts => [];

    public static bool Starts(string text) => Markup().IsMatch(text) && !NoRecords().IsMatch(text[..Math.Min(text.Length, 500)]);

    public IEnumerable<ReadResult> Read(Action<double> progress, bool keepsRawValues = false)
    {
        var (count, isOai) = (0, false);
        foreach (var (xml, reader, path) in Elements())
        {
            isOai |= path is ["OAI-PMH"];
            if (path is ["OAI-PMH", "error"] && reader.GetAttribute("code") is not "noRecordsMatch" and var code)
            {
                throw new OpacException($"{Path} holds no records, but the OAI-PMH error {CleanText.Excerpt(code ?? "")}.");
            }

            if (path is ["OAI-PMH", ("Identify" or "ListSets" or "ListIdentifiers" or "ListMetadataFormats") and var verb])
            {
                throw new OpacException($"{Path} holds no records, but OAI-PMH's answer to {verb}.");
            }

            if (path.TakeLast(steps.Length).SequenceEqual(steps))
            {
                var line = xml.Line;
                count++;
                progress(xml.PartRead);
                yield return Guarded(xml.Load) is not { } record ? new ReadResult(line) { Rejection = BoundedXml.Rejection }
                    : record.Name.LocalName == "record" && OaiRecord.Read(record, line, formats, keepsRawValues) is { } wrapped ? wrapped
                    : MarcRecord.FromXml(record)?.Withdrawn is { } withdrawn ? new ReadResult(line) { Deleted = withdrawn }
                    : ReadResult.Of(line, warn => formats.Map(record, keepsRawValues, warn));
            }
        }

        if (count == 0 && !isOai)
        {
            throw new OpacException($"{Path} has no element <{string.Join('/', steps)}>. Name the one that holds a record with <file record=\"…\"/>.");
        }
    }

    [GeneratedRegex(@"^<(\?xml|!--|!DOCTYPE|[A-Za-z_][\w.:-]*(\s+[\w:.-]+\s*=|\s*/?>\s*<))")]
    private static partial Regex Markup();

    [GeneratedRegex(@"<(!doctype html|html|table)\b|progid=""Excel|office:spreadsheet", RegexOptions.IgnoreCase)]
    private static partial Regex NoRecords();

    // A known format's record; else the shallowest element that has most of the mapped parts; else the shallowest that repeats and has parts; else the only one that has.
    private string[] Survey(IReadOnlyList<string> sources)
    {
        var paths = new List<string[]>();
        foreach (var (_, reader, path) in Elements().Take(ElementsSurveyed))
        {
            if (path is ["OAI-PMH"] || path is ["ebuCoreMain"] && reader.GetAttribute("writingLibraryName") == "Opac")
            {
                return path[0] == "OAI-PMH" ? ["record"] : ["coreMetadata", "part"];
            }

            if (KnownRecords.Contains(reader.LocalName) && reader switch
            {
                { LocalName: "Description" } => reader.NamespaceURI.Contains("rdf-syntax", StringComparison.Ordinal),
                _ => reader.LocalName != "record" || reader.NamespaceURI != "",
            })
            {
                return [reader.LocalName];
            }

            paths.AddRange([[.. path], .. path.Count > 1 && reader.HasAttributes && reader.IsEmptyElement ? [[.. path, "@"]] : Array.Empty<string[]>()]);
        }

        var names = sources.Select(source => source.TrimStart('.', '/').Split('/', '[')[0].Split(':')[^1]).ToHashSet();
        var holders = paths.Where(path => path.Length > 1 && names.Contains(path[^1])).DistinctBy(path => string.Join('/', path)).CountBy(path => string.Join('/', path[..^1]));
        if (holders.Where(holder => holder.Value > 1 && 2 * holder.Value > names.Count).OrderByDescending(holder => holder.Value).ThenBy(holder => holder.Key.Length)
            .ToList() is [var best, ..])
        {
            return best.Key.Split('/');
        }

        var parents = paths.Select(path => string.Join('/', path[..^1])).ToHashSet();
        var shapes = paths.Select(path => string.Join('/', path)).Where(parents.Contains).CountBy(path => path).Select(shape => (Steps: shape.Key.Split('/'), Count: shape.Value)).ToList();
        var withText = paths.Where(path => !parents.Contains(string.Join('/', path))).Select(path => path[..^1]).MinBy(path => path.Length);
        return shapes.Where(shape => shape.Count > 1).Select(shape => shape.Steps).MinBy(path => path.Length) ?? (withText is [_, ..] ? withText : paths[0]);
    }

    /// <summary>The file at each element's start, with the path to it. The caller may read on to that element's end.</summary>
    private IEnumerable<(BoundedXml Xml, XmlReader Reader, List<string> Path)> Elements()
    {
        using var xml = Guarded(() => new BoundedXml(Path, settings.Encoding));
        var (path, reader) = (new List<string>(), xml.Reader);
        while (Guarded(xml.Read))
        {
            if (reader.NodeType == XmlNodeType.Element)
            {
                path.RemoveRange(reader.Depth, path.Count - reader.Depth);
                path.Add(reader.LocalName);
                yield return (xml, reader, path);
            }
        }
    }

    private T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (XmlException fault)
        {
            var advice = fault.Message.Contains("encoding", StringComparison.OrdinalIgnoreCase) ? " Name its encoding with <file encoding=\"…\"/>."
                : fault.Message.Contains("entity", StringComparison.Ordinal) ? " Entities of a DTD are never read." : "";
            throw new OpacException($"{Path}, line {fault.LineNumber}: this is not well-formed XML. {CleanText.Excerpt(fault.Message, 300)}{advice}", fault);
        }
    }
}

using Opac.Aggregation.Records;
using Opac.Import.Files.Text;

namespace Opac.Import.Files.Tagged;

/// <summary>Which tags of a file of tagged text are read, and where its records start.</summary>
/// <param name="IdentifierTag">The tag that holds a record's identifier, or null if the mapping names none.</param>
/// <param name="FirstTag">The tag that starts each record, or null if empty lines or rules separate them.</param>
/// <param name="UnreadTags">The tags near the start of the file that the mapping does not read.</param>
internal sealed record TaggedLayout(
    HashSet<string> MappedTags,
    string? IdentifierTag,
    string? FirstTag,
    List<string> UnreadTags
)
{
    private const int SampleLines = 2000;

    // Separators are trusted if the number of records in a block between them is in this range, on average.
    private const double MinRecordsPerBlock = 0.6;
    private const double MaxRecordsPerBlock = 1.5;

    /// <summary>Works out the layout from the mapping, the settings and the first lines of the file.</summary>
    public static TaggedLayout Detect(FileContext file, DetectedEncoding encoding)
    {
        var mappedTags = ListMappedTags(file).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var identifierTag = FindIdentifierTag(file);
        var sample = ReadSample(file.Path, encoding);
        var firstTag = file.Settings.RecordDelimiter ?? DetectFirstTag(Outline(sample, mappedTags), identifierTag);

        var sampledTags = sample.Where(line => line.HasTag).Select(line => line.Tag!).Distinct();
        var unreadTags = sampledTags.Where(tag => tag != firstTag && !mappedTags.Contains(tag));
        return new TaggedLayout(mappedTags, identifierTag, firstTag, [.. unreadTags]);
    }

    public bool StartsRecord(TaggedLine line, bool followsSeparator)
    {
        if (!line.HasTag)
        {
            return false;
        }

        return FirstTag is null ? followsSeparator : line.Tag.Equals(FirstTag, StringComparison.OrdinalIgnoreCase);
    }

    // Without a mapping, the tags are the elements' own names, such as "title" and "issued".
    private static IEnumerable<string> ListMappedTags(FileContext file) =>
        file.Sources.Count > 0 ? file.Sources : Element.Standard.Select(element => element.Name.Split('.')[^1]);

    private static string? FindIdentifierTag(FileContext file)
    {
        if (file.Sources.Count == 0)
        {
            return "identifier";
        }

        return file.Mapping.FirstOrDefault(rule => rule.To == Element.Identifier)?.From.FirstOrDefault();
    }

    private static List<TaggedLine> ReadSample(string path, DetectedEncoding encoding)
    {
        using var lines = new LineReader(path, encoding);
        var sample = new List<TaggedLine>();
        while (sample.Count < SampleLines && lines.ReadLine() is { } text)
        {
            sample.Add(TaggedLine.Parse(text));
        }

        return sample;
    }

    /// <summary>
    /// Keeps only the lines with a mapped tag and the separators that do not lie inside a value, so that neither a
    /// banner nor an empty line in a long text decides where records start.
    /// </summary>
    private static List<TaggedLine> Outline(List<TaggedLine> sample, HashSet<string> mappedTags)
    {
        return [.. sample.Where((line, index) => line.Tag is { } tag ? mappedTags.Contains(tag) : EndsValue(index))];

        bool EndsValue(int index) => !sample.Skip(index).FirstOrDefault(line => !line.IsSeparator).IsContinuation;
    }

    /// <returns>Null if the separators part the records, as they do if there are about as many blocks.</returns>
    private static string? DetectFirstTag(List<TaggedLine> outline, string? identifierTag)
    {
        var firstTag = outline.Find(line => !line.IsSeparator).Tag;
        var blocks = CountRuns(outline, line => !line.IsSeparator);
        var identifiers = CountRuns(outline, IsIdentifier);
        var records = identifiers > 0 ? identifiers : CountRuns(outline, line => line.Tag == firstTag);

        var blocksAreRecords = records >= MinRecordsPerBlock * blocks && records < MaxRecordsPerBlock * blocks;
        return blocksAreRecords ? null : firstTag;

        bool IsIdentifier(TaggedLine line) =>
            identifierTag is not null && identifierTag.Equals(line.Tag, StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>Counts the stretches of consecutive lines that match.</summary>
    private static int CountRuns(List<TaggedLine> lines, Func<TaggedLine, bool> matches) =>
        lines.Where((line, index) => matches(line) && (index == 0 || !matches(lines[index - 1]))).Count();
}

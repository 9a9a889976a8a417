using Opac.Aggregation;
using Opac.Aggregation.Records;
using Opac.Aggregation.Text;
using Opac.Import.Files.Excel;
using Opac.Import.Files.Tables;
using Opac.Import.Files.Text;
using Opac.Targets.Formats;

namespace Opac.Import.Files.Tagged;

/// <summary>
/// A text file with a tag and its value on each line. An indented line continues the value before it, even after empty
/// lines.
/// </summary>
internal sealed class TaggedFile(string path, DetectedEncoding encoding, TaggedLayout layout, RecordFormats formats)
    : IRecordFile
{
    private const int MaxValuesInRecord = 100_000;
    private const int MaxTagListLength = 200;
    private const int LinesToRecognise = 600;
    private const int MinNumericTagLength = 3;
    private const double MinShareOfLikelyTags = 0.7;

    private static readonly string[] TagsWithoutMapping = ["title", "identifier", "date"];

    public string Path => path;

    public string Description =>
        layout.FirstTag is null
            ? $"tagged text, {encoding.Name}, records between empty lines"
            : $"tagged text, {encoding.Name}, a record from each {layout.FirstTag}";

    public string Unit => "line";

    public IReadOnlyList<string> Warnings { get; } = [.. ListWarnings(encoding, layout)];

    /// <summary>
    /// Tells whether a file's lines start with at least two, and at least half, of the names that the mapping reads.
    /// The lines of a table never do. An update may have fewer of the names, if half of its lines start with them.
    /// </summary>
    public static bool Recognises(FileContext file)
    {
        if (Workbook.Recognises(file.Head))
        {
            return false;
        }

        var wantedTags = file.Sources.Count > 0 ? file.Sources.Where(CouldBeTag).ToArray() : TagsWithoutMapping;
        var foundTags = ListFirstTags(file.HeadText);
        var mappedTags = foundTags.FindAll(tag => wantedTags.Contains(tag, StringComparer.OrdinalIgnoreCase));
        var foundCount = mappedTags.Distinct(StringComparer.OrdinalIgnoreCase).Count();
        var isTaggedUpdate = file.Options.Mode == ReadMode.Update && mappedTags.Count * 2 >= foundTags.Count;
        return foundCount >= 2 && (isTaggedUpdate || foundCount * 2 >= wantedTags.Length);
    }

    /// <exception cref="OpacException">The file is not text, or not in the declared encoding.</exception>
    public static TaggedFile Open(FileContext file, CancellationToken cancellation)
    {
        var encoding = EncodingDetector.Detect(
            file.Path,
            file.Settings.Encoding,
            file.Options.MaxTextBytes,
            cancellation
        );
        return new TaggedFile(file.Path, encoding, TaggedLayout.Detect(file, encoding), file.Formats);
    }

    /// <summary>
    /// Finds the few words in capitals with which most of a text's lines start. The list is empty if they do not.
    /// </summary>
    public static List<string> FindLikelyTags(string text)
    {
        var tags = ListFirstTags(text);
        var repeatedTags = tags.Where(IsInCapitals).CountBy(tag => tag).Where(count => count.Value > 1).ToList();
        var lineCount = repeatedTags.Sum(count => count.Value);
        var looksTagged = repeatedTags.Count > 1 && lineCount > MinShareOfLikelyTags * tags.Count;
        return looksTagged ? repeatedTags.ConvertAll(count => count.Key) : [];
    }

    /// <summary>Lists tags for a message, cut short if they are many.</summary>
    public static string FormatTags(IEnumerable<string> tags) =>
        CleanText.Excerpt(string.Join(", ", tags), MaxTagListLength);

    public IEnumerable<ReadResult> Read(Action<double> progress, bool keepsRawValues = false)
    {
        using var lines = new LineReader(path, encoding);
        var ending = new TaggedEnding(layout);
        var record = new TaggedRecord();
        while (lines.ReadLine() is { } text)
        {
            var line = TaggedLine.Parse(text.TrimStart(TaggedLine.ByteOrderMark));
            if (layout.StartsRecord(line, followsSeparator: record.IsSeparated))
            {
                progress(lines.ShareRead);
                if (record.HasAnyTag(layout.MappedTags))
                {
                    ending.Learn(record);
                }

                if (ReadRecord(record, sign: null, lines.LineNumber, keepsRawValues) is { } result)
                {
                    yield return result;
                }

                record = new TaggedRecord();
            }

            CheckSize(record);
            record.Add(line, lines.LineNumber);
            record.Damage ??= lines.FindDamage(text);
        }

        if (ReadRecord(record, ending.Examine(record, lines), lines.LineNumber, keepsRawValues) is { } last)
        {
            yield return last;
        }
    }

    /// <param name="lineNumber">The place to name if the record has no tag at all.</param>
    /// <returns>Null if the lines have no mapped tag, and show no cut.</returns>
    private ReadResult? ReadRecord(TaggedRecord record, CutSign? sign, int lineNumber, bool keepsRawValues)
    {
        var cut = record.Damage is { } damage ? CutSign.Certain(damage) : sign;
        if (!record.HasAnyTag(layout.MappedTags))
        {
            return cut is null ? null : new ReadResult(lineNumber) { Cut = cut };
        }

        var result = Map(record, keepsRawValues);
        return cut is null ? result : result with { Cut = cut };
    }

    private void CheckSize(TaggedRecord record)
    {
        if (record.CharacterCount > Limits.AnswerBytes || record.ValueCount > MaxValuesInRecord)
        {
            throw new OpacException(
                $"{path}, line {record.FirstLineNumber}: "
                    + $"this record does not end within 16 MB or {MaxValuesInRecord:N0} tags. "
                    + "Name its first tag with <file record=\"…\"/>."
            );
        }
    }

    private ReadResult Map(TaggedRecord record, bool keepsRawValues)
    {
        var otherIdentifiers = layout.IdentifierTag is { } tag ? record.FindValues(tag).Skip(1).ToList() : [];
        var result = ReadResult.FromMapping(record.FirstLineNumber, MapRecord);
        return result with { PossibleIdentifiers = otherIdentifiers };

        Record MapRecord(Action<string, string> warn)
        {
            if (otherIdentifiers.Count > 0)
            {
                var other = CleanText.Excerpt(otherIdentifiers[0]);
                warn("several identifiers", $"it also has the identifier '{other}', and may be two records.");
            }

            return formats.Map(record, keepsRawValues, warn);
        }
    }

    private static IEnumerable<string> ListWarnings(DetectedEncoding encoding, TaggedLayout layout)
    {
        if (encoding.Warning is not null)
        {
            yield return encoding.Warning;
        }

        if (layout.UnreadTags.Count > 0)
        {
            yield return $"lines that start with {FormatTags(layout.UnreadTags)} are not read. "
                + "Map a tag; indent a line that continues a value.";
        }
    }

    // A short number names a column of a table. A longer one, such as 245, may be a tag.
    private static bool CouldBeTag(string source) =>
        Headings.ParseColumnNumber(source) is null || source.Length >= MinNumericTagLength;

    private static bool IsInCapitals(string tag) => tag.Any(char.IsAsciiLetterUpper) && !tag.Any(char.IsLower);

    private static List<string> ListFirstTags(string text)
    {
        var lines = text.Split('\r', '\n').Take(LinesToRecognise).Select(TaggedLine.Parse);
        return [.. lines.Where(line => line.HasTag).Select(line => line.Tag!)];
    }
}

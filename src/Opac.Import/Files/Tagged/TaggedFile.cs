using System.Text;
using System.Text.RegularExpressions;
using Opac.Aggregation;
using Opac.Aggregation.Records;
using Opac.Aggregation.Records.Mapping;
using Opac.Aggregation.Text;
using Opac.Import.Files.Tables;
using Opac.Import.Files.Text;
using Opac.Targets.Catalogue.Settings;
using Opac.Targets.Formats;

namespace Opac.Import.Files.Tagged;

/// <summary>Text with a tag and its value on each line. An indented line continues the one before, also after empty lines.</summary>
internal sealed partial class TaggedFile : IRecordFile
{
    private const int LinesSurveyed = 2000, MostValues = 100_000;

    private readonly EncodingDetector survey;
    private readonly RecordFormats formats;
    private readonly HashSet<string> mapped;
    private readonly string? identifierTag;

    // Null where empty lines or rules end the records.
    private readonly string? firstTag;

    public TaggedFile(string path, CatalogueSettings settings, IReadOnlyList<FieldRule> mapping, RecordFormats formats, CancellationToken cancellation)
    {
        (Path, this.formats, survey) = (path, formats, EncodingDetector.Of(path, settings.Encoding, cancellation));
        var sources = mapping.SelectMany(rule => rule.Sources).ToList();
        mapped = new(sources.Count > 0 ? sources : Element.Standard.Select(element => element.Name.Split('.')[^1]), StringComparer.OrdinalIgnoreCase);
        identifierTag = sources.Count == 0 ? "identifier" : mapping.FirstOrDefault(rule => rule.To == Element.Identifier)?.From.FirstOrDefault();
        using var reader = new LineReader(path, survey);
        var tags = Enumerable.Range(0, LinesSurveyed).Select(_ => reader.Read()).OfType<string>().Select(TagOf).ToList();
        firstTag = settings.Record ?? FirstTagOf([.. tags.Where((tag, index) => tag is null ? tags.Skip(index).OfType<string>().FirstOrDefault() != "" : mapped.Contains(tag))]);
        var unread = tags.OfType<string>().Where(tag => tag != "" && tag != firstTag && !mapped.Contains(tag)).Distinct().ToList();
        Doubts =
        [
            .. new[] { survey.Doubt }.OfType<string>(),
            .. unread.Count == 0 ? [] : new[] { $"lines that start with {CleanText.Excerpt(string.Join(", ", unread), 200)} are not read. Map a tag; indent a line that continues a value." },
        ];
    }

    public string Path { get; }

    public string Description => $"tagged text, {survey.Name}, {(firstTag is null ? "records between empty lines" : $"a record from each {firstTag}")}";

    public string Unit => "line";

    public IReadOnlyList<string> Doubts { get; }

    /// <summary>Whether its lines start with several of the names that the mapping reads, which a table's never do.</summary>
    public static bool Starts(string text, IReadOnlyCollection<string> sources)
    {
        var wanted = sources.Count > 0 ? sources.Where(from => Headings.ColumnNumber(from) is null || from.Length >= 3).ToList() : ["title", "identifier", "date"];
        var found = FirstTagsIn(text).Intersect(wanted, StringComparer.OrdinalIgnoreCase).Count();
        return found >= 2 && found * 2 >= wanted.Count;
    }

    /// <summary>The few words in capitals with which most of a text's lines start; none if they do not.</summary>
    public static List<string> LikelyTags(string text)
    {
        var tags = FirstTagsIn(text);
        var repeated = tags.Where(tag => tag.Any(char.IsAsciiLetterUpper) && !tag.Any(char.IsLower)).CountBy(tag => tag).Where(same => same.Value > 1).ToList();
        return repeated.Count > 1 && repeated.Sum(same => same.Value) > 0.7 * tags.Count ? repeated.ConvertAll(same => same.Key) : [];
    }

    public IEnumerable<ReadResult> Read(Action<double> progress, bool keepsRawValues = false)
    {
        using var lines = new LineReader(Path, survey);
        var (values, start, size, isParted) = (new List<(string Tag, StringBuilder Text)>(), 0, 0L, false);
        while (true)
        {
            var line = lines.Read()?.TrimStart('\uFEFF');
            var tag = line is null ? null : TagOf(line);
            if (line is null || (tag is { Length: > 0 } && (firstTag is null ? isParted : tag.Equals(firstTag, StringComparison.OrdinalIgnoreCase))))
            {
                progress(lines.PartRead);
                if (values.Exists(value => mapped.Contains(value.Tag)))
                {
                    yield return Map(start, new Source(values), keepsRawValues);
                }

                (values, size) = ([], 0);
            }

            if (line is null)
            {
                yield break;
            }

            if (size > Limits.AnswerBytes || values.Count > MostValues)
            {
                throw new OpacException($"{Path}, line {start}: this record does not end within 16 MB or {MostValues:N0} tags. Name its first tag with <file record=\"…\"/>.");
            }

            size += line.Length;
            isParted = tag is null;
            if (tag is { Length: > 0 })
            {
                start = values.Count == 0 ? lines.Number : start;
                values.Add((tag, new StringBuilder(line[Tagged().Match(line).Length..].Trim())));
            }
            else if (tag is not null && values.Count > 0)
            {
                values[^1].Text.Append(' ').Append(line.Trim());
            }
        }
    }

    /// <returns>Null for a line that may part records, and empty for one that continues a value.</returns>
    private static string? TagOf(string line) => Parting().IsMatch(line) ? null : Tagged().Match(line.TrimStart('\uFEFF')).Groups["tag"].Value;

    private static List<string> FirstTagsIn(string text) => [.. text.Split('\r', '\n').Take(600).Select(TagOf).OfType<string>().Where(tag => tag != "")];

    // As in "TI Harbour", "TI: Harbour", RIS's "TI  - Harbour" and MEDLINE's "PMID- 1".
    [GeneratedRegex(@"^(?<tag>[\w$#.-]{1,32}?)(\s*[\p{Pd}−](\s|$)|:|\s|$)")]
    private static partial Regex Tagged();

    [GeneratedRegex(@"^\s*$|^[^\w\s]{2,}\s*$|^ER\s+[\p{Pd}−]\s*$")]
    private static partial Regex Parting();

    // Empty lines part the records only if there are about as many blocks as records. A banner, or a gap inside a text, must not decide that.
    private string? FirstTagOf(List<string?> tags)
    {
        var first = tags.Find(tag => tag is not null);
        int Runs(Func<string?, bool> counts) => tags.Where((tag, index) => counts(tag) && (index == 0 || !counts(tags[index - 1]))).Count();
        var (identified, blocks) = (Runs(tag => identifierTag?.Equals(tag, StringComparison.OrdinalIgnoreCase) == true), Runs(tag => tag is not null));
        var records = identified > 0 ? identified : Runs(tag => tag == first);
        return records >= 0.6 * blocks && records < 1.5 * blocks ? null : first;
    }

    private ReadResult Map(int line, Source source, bool keepsRawValues)
    {
        var further = identifierTag is null ? [] : source.Tagged(identifierTag).Skip(1).ToList();
        var reading = ReadResult.Of(line, warn =>
        {
            further.Take(1).ToList().ForEach(other => warn("several identifiers", $"it also has the identifier '{CleanText.Excerpt(other)}', and may be two records."));
            return formats.Map(source, keepsRawValues, warn);
        });
        return reading with { Unread = further };
    }

    private sealed class Source(List<(string Tag, StringBuilder Text)> values) : ISourceRecord
    {
        public IEnumerable<string> Tagged(string tag) => values.Where(value => value.Tag.Equals(tag, StringComparison.OrdinalIgnoreCase)).Select(value => value.Text.ToString());

        public IReadOnlyList<string> Values(string from, FieldRule rule) => [.. Tagged(from)];
    }
}

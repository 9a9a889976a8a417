using System.Text;
using System.Text.RegularExpressions;
using Opac.Aggregation;
using Opac.Aggregation.Records.Mapping;
using Opac.Import.Tables;
using Opac.Import.Tables.Text;
using Opac.Targets.Catalogue;
using Opac.Targets.Formats;

namespace Opac.Import.Tagged;

/// <summary>Text with a tag and its value on each line. An indented line continues the one before.</summary>
internal sealed partial class TaggedFile : IRecordFile
{
    private readonly TextSurvey survey;
    private readonly RecordFormats formats;

    // Null where empty lines or rules end the records.
    private readonly string? firstTag;

    public TaggedFile(string path, CatalogueSettings settings, RecordFormats formats, CancellationToken cancellation)
    {
        (Path, this.formats, survey) = (path, formats, TextSurvey.Of(path, settings.Encoding, cancellation));
        using var reader = new LineReader(path, survey);
        var lines = Enumerable.Range(0, 2000).Select(_ => reader.Read()).OfType<string>().SkipWhile(line => !Tagged().IsMatch(line)).ToList();
        var isParted = lines.SkipWhile(line => !Parting().IsMatch(line)).Any(line => Tagged().IsMatch(line) && !Parting().IsMatch(line));
        firstTag = settings.Record ?? (isParted ? null : Tagged().Match(lines.FirstOrDefault("")).Groups["tag"].Value);
    }

    public string Path { get; }

    public string Description => $"tagged text, {survey.Name}, {(firstTag is null ? "records between empty lines" : $"a record from each {firstTag}")}";

    public string Unit => "line";

    public IReadOnlyList<string> Doubts => survey.Doubt is null ? [] : [survey.Doubt];

    /// <summary>Whether its lines start with several of the names that the mapping reads, which a table's never do.</summary>
    public static bool Starts(string text, IReadOnlyCollection<string> sources)
    {
        var tags = text.Split('\n').Take(300).Select(line => Tagged().Match(line).Groups["tag"].Value).ToList();
        var wanted = sources.Count > 0 ? sources.Where(from => Headings.ColumnNumber(from) is null || from.Length >= 3).ToList() : ["title", "identifier", "date"];
        var found = tags.Intersect(wanted, StringComparer.OrdinalIgnoreCase).Count();
        return found >= 2 && found * 2 >= wanted.Count;
    }

    public IEnumerable<Reading> Read(Action<double> progress, bool keepsRawValues = false)
    {
        using var lines = new LineReader(Path, survey);
        var (values, start, size) = (new List<(string Tag, StringBuilder Text)>(), 0, 0L);
        for (var hasMore = true; hasMore;)
        {
            var line = lines.Read()?.TrimStart('\uFEFF');
            var tagged = Tagged().Match(line ?? "");
            var (tag, isParting) = (tagged.Groups["tag"].Value, line is not null && Parting().IsMatch(line));
            hasMore = line is not null;
            if (values.Count > 0 && (!hasMore || (firstTag is null ? isParting : tag.Equals(firstTag, StringComparison.OrdinalIgnoreCase))))
            {
                progress(lines.PartRead);
                yield return Reading.Of(start, warn => formats.Map(new Source(values), keepsRawValues, warn));
                (values, size) = ([], 0);
            }

            size += size > Limits.AnswerBytes ? throw new OpacException($"{Path}, line {start}: this record does not end within 16 MB. Name its first tag with <file record=\"…\"/>.")
                : line?.Length ?? 0;
            if (tagged.Success && !isParting)
            {
                start = values.Count == 0 ? lines.Number : start;
                values.Add((tag, new StringBuilder(line![tagged.Length..].Trim())));
            }
            else if (values.Count > 0 && !isParting)
            {
                values[^1].Text.Append(' ').Append(line?.Trim());
            }
        }
    }

    // As in "TI Harbour", "TI: Harbour" and RIS's "TI  - Harbour".
    [GeneratedRegex(@"^(?<tag>[\w$#.-]{1,32})(\s+-(\s|$)|:|\s|$)")]
    private static partial Regex Tagged();

    [GeneratedRegex(@"^\s*$|^[^\w\s]{2,}\s*$|^ER\s+-\s*$")]
    private static partial Regex Parting();

    private sealed class Source(List<(string Tag, StringBuilder Text)> values) : ISourceRecord
    {
        public IReadOnlyList<string> Values(string from, FieldRule rule) =>
            [.. values.Where(value => value.Tag.Equals(from, StringComparison.OrdinalIgnoreCase)).Select(value => value.Text.ToString())];
    }
}

using System.Text.RegularExpressions;
using Opac.Aggregation.Records;
using Opac.Aggregation.Records.Mapping;

namespace Opac.Targets.Formats;

/// <summary>A plain text record (SUTRS) as a mapping reads it: by the labels of lines such as "Title: Harbour", or whole with '*'.</summary>
internal sealed partial class TextSourceRecord(string text) : ISourceRecord
{
    private readonly ILookup<string, string> byLabel =
        Labelled().Matches(text).ToLookup(line => line.Groups["label"].Value.Trim(), line => LineBreak().Replace(line.Groups["value"].Value, " "), StringComparer.OrdinalIgnoreCase);

    public static bool IsLabel(string from) => from.All(letter => char.IsLetterOrDigit(letter) || letter is ' ' or '-');

    // Without a labelled title, the first line has to serve, and the whole text stays readable as the description.
    public IReadOnlyList<string> GetValues(string from, FieldRule rule) => from switch
    {
        "*" => [text],
        "title" when !byLabel.Contains(from) => [text.Trim().Split('\n')[0]],
        "description" when !byLabel.Contains("title") && text.Trim().Contains('\n') => [text],
        _ => [.. byLabel[from]],
    };

    [GeneratedRegex(@"^[ \t]*(?<label>\w[\w -]{0,40}):[ \t]+(?<value>.*(?:\n[ \t]+(?![ \t]*\w[\w -]{0,40}:[ \t]).*)*)", RegexOptions.Multiline)]
    private static partial Regex Labelled();

    [GeneratedRegex(@"\r?\n[ \t]+")]
    private static partial Regex LineBreak();
}

using System.Text.RegularExpressions;
using Opac.Aggregation.Records;
using Opac.Aggregation.Records.Mapping;

namespace Opac.Targets.Formats;

/// <summary>
/// A plain text record (SUTRS) as a mapping reads it: by the labels of lines such as "Title: Harbour", or whole with
/// '*'.
/// </summary>
internal sealed partial class TextSourceRecord(string text) : ISourceRecord
{
    private const string WholeText = "*";

    private readonly ILookup<string, string> valuesByLabel = ReadLabelledValues(text);

    private bool HasLabelledTitle => valuesByLabel.Contains("title");

    public static bool IsLabel(string from) =>
        from.All(character => char.IsLetterOrDigit(character) || character is ' ' or '-');

    // Without a labelled title, the first line has to serve, and the whole text stays readable as the description.
    public IReadOnlyList<string> GetValues(string from, FieldRule rule) =>
        from switch
        {
            WholeText => [text],
            "title" when !HasLabelledTitle => [text.Trim().Split('\n')[0]],
            "description" when !HasLabelledTitle && text.Trim().Contains('\n') => [text],
            _ => [.. valuesByLabel[from]],
        };

    private static ILookup<string, string> ReadLabelledValues(string text)
    {
        var lines = LabelledLinePattern().Matches(text);
        return lines.ToLookup(
            line => line.Groups["label"].Value.Trim(),
            line => ContinuationPattern().Replace(line.Groups["value"].Value, " "),
            StringComparer.OrdinalIgnoreCase
        );
    }

    /// <summary>Matches a label and its value, which goes on over indented lines that have no label.</summary>
    [GeneratedRegex(
        @"^[ \t]*(?<label>\w[\w -]{0,40}):[ \t]+(?<value>.*(?:\n[ \t]+(?![ \t]*\w[\w -]{0,40}:[ \t]).*)*)",
        RegexOptions.Multiline
    )]
    private static partial Regex LabelledLinePattern();

    [GeneratedRegex(@"\r?\n[ \t]+")]
    private static partial Regex ContinuationPattern();
}

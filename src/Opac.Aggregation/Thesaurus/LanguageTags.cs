using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Thesaurus;

/// <summary>The language tags of labels, which keep their region, and the languages that they count as.</summary>
internal static partial class LanguageTags
{
    private static readonly ConcurrentDictionary<string, string> Families = new();

    // Countries' codes, and IPTC's spellings of the two Norwegians.
    private static readonly Dictionary<string, string> Corrections = new(StringComparer.OrdinalIgnoreCase)
    {
        ["no-NB"] = "nb",
        ["no-NN"] = "nn",
        ["dk"] = "da",
        ["cz"] = "cs",
        ["gr"] = "el",
        ["jp"] = "ja",
        ["cn"] = "zh",
        ["ua"] = "uk",
        ["gb"] = "en-GB",
        ["us"] = "en-US",
    };

    /// <summary>The usual tag for a tag, a code or a language's name; null for what names no language.</summary>
    public static string? Normal(string text)
    {
        var written = text.Trim().Replace('_', '-');
        var parts = Corrections.GetValueOrDefault(written, written).Split('-');
        return Languages.Code(parts[0]) is { } code && parts.Skip(1).All(Subtag().IsMatch)
            ? string.Join(
            '-', parts.Skip(1).Select(part => part.Length == 2 ? part.ToUpperInvariant() : char.ToUpperInvariant(part[0]) + part[1..].ToLowerInvariant()).Prepend(Languages.Tag(code)))
            : null;
    }

    /// <summary>ISO 639-2, with both written forms of Norwegian as one. An unknown tag is its own language.</summary>
    public static string FamilyOf(string tag) =>
        Families.GetOrAdd(tag, _ => Languages.Code(tag.Split('-')[0]) switch { "nob" or "nno" => "nor", { } code => code, null => tag });

    /// <summary>For a language that a request names; null when it names none.</summary>
    /// <exception cref="RequestException">It is no language.</exception>
    public static string? Parse(string? typed) => string.IsNullOrEmpty(typed) ? null : FamilyOf((Normal(typed)
        ?? throw new RequestException(LocalizableText.Of("'{0}' is no language. Expected a code such as de or fre.", CleanText.Excerpt(typed)))).Split('-')[0]);

    [GeneratedRegex(@"^[A-Za-z0-9]{2,8}\z")]
    private static partial Regex Subtag();
}

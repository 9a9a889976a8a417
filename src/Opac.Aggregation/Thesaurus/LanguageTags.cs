using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Thesaurus;

/// <summary>The language tags of labels, which keep their region, and the languages that they count as.</summary>
internal static partial class LanguageTags
{
    private const int RegionLength = 2;

    private static readonly ConcurrentDictionary<string, string> LanguagesByTag = new();

    // Files use countries' codes for languages, and IPTC has its own spellings of the two Norwegians.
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

    /// <summary>
    /// Returns the standard tag for a tag, a code or a language's name, or null if the text names no language.
    /// </summary>
    public static string? Normalise(string text)
    {
        var written = text.Trim().Replace('_', '-');
        var parts = Corrections.GetValueOrDefault(written, written).Split('-');
        var subtags = parts.Skip(1);
        if (Languages.FindCode(parts[0]) is not { } code || !subtags.All(SubtagPattern().IsMatch))
        {
            return null;
        }

        return string.Join('-', subtags.Select(NormaliseSubtag).Prepend(Languages.ToTag(code)));
    }

    /// <summary>
    /// Returns the ISO 639-2 code of a tag's language, with both written forms of Norwegian as one. An unknown tag is
    /// its own language.
    /// </summary>
    public static string LanguageOf(string tag) => LanguagesByTag.GetOrAdd(tag, ResolveLanguage);

    /// <summary>Returns the ISO 639-2 code of the language that a request names, or null if it names none.</summary>
    /// <exception cref="RequestException">The text is no language.</exception>
    public static string? ParseLanguage(string? typed)
    {
        if (string.IsNullOrEmpty(typed))
        {
            return null;
        }

        if (Normalise(typed) is not { } tag)
        {
            throw new RequestException(
                LocalizableText.Of("'{0}' is no language. Expected a code such as de or fre.", CleanText.Excerpt(typed))
            );
        }

        return LanguageOf(PrimarySubtagOf(tag));
    }

    private static string ResolveLanguage(string tag) =>
        Languages.FindCode(PrimarySubtagOf(tag)) switch
        {
            "nob" or "nno" => "nor",
            { } code => code,
            null => tag,
        };

    private static string PrimarySubtagOf(string tag) => tag.Split('-')[0];

    // A region is written as in "de-AT", and any other subtag as in "sr-Latn".
    private static string NormaliseSubtag(string subtag)
    {
        if (subtag.Length == RegionLength)
        {
            return subtag.ToUpperInvariant();
        }

        return char.ToUpperInvariant(subtag[0]) + subtag[1..].ToLowerInvariant();
    }

    [GeneratedRegex(@"^[A-Za-z0-9]{2,8}\z")]
    private static partial Regex SubtagPattern();
}

using Lucene.Net.Tartarus.Snowball;
using Lucene.Net.Tartarus.Snowball.Ext;

namespace Opac.Aggregation.Text;

/// <summary>
/// Reduces word forms to their Snowball stems. In a language without a stemmer, a form is its own stem. Not
/// thread-safe.
/// </summary>
/// <param name="language">An ISO 639-2 code.</param>
internal sealed class Stemmer(string language)
{
    private readonly SnowballProgram? snowball = language switch
    {
        "eng" => new EnglishStemmer(),
        "ger" => new German2Stemmer(),
        "fre" => new FrenchStemmer(),
        "dut" => new DutchStemmer(),
        "ita" => new ItalianStemmer(),
        "spa" => new SpanishStemmer(),
        "por" => new PortugueseStemmer(),
        "swe" => new SwedishStemmer(),
        "nor" or "nob" or "nno" => new NorwegianStemmer(),
        "dan" => new DanishStemmer(),
        "fin" => new FinnishStemmer(),
        "hun" => new HungarianStemmer(),
        "rum" => new RomanianStemmer(),
        "rus" => new RussianStemmer(),
        _ => null,
    };

    // Snowball recognises these endings by their accents, which word forms have lost.
    private readonly Ending[] accentedEndings = language switch
    {
        "fre" =>
        [
            new("ieres", "ières"),
            new("iere", "ière"),
            new("ees", "ées"),
            new("ee", "ée"),
            new("erent", "èrent"),
        ],
        "spa" => [new("cion", "ción")],
        "rus" => [new("ыи", "ый"), new("ии", "ий"), new("ои", "ой"), new("еи", "ей")],
        _ => [],
    };

    public string Stem(string form)
    {
        if (snowball is null)
        {
            return form;
        }

        snowball.SetCurrent(RestoreAccentedEnding(form));
        snowball.Stem();

        var stem = snowball.Current;
        return string.IsNullOrEmpty(stem) ? form : WordRules.GetForms(stem)[0];
    }

    private string RestoreAccentedEnding(string form)
    {
        foreach (var ending in accentedEndings)
        {
            if (form.EndsWith(ending.Plain, StringComparison.Ordinal))
            {
                return form[..^ending.Plain.Length] + ending.Accented;
            }
        }

        return form;
    }

    private readonly record struct Ending(string Plain, string Accented);
}

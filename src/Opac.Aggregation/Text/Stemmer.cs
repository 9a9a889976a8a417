using Lucene.Net.Tartarus.Snowball;
using Lucene.Net.Tartarus.Snowball.Ext;

namespace Opac.Aggregation.Text;

/// <summary>Snowball stems of word forms. In a language without a stemmer, a form is its own stem. Not thread-safe.</summary>
internal sealed class Stemmer(string language)
{
    private readonly SnowballProgram? program = language switch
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

    // Forms have lost their accents, by which Snowball knows these endings.
    private readonly (string Plain, string Accented)[] endings = language switch
    {
        "fre" => [("ieres", "ières"), ("iere", "ière"), ("ees", "ées"), ("ee", "ée"), ("erent", "èrent")],
        "spa" => [("cion", "ción")],
        "rus" => [("ыи", "ый"), ("ии", "ий"), ("ои", "ой"), ("еи", "ей")],
        _ => [],
    };

    public string Stem(string form)
    {
        if (program is null)
        {
            return form;
        }

        var ending = Array.Find(endings, ending => form.EndsWith(ending.Plain, StringComparison.Ordinal));
        program.SetCurrent(ending.Plain is null ? form : form[..^ending.Plain.Length] + ending.Accented);
        program.Stem();
        return program.Current is { Length: > 0 } stem ? WordRules.Forms(stem)[0] : form;
    }
}

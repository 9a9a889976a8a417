using Lucene.Net.Tartarus.Snowball;
using Lucene.Net.Tartarus.Snowball.Ext;

namespace Opac.Aggregation.Queries;

/// <summary>Snowball stems of word forms. In a language without a stemmer, a form is its own stem. Not thread-safe.</summary>
internal sealed class Stemmer(string language)
{
    private readonly SnowballProgram? program = language switch
    {
        "eng" => new EnglishStemmer(),
        "ger" => new GermanStemmer(),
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

    // French endings such as -ée have lost their accent here, and take two passes to come off.
    public string Stem(string form) => language == "fre" ? Once(Once(form)) : Once(form);

    private string Once(string form)
    {
        if (program is null)
        {
            return form;
        }

        program.SetCurrent(form);
        program.Stem();
        return program.Current is { Length: > 0 } stem ? stem : form;
    }
}

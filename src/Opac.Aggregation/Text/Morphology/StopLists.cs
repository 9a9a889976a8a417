using System.Collections.Concurrent;
using System.Collections.Frozen;
using Lucene.Net.Tartarus.Snowball;

namespace Opac.Aggregation.Text.Morphology;

/// <summary>Reads the stop lists that come with the Snowball stemmers, and corrects them. Thread-safe.</summary>
internal static class StopLists
{
    private const string PolishWords = """
        a aby ale albo ani bez bo by być był była było były będzie co czy dla dlaczego do gdy gdzie go i ich ile ja jak
        jaka jaki jakie jako je jego jej jest jeśli już kiedy kto która które który lub ma mi mnie my na nad nie o od on
        ona one oni ono oraz po pod przed przez przy są się ta tak te tego tej ten to tu ty tym u w we wy z za ze że
        """;

    private static readonly Source Norwegian = new("Snowball.norwegian_stop", Added: "hvilket", Removed: "vår");

    // The lists have some content words, and more arise where a form has lost the accent that told two words apart.
    private static readonly Dictionary<string, Source> Sources = new()
    {
        ["eng"] = new("Snowball.english_stop", Added: "whose whether shall might must upon within without also s t"),
        ["ger"] = new(
            "Snowball.german_stop",
            Added: """
            wer wen wem wessen wann warum weshalb wieso woher wohin womit wodurch wofür worum worüber wovon wozu wieviel
            beim ans ums seit wegen wurde wurden worden sei unsere unserem unseren unserer unseres unser
            """,
            Removed: "weg machen"
        ),
        ["fre"] = new(
            "Snowball.french_stop",
            Added: """
            quoi quand comment pourquoi combien dont lequel laquelle lesquels lesquelles elles ni si donc chez entre
            sous être avoir jusqu lorsqu puisqu quoiqu
            """,
            Removed: "été étée étées étés ton avions aura auras sommes fût fûtes as"
        ),
        ["dut"] = new(
            "Snowball.dutch_stop",
            Added: "waar wanneer waarom welk welke hoeveel wij jij onze werden tussen t s",
            Removed: "wezen"
        ),
        ["ita"] = new("Snowball.italian_stop", Added: "quando quali qual fra d", Removed: "faccia faro era sara"),
        ["spa"] = new(
            "Snowball.spanish_stop",
            Added: "cuál cuáles cuánto cuánta cuántos cuántas adónde unas ser",
            Removed: "estado estados estada estadas era eras seria serias"
        ),
        ["por"] = new(
            "Snowball.portuguese_stop",
            Added: "onde quais quanto quanta quantos quantas porque sobre uns umas ser",
            Removed: "são era"
        ),
        ["swe"] = new("Snowball.swedish_stop", Added: "vems", Removed: "sitta"),
        ["nor"] = Norwegian,
        ["nob"] = Norwegian,
        ["nno"] = Norwegian,
        ["dan"] = new("Snowball.danish_stop", Added: "hvem hvorfor hvordan hvornår hvilken hvilket hvilke kan ved"),
        ["fin"] = new("Snowball.finnish_stop", Added: "milloin miten kuinka"),
        ["hun"] = new("Snowball.hungarian_stop", Added: "hol hány melyik", Removed: "cikk cikkek cikkeket új nagy jó"),
        ["rus"] = new(
            "Snowball.russian_stop",
            Added: "почему сколько откуда какие который это",
            Removed: "человек жизнь сказал сказала сказать говорил сегодня один два три"
        ),
        ["pol"] = new(Resource: null, Added: PolishWords),
        ["ara"] = new("Ar.stopwords", Added: "متى أين كيف لماذا ماذا هل كم"),
        ["arm"] = new("Hy.stopwords"),
        ["baq"] = new("Eu.stopwords"),
        ["bul"] = new("Bg.stopwords"),
        ["cat"] = new("Ca.stopwords", Removed: "estat bé"),
        ["cze"] = new("Cz.stopwords", Removed: "článek článku články zprávy strana tipy dnes nový nové první"),
        ["gle"] = new("Ga.stopwords"),
        ["glg"] = new("Gl.stopwords"),
        ["gre"] = new("El.stopwords"),
        ["hin"] = new("Hi.stopwords", Removed: "घर वर्ग"),
        ["ind"] = new("Id.stopwords"),
        ["lav"] = new("Lv.stopwords"),
        ["per"] = new("Fa.stopwords"),
        ["rum"] = new("Ro.stopwords"),
        ["tur"] = new("Tr.stopwords"),
    };

    private static readonly ConcurrentDictionary<string, FrozenSet<string>> FormsByLanguage = new();

    /// <summary>Returns all forms of a language's stop words, or none if it has no list.</summary>
    public static FrozenSet<string> Of(string language)
    {
        if (!Sources.TryGetValue(language, out var source))
        {
            return FrozenSet<string>.Empty;
        }

        return FormsByLanguage.GetOrAdd(language, static (_, source) => Load(source), source);
    }

    private static FrozenSet<string> Load(Source source)
    {
        var listed = source.Resource is null ? [] : ReadWords(source.Resource);
        var words = listed.Concat(WordTable.Split(source.Added));
        var removed = GetForms(WordTable.Split(source.Removed));
        return GetForms(words).Except(removed).ToFrozenSet();
    }

    // A contraction such as "we'll" is two words, and written as one it would be "well".
    private static IEnumerable<string> GetForms(IEnumerable<string> words) =>
        words.Where(word => !word.Contains('\'')).SelectMany(word => WordRules.GetForms(word));

    private static List<string> ReadWords(string resource)
    {
        var library = typeof(SnowballProgram).Assembly;
        var fullName = library
            .GetManifestResourceNames()
            .Single(name => name.EndsWith($".{resource}.txt", StringComparison.Ordinal));
        using var reader = new StreamReader(library.GetManifestResourceStream(fullName)!);

        var words = new List<string>();
        while (reader.ReadLine() is { } line)
        {
            var beforeComment = line.Split('|', '#')[0];
            words.AddRange(WordTable.Split(beforeComment));
        }

        return words;
    }

    /// <summary>Names the library's list for a language, with the words that it lacks or should not have.</summary>
    private sealed record Source(string? Resource, string Added = "", string Removed = "");
}

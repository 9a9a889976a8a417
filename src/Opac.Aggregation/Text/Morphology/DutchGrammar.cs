namespace Opac.Aggregation.Text.Morphology;

/// <summary>The inflections of Dutch nouns, adjectives and weak verbs.</summary>
internal static class DutchGrammar
{
    private const string SingleVowel = "(^|[^aeiou])[aeiou]";

    // Such a root doubles its consonant or loses a vowel before an ending, which keeps "bom" apart from "bomen".
    private const string ChangingRoot = $"{SingleVowel}[^aeiouwxj] | (aa|ee|oo|uu)[^aeiou]";

    // No word ends like this. It is what is left of "bommen" or "huizen" without the ending.
    private const string ChangedRoot = "bb|dd|ff|gg|kk|ll|mm|nn|pp|rr|ss|tt|v|z";

    // The vowel of these roots is unstressed or becomes long, so their spelling stays.
    private const string UnchangingRoots = """
        [aeiou].*(ig|ik) | dag|weg|oorlog|slag|dak|bad|pad|gat|vat|blad|dal|god|lot|slot|schot|spel|bevel|gebed|gebrek
        |verdrag|bedrag|gebod|verbod|hertog|artikel|middel|maatregel|wonder|engel|[ts]or|christen|[aeiou].*(on|um)
        """;

    private const string Irregular = """
        ei/eieren koe/koeien zee/zeeen idee/ideeen knie/knieen glas/glazen hof/hoven
        """;

    private const string Exceptions = """
        nieuws parijs tijdens langs volgens namens slechts elders buiten samen even beide/beiden hans pers/persen
        plaats/plaatsen/plaatst/plaatste engels/engelse/engelsen mars/marsen loods/loodsen arts/artsen markt/markten
        haven/havens wagen/wagens jongen/jongens toren/torens varken/varkens bordes/bordessen heide gaat koren zeven
        zweden polen leiden/leidt/leidde opeen weer artis philips
        """;

    public static Grammar Rules { get; } = new([.. NounsAndAdjectives(), .. Verbs()], Irregular, Exceptions);

    private static Paradigm[] NounsAndAdjectives() =>
        [
            new("heid heden"),
            new("stad steden", minRoot: 0),
            new("schip schepen", minRoot: 0),
            new("lid leden", notAfter: "^(ge|ver|over)", minRoot: 0),
            new("man lieden lui", after: "koop|vak|werk|zee|timmer|ambachts|sport|brandweer"),
            new("- eren", after: "kind|lied|volk|blad|rund|goed|kalv|^been"),
            new("um a", after: "muse|centr|^dat|[^aeiou]i|jubile"),
            new("us i", after: "ic"),
            new("- s", after: "e"),
            new("- en", after: "ie"),
            new("- s", after: "[aeiouy].*[^aeiou]e[lmr]|ier|eur"),
            new(
                "- en e",
                after: "[^aeiou]|ei|ui|ai|oi",
                notAfter: $"{ChangingRoot}|{ChangedRoot}|[aeiou].*(e[lnr]|ing)s"
            ),
            new("- en e", after: UnchangingRoots),
            .. "bdfgklmnprst".Select(ShortVowel),
            .. "aeou".SelectMany(LongVowel),
            new("f ven ve", after: "ie|ij|ui|oe|eu|[lr]"),
            new("s zen ze", after: "ie|ij|ui|oe|eu|[lnr]"),
            new("- n", after: "[^e]e"),
            new("- s", notAfter: "s"),
        ];

    // A consonant doubles to keep the vowel before it short: "bom" and "bommen".
    private static Paradigm ShortVowel(char consonant)
    {
        var doubled = new string(consonant, 2);

        // The e of a last syllable such as that of "tafel" or "boeken" is unstressed, but not that of "model".
        var unstressed = consonant switch
        {
            'l' => "[aeiou].*(?<!st|mod|sp)e",
            's' => "[aeiou].*(?<!l|c|r)e",
            'm' or 'n' or 'r' => "[aeiou].*e",
            _ => null,
        };
        return new($"{consonant} {doubled}en {doubled}e", after: SingleVowel, notAfter: unstressed, minRoot: 2);
    }

    // A long vowel is written once in an open syllable: "boom" and "bomen", "kaas" and "kazen".
    private static IEnumerable<Paradigm> LongVowel(char vowel)
    {
        const string BeforeVowel = "[^aeiou]|[aeiou].*[^aeiou][iu]|^";
        foreach (var consonant in "dgklmnprst")
        {
            yield return Spell(consonant, consonant);
        }

        yield return Spell('f', 'v');
        yield return Spell('s', 'z');

        // After other consonants, a -t mostly makes another word, as "buurt" is beside "buren".
        foreach (var consonant in "klmnp")
        {
            yield return new($"{vowel}{consonant}en {vowel}{vowel}{consonant}t", after: BeforeVowel, minRoot: 1);
        }

        Paradigm Spell(char closing, char opening) =>
            new($"{vowel}{vowel}{closing} {vowel}{opening}en {vowel}{opening}e", after: BeforeVowel, minRoot: 0);
    }

    private static Paradigm[] Verbs() =>
        [
            new("en t te ten", after: "[aeiou].*([^aeiouk]k|[^aeioup]p|ch)|(oe|ui|ij|ie)[kp]"),
            new("en t de den d", after: "(oe|ui|ij|ie|ei|eu)[lmnrg]|ouw|[lr][gm]|[aeiou].*ig|[ao]i|ei|ui"),
            new("eren eert eerde eerden"),
        ];
}

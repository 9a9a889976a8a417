namespace Opac.Aggregation.Text.Morphology;

/// <summary>The inflections of German nouns, adjectives and weak verbs.</summary>
internal static class GermanGrammar
{
    // A plural's umlaut needs no rule, because the plain form of "Häuser" is "hauser".
    // Few nouns have a plural in -er. After any other, -er makes a new word, as "Arbeiter" is of "Arbeit".
    private const string NounsWithErPlural = """
        amt|^bad|[^r]bad|band|bild|blatt|brett|buch|dach|denkmal|dorf|^ei|fach|fass|feld|geist|geld|geschlecht|gesicht
        |gespenst|glas|glied|gott|grab|gras|gut|haus|holz|horn|huhn|kalb|kind|kleid|korn|kraut|lamm|leib|licht
        |lied|loch|mann|maul|^mund|nest|rad|rand|rind|schild|schloss|schwert|strauch|^tal|tuch|tum|volk|wald|weib
        |wort|wurm|aemt|blaett|buech|doerf|haeus|maenn|raed|voelk|waeld|woert
        |(?<!aus|thai|is|eng|hol|ir|in|saar|see|nieder|rhein)(land|laend)
        """;

    private const string Adjectives = """
        [aeiouy].*((?<!e)ig|lich|isch|bar|sam|los|haft|voll|reich|frei|weit|nah|fest|[gh]st)
        | [aeiouy].*(al|(?<!st)ell|iv|oes|aer|iert|(?<!sp|s)end|ent|ant)
        | ^(ab|an|auf|aus|ein|vor|zu|un|um|mit|fest|frei)?ge..+(t|en)
        | ^(un)?(ver|be|er|ent|zer)..+([^aeiou]t|[dt]et|en)
        | ^(alt|arm|best|blau|blind|bos|braun|breit|bunt|dicht|dick|direkt|dumm|dunn|echt|eigen|eng|ernst|erst|falsch
        |fein|fern|fest|flach|frei|fremd|frisch|froh|fruh|ganz|gelb|gesund|gleich|grau|gross|grosst|grun|gut|halb|hart
        |heiss|hell|hoh|jung|kalt|klar|klein|klug|knapp|konkret|krank|kurz|lang|laut|leer|leicht|letzt|lieb|link|modern
        |nah|nass|neu|offen|privat|recht|reich|rein|rot|rund|scharf|schlecht|schnell|schon|schwach|schwarz|schwer
        |sicher|spat|stark|still|streng|tief|tot|trocken|voll|wahr|warm|weich|weiss|weit|wild|zivil|zweit|dritt|viert
        |besser|weiter|inner|ausser|mittler|ober|deutsch|erneut|umstritten|golden|selten|geheim|gering|rasch|extrem
        |perfekt|kontrovers|tausend|hundert)
        """;

    // These suffixes allow only -en.
    private const string FeminineSuffix = "[aeiouy].*((?<!spr|schw)ung|heit|keit|schaft|itat|itaet)";

    private const string WeakSyllable = "[aeiouy].*([^aeiou]|au|eu|ei)e[lnrs]";

    private const string Irregular = """
        bau/bauten saal/sale stadion/stadien virus/viren konto/konten risiko/risiken kaktus/kakteen lexikon/lexika
        praktikum/praktika visum/visa/visen hoch/hohe/hohen/hoher/hohes/hohem teuer/teure/teuren/teurer/teures
        dunkel/dunkle/dunklen/dunkler/dunkles ei/eier/eiern ol/ole/olen/ols ski/skier/skiern
        phanomen/phanomene/phanomenen charakter/charaktere/charakteren
        """;

    private const string Exceptions = """
        mai mais ostern paris mars wales reis bauer/bauern/bauers bayern/bayerns hessen/hessens posen eis/eises
        eisen/eisens kohl/kohls not note/noten rind/rinds/rinder/rindern mark markt/markte/markten/marktes/markts haft
        hafen/hafens/haefen post werft/werften konzern/konzerne/konzernen/konzerns kurs/kurse/kursen/kurses
        macht/machte/machten/maechte/maechten wesen/wesens garten/gartens/gaerten karte/karten sieben daten/datum falls
        bereits arte brecht/brechts schulz schulze gabriele georg/georgs leipziger/leipzigern erfurter
        verteidiger/verteidigern/verteidigers prediger/predigern/predigers
        haus/hauser/hauses/hause/hausern/haeuser/haeusern maus/mause/mausen/maeuse/maeusen
        """;

    public static Grammar Rules { get; } = new([.. Nouns(), .. AdjectivesAndVerbs()], Irregular, Exceptions);

    private static Paradigm[] Nouns() =>
        [
            new("- en s", after: FeminineSuffix),
            new("in innen", after: "er|ist|ent|ant|or|at|eur|arzt|freund|chef|konig|og|ar|eg|nd|ot|ss|ud|rk|rt"),
            new("s sse ssen sses", after: "ni|bu|zirku|kurbi|atla", minRoot: 2),
            new("- er ern es s", after: NounsWithErPlural),
            new("um en ums", after: "[^aeiou]i|se|ntr|alb|^dat|^for|du|ktr"),
            new("a en as", after: "them|firm|dram|vill|dogm|pizz|skal|aren"),
            new("us en", after: "ism|rhythm|zykl|myth"),
            new("mann leute leuten", after: "fach|kauf|see|berg|feuerwehr|ehe|lands|geschafts"),
            new("- n s", after: "e|[aeiouy].*[^i]e[lr]|eier", notAfter: "ee[lr]"),
            new("- e en s es", after: "[^aeiouys]|au|eu|ei", notAfter: $"{FeminineSuffix}|{WeakSyllable}"),
            new("- e en es", after: "[aeiouslrnpb]s|chs", notAfter: $"{WeakSyllable}|[aeiouy].*e[lnr]s|ions"),
            new("- s", notAfter: "s"),
        ];

    private static Paradigm[] AdjectivesAndVerbs() =>
        [
            new("- e en er es em ere eren", after: Adjectives),
            new("en t te ten", after: "[aeiouy].*[^aeioudt]|au|eu", notAfter: $"{FeminineSuffix}|{WeakSyllable}|ion"),
            new("en et ete eten", after: "[dt]|[cfg]h?n", notAfter: $"{FeminineSuffix}|[aeiou].*[^aeiou][aei]t"),
            new("n t te ten", after: "[aeiouy].*[^aeiou]e[lr]|euer|eier|auer"),
        ];
}

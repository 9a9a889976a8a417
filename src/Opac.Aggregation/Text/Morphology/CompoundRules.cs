using System.Collections.Frozen;

namespace Opac.Aggregation.Text.Morphology;

/// <summary>What joins the words of a compound in one language, and what only looks like a word. Thread-safe.</summary>
/// <param name="links">The linking elements that may follow a part.</param>
/// <param name="prefixes">Particles and prefixes, which make a new word of what follows them.</param>
/// <param name="suffixes">Suffixes, which make a new word of what they follow.</param>
/// <param name="endings">The grammatical endings that may follow a suffix.</param>
/// <param name="simpleWords">Words that are no compounds, although they can be cut into other words.</param>
internal sealed class CompoundRules(
    string links,
    string prefixes,
    string suffixes,
    string endings,
    string simpleWords = ""
)
{
    private static readonly CompoundRules German = new(
        links: "s es n en e er ens",
        prefixes: """
        ab an auf aus be bei dar durch ein emp ent er fort ge gegen her hin hinter miss mit nach nieder ober um un unter
        ur ver vor weg wider wieder zer zu zuruck zurueck zusammen uber ueber de des dis ex in inter kom kon kontra pra
        prae pro re sub trans per para
        """,
        suffixes: """
        schaft heit keit ung nis tum ling lein chen lich isch ig bar sam los haft voll reich arm artig massig maessig
        weise warts fach er erin in innen ler ner ei erei ier iert ion ation ist ismus itat itaet ent ant anz enz al ell
        iv ik eur ur at ar ment ie ien ste ten tern sten end
        """,
        endings: "e en er es em n s ern t te ten st",
        simpleWords: ""
    );

    private static readonly CompoundRules Dutch = new(
        links: "s e en n er",
        prefixes: """
        aan achter af be bij binnen door er ge her in mee mede mis na neer om on onder ont op over rond samen tegen terug
        toe uit ver voor voort weer com con de dis ex inter pre pro re sub trans per para
        """,
        suffixes: """
        schap schappen heid heden ing nis nissen dom ling lijk elijk isch ig baar bare zaam zame loos loze vol volle rijk
        achtig waarts er ster aar erij ij je tje pje etje eer eerd eren atie tie ie isme ist iteit ent ant aal ale eel
        ele ief ieve iek eur ment end ste ten den sche ers
        """,
        endings: "e en s n t d de te",
        simpleWords: ""
    );

    private static readonly CompoundRules Swedish = new(
        links: "s e a o u",
        prefixes: "an av be bi er for foer fore fran in med miss o om over pa sam till under upp ur ut van kon pro trans",
        suffixes: "skap het ning ing else dom lig ig isk bar sam los full rik are inna eri tion ion ism ist ande ende",
        endings: "a e t n s r en et er ar or na erna arna orna"
    );

    private static readonly CompoundRules DanishAndNorwegian = new(
        links: "s e",
        prefixes: """
        af an av be bi er for fore fra gen gjen ind inn med mis om op opp over pa sam til u ud und under ut kon pro trans
        """,
        suffixes: """
        skab skap hed het heit ning ing else dom lig leg ig isk bar som sam los fuld full rig rik er inde inne eri sjon
        tion ion isme ist ende ande
        """,
        endings: "a e t n s r en et er ar ne ene ane erne"
    );

    private static readonly CompoundRules Icelandic = new(
        links: "s a ar u na",
        prefixes: "a ad af and fra fyrir mis o sam til um undir upp ur ut vid yfir",
        suffixes: "skap leg ing ning un semi laus sam ari",
        endings: "a i u s ur ar ir um inn in id ins na nar"
    );

    private static readonly CompoundRules Finnish = new(
        links: "n en",
        prefixes: "epa esi ali yli",
        suffixes: "inen lainen llinen minen ton sto uus yys kin kaan",
        endings: "a n t ssa sta lla lta lle ksi"
    );

    private readonly string[] allPrefixes = WordTable.Split(prefixes);
    private readonly string[] allSuffixes = WordTable.Split(suffixes);
    private readonly FrozenSet<string> allEndings = WordTable.ToSet(endings);
    private readonly FrozenSet<string> prefixSet = WordTable.ToSet(prefixes);
    private readonly FrozenSet<string> inflectedSuffixes = Inflect(suffixes, endings).ToFrozenSet();
    private readonly string[] allSimpleWords = WordTable.Split(simpleWords);

    /// <summary>The linking elements, starting with the empty one.</summary>
    public IReadOnlyList<string> Links { get; } = ["", .. WordTable.Split(links)];

    /// <summary>Returns the rules of a language, or null if it does not write compounds as one word.</summary>
    public static CompoundRules? Find(string language) =>
        language switch
        {
            "ger" => German,
            "dut" => Dutch,
            "swe" => Swedish,
            "dan" or "nor" or "nob" or "nno" => DanishAndNorwegian,
            "ice" => Icelandic,
            "fin" => Finnish,
            _ => null,
        };

    /// <summary>Tells whether some letters are one prefix.</summary>
    public bool IsPrefix(ReadOnlySpan<char> letters) => Contains(prefixSet, letters);

    /// <summary>Tells whether some letters are one suffix, with or without an ending.</summary>
    public bool IsSuffix(ReadOnlySpan<char> letters) => Contains(inflectedSuffixes, letters);

    /// <summary>Tells whether some letters are nothing but prefixes, as "unver" is.</summary>
    public bool ArePrefixes(ReadOnlySpan<char> letters)
    {
        foreach (var prefix in allPrefixes)
        {
            if (
                letters.StartsWith(prefix) && (letters.Length == prefix.Length || ArePrefixes(letters[prefix.Length..]))
            )
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Tells whether some letters are nothing but suffixes and an ending, as "lichkeiten" is.</summary>
    public bool AreSuffixes(ReadOnlySpan<char> letters)
    {
        if (Contains(allEndings, letters))
        {
            return true;
        }

        foreach (var suffix in allSuffixes)
        {
            if (
                letters.StartsWith(suffix) && (letters.Length == suffix.Length || AreSuffixes(letters[suffix.Length..]))
            )
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Tells whether a position in a form lies inside a word that is no compound.</summary>
    public bool CutsSimpleWord(string form, int position)
    {
        foreach (var word in allSimpleWords)
        {
            var earliestStart = Math.Max(0, position - word.Length + 1);
            var latestEnd = Math.Min(form.Length, position + word.Length - 1);
            if (form.AsSpan(earliestStart..latestEnd).IndexOf(word) >= 0)
            {
                return true;
            }
        }

        return false;
    }

    private static bool Contains(FrozenSet<string> set, ReadOnlySpan<char> letters) =>
        set.GetAlternateLookup<ReadOnlySpan<char>>().Contains(letters);

    private static IEnumerable<string> Inflect(string suffixes, string endings)
    {
        foreach (var suffix in WordTable.Split(suffixes))
        {
            yield return suffix;
            foreach (var ending in WordTable.Split(endings))
            {
                yield return suffix + ending;
            }
        }
    }
}

using System.Collections.Frozen;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Records;

/// <summary>The words that tell the parts of a name apart. All are in their plain forms.</summary>
internal static class NameWords
{
    private static readonly FrozenSet<string> Titles = ToSet(
        """
        mr mrs ms miss sir dame lord lady dr doctor prof professor rev revd reverend rt right most very hon honourable
        father sister brother canon bishop archbishop cardinal pope rabbi imam judge justice chief senator president
        hrh prince princess queen duke duchess marquess earl countess count viscount baron baroness
        general gen colonel col lt lieutenant major captain capt commander admiral marshal brigadier sergeant
        air vice field group wing squadron leader
        herr frau graf grafin freiherr pfarrer med phil ing dipl
        mme mlle madame monsieur docteur professeur abbe pere comte comtesse
        dhr mevr mevrouw drs ir jhr prins prinses koning koningin dott senor senora
        """
    );

    private static readonly FrozenSet<string> Suffixes = ToSet(
        """
        jr jnr junior sr snr senior fils filho ii iii iv vi vii viii esq phd md mdb mp mep qc kc ra rn frs
        om ch obe mbe cbe kbe dbe cmg vc dso dfc sj
        """
    );

    private static readonly FrozenSet<string> Particles = ToSet(
        """
        van von vom zu zum zur der den ten ter te t het op af av de du des le la les del della delle dei degli di da
        do dos das las los st saint al el bin ibn
        """
    );

    // These particles are passed over, so that "Johann Wolfgang von Goethe" is under G. Any other starts the surname,
    // as in "Daphne du Maurier". The customs are those of library catalogues.
    private static readonly FrozenSet<string> DefaultSkippedParticles = ToSet("von van zu af av der den ten ter de d");

    private static readonly Dictionary<string, FrozenSet<string>> SkippedParticlesByLanguage = new()
    {
        ["eng"] = ToSet("von zu"),
        ["afr"] = ToSet("von zu"),
        ["ita"] = ToSet("von zu"),
        ["fre"] = ToSet("de d von zu"),
        ["dut"] = ToSet("van von zu der den ten ter te t het op de d du des le la"),
        ["spa"] = ToSet("de d del la las los von van der"),
        ["por"] = ToSet("de d da do das dos von van der"),
    };

    // No person's name has these. Words that are common surnames too, such as Church and Hall, are left out.
    private static readonly FrozenSet<string> WordsOfBodies = ToSet(
        """
        the for from in on at with by fur und im voor door pour sur para
        orchestra orchestre orquesta choir chorus chor choeur koor coro ensemble band trio quartet quintet sextet
        quatuor singers players brothers sisters boys girls sons family friends philharmonic symphony opera ballet
        theatre theater circus radio television tv broadcasting news nieuws channel canal network media studio studios
        films pictures productions records recordings publishing publishers editions agency agence
        company co corporation corp inc ltd limited plc llc gmbh ag kg ev nv bv sarl cie group groupe gruppe team unit
        university universite universidad college school ecole academy academie akademie institute institution instituto
        library bibliotheque archive archives musee gallery centre center foundation fondation stichting trust fund
        society societe association federation union club party partei parti council conseil committee comite commission
        ministry ministere department office bureau authority government parliament army navy police services
        national nationale international royal united nations european festival project
        unknown anonymous various unbekannt onbekend inconnu
        """
    );

    // German, Dutch and the Nordic languages write these at the end of a compound.
    private static readonly string[] EndingsOfBodies = CleanText.SplitAtWhiteSpace(
        """
        orchester orkest orkester philharmoniker symphoniker sinfoniker quartett kwartet kapelle rundfunk fernsehen
        omroep radio film archiv archief arkiv institut instituut museum bibliothek bibliotheek universitat universiteit
        universitet schule verlag verein verband vereniging gesellschaft gemeinschaft gemeenschap stiftung ministerium
        ministerie dienst redaktion produktion productie agentur zentrum centrum journaal
        """
    );

    // A Spanish name usually ends with two surnames. It has only one if the word before the last is one of these.
    private static readonly FrozenSet<string> SpanishSecondForenames = ToSet(
        """
        alberto angel antonio carlos carmen cristina david eduardo elena enrique fernando francisco ignacio isabel
        javier jesus jose juan luis luisa manuel maria miguel pablo pedro pilar rafael ramon rosa teresa
        """
    );

    public static bool IsTitle(string word) => Titles.Contains(word);

    public static bool IsSuffix(string word) => Suffixes.Contains(word);

    public static bool IsParticle(string word) => Particles.Contains(word);

    public static bool IsSkippedParticle(string word, string language) =>
        SkippedParticlesByLanguage.GetValueOrDefault(language, DefaultSkippedParticles).Contains(word);

    public static bool IsSpanishSecondForename(string word) => SpanishSecondForenames.Contains(word);

    /// <summary>Tells whether a word shows a name to be that of an organisation or a group.</summary>
    public static bool MarksBody(string word) =>
        WordsOfBodies.Contains(word)
        || Array.Exists(EndingsOfBodies, ending => word.EndsWith(ending, StringComparison.Ordinal));

    private static FrozenSet<string> ToSet(string words) => CleanText.SplitAtWhiteSpace(words).ToFrozenSet();
}

namespace Opac.Aggregation.Text.Morphology;

/// <summary>The languages that write compounds as one word. Their tables hold forms, so without accents.</summary>
internal static class CompoundLanguages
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
        weise warts fach er erin in innen ler ner eien erei ier iert ion ation ist ismus itat itaet ent ant anz enz al
        ell iv ik eur ur at ment ie ien ste ten tern sten end ium nien nisse
        """,
        endings: "e en er es em n s ern",
        nounsAfterLink: "ende enden endes",
        simpleWords: """
        deutschland russland griechenland schottland irland england holland finnland thailand neuseeland saarland
        frankreich osterreich oesterreich slowenien sonntag montag dienstag donnerstag freitag samstag haushalt
        gutachten transport kontrolle fraktion verdacht erkenntnis ergebnis ministerium weihnacht mannschaft hochzeit
        mahlzeit nachricht pflicht viertel sonder messer oster office eisen ansprache angriff
        """
    );

    private static readonly CompoundRules Dutch = new(
        links: "s e en n er",
        prefixes: """
        aan achter af be bij binnen door er ge her in mee mede mis na neer om on onder ont op over rond samen tegen
        terug toe uit ver voor voort com con de dis ex inter pre pro re sub trans per para
        """,
        suffixes: """
        schap schappen heid heden ing nis nissen dom ling lijk elijk isch ig baar bare zaam zame loos loze vol volle
        rijk achtig waarts er ster aar erij ijen je tje pje etje eer eerd eren atie tie ie isme ist iteit ent ant aal
        ale eel ele ief ieve iek eur ment end ste ten den sche ers uur uren aren enen nere ares and ander ter der per
        ben gen ken len men nen pen ren sen gend kend lend mend nend pend rend ging
        """,
        endings: "e en s n",
        simpleWords: """
        nederland holland duitsland engeland zwitserland rusland friesland zeeland schiphol eindhoven volendam
        leeuwarden tilburg roermond bernhard sinterklaas transport minister meester tentoonstel televisie helikopter
        volgen bestuur redevoering maaltijd winter manier ballon cartoon weerstand allemaal tenslotte redding bestrijd
        vakantie terrein erij ering
        """
    );

    private static readonly CompoundRules Swedish = new(
        links: "s e a o u",
        prefixes: """
        an av be bi er for foer fore fran in med miss o om over pa sam till under upp ur ut van kon pro trans
        """,
        suffixes: "skap het ning ing else dom lig ig isk bar sam los full rik are inna eri tion ion ism ist ande ende",
        endings: "a e t s r en et er ar or na erna arna orna"
    );

    private static readonly CompoundRules DanishAndNorwegian = new(
        links: "s e",
        prefixes: """
        af an av be bi er for fore fra gen gjen ind inn med mis om op opp over pa sam til u ud und under ut kon pro
        trans
        """,
        suffixes: """
        skab skap hed het heit ning ing else dom lig leg ig isk bar som sam los fuld full rig rik er inde inne eri sjon
        tion ion isme ist ende ande
        """,
        endings: "a e t s r en et er ar ne ene ane erne"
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

    /// <summary>Returns the rules of a language, or null if it does not write compounds as one word.</summary>
    public static CompoundRules? FindRules(string language) =>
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
}

namespace Opac.Aggregation.Text.Morphology;

/// <summary>The inflections of French nouns, adjectives and regular verbs.</summary>
internal static class FrenchGrammar
{
    // Only after these is -e the feminine. Elsewhere it makes another word, as "porte" is beside "port".
    private const string Adjectives = """
        ..(ain|ant|ieur) | ..[^m]ent | ..[^aeiouq]u | [aeiou].*[^aeiou]i(?<=fini|uni|ussi|oisi|ubli|lli|sai|bli)
        | ^(grand|petit|haut|fort|mort|vert|noir|bleu|lourd|chaud|froid|court|plein|seul|vrai|joli|dur|pur|clair|civil
        |saint|rond|profond|second|allemand|blond|voisin|cousin|marin|feminin|masculin|latin|argentin|espagnol
        |meilleur|majeur|mineur|futur|direct|gratuit|ouvert|couvert|ecrit|interdit|detruit|construit|elu|uni|ami|avocat
        |candidat)
        """;

    private const string Irregular = """
        oeil/yeux ciel/cieux monsieur/messieurs madame/mesdames beau/bel/belle/beaux/belles vieux/vieil/vieille/vieilles
        nouveau/nouvel/nouvelle/nouveaux/nouvelles fou/folle/fous/folles blanc/blanche/blancs/blanches
        long/longue/longs/longues public/publique/publics/publiques grec/grecque/grecs/grecques
        turc/turque/turcs/turques faux/fausse/fausses doux/douce/douces gros/grosse/grosses bas/basse/basses
        sec/seche/secs/seches
        """;

    private const string Exceptions = """
        mois pays paris fois temps corps fils vers plus deux gens poids sens abus gras tapis acces deces annee/annees
        armee/armees musee/musees maree/marees journee/journees rosee/rosees mari/maris parti/partis partie/parties
        train/trains moment/moments talent/talents parent/parents regiment/regiments accident/accidents argent souvent
        president/presidents/presidente/presidentes content/contents/contente/contentes
        violent/violents/violente/violentes evident/evidents/evidente/evidentes couvent/couvents serpent/serpents
        boucher/bouchers passager/passagers/passagere/passageres messager/messagers usager/usagers oranger/orangers
        priere/prieres chine vienne laurent florent denis carter francois francoise michel daniel noel/noels pascal
        julien
        """;

    public static Grammar Rules { get; } = new([.. NounsAndAdjectives(), .. Verbs()], Irregular, Exceptions);

    private static Paradigm[] NounsAndAdjectives() =>
        [
            new("- x", after: "au|eu|bijou|caillou|chou|genou|hibou|^pou"),
            new("al aux ale ales", minRoot: 2),
            new("ail aux", after: "trav|vitr|cor|^em|^b", minRoot: 1),
            new("- s", notAfter: "[sxz]|eau"),
            new("- s e es", after: Adjectives),
            new("- e es", after: "..[ao]is|mis|pris"),
            new("- s ne nes", after: "..(ien|een|oyen)|^(bon|breton|champion|patron|paysan|lion)"),
            new("- s le les", after: "..(el|eil)"),
            new("er ers ere eres", after: "..i|^(ch|etrang|leg|fi)", minRoot: 2),
            new("f fs ve ves", after: "..i|^(vi|neu|veu)", minRoot: 2),
            new("x se ses", after: "..eu"),
            new("et ets ete etes", after: "compl|concr|discr|secr|inqui"),
        ];

    private static Paradigm[] Verbs() =>
        [
            new("e es ee ees er ent", after: "[aeiouy].*[^e]|^cre", notAfter: "iqu|ism|ist|.em"),
            new("ir i is ie ies it issent", after: "[aeiouy].*[^aeiou]"),
        ];
}

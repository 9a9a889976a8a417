namespace Opac.Aggregation.Text.Morphology;

/// <summary>The inflections of nouns, adjectives and regular verbs in both Bokmål and Nynorsk.</summary>
internal static class NorwegianGrammar
{
    // A root that ends like this already has an ending.
    private const string Inflected = "[aeiouy].*[^aeiou](en|et|er|ar|an|ns|ts|es)";

    private const string Irregular = """
        mann/menn/mennene bok/boker/bokene fot/fotter natt/netter hand/hender bonde/bonder/bondene tre/traer/traerne
        liten/lite/lille/sma gammel/gammelt/gamle museum/museet/museer/museene ny/nye/nytt
        by/byen/byer/byene/byar/byane
        """;

    public static Grammar Rules { get; } = new(Paradigms(), Irregular, exceptions: "paris mars");

    private static Paradigm[] Paradigms() =>
        [
            new("- er en et ene a ar ane s ens ets", notAfter: $"{Inflected}|e"),
            new("e er en et ene a ar ane es", notAfter: Inflected),
            new("- er en a ene", after: "het|itet"),
            new("er ere eren erne"),
            new("el ler elen lene"),
            new("m mmer mmet mmen mmene", after: "[^aeiou][aeiouy]", notAfter: Inflected, minRoot: 2),
            new("- e t", after: "..(ig|sk|iv|al)|^(stor|ung|lang|hoy|god|hvit|svart|varm|kald|sterk|fin|rod)"),
            new("e er te", after: "[aeiouy][lnrsk]", notAfter: "[aeiouy].*[^aeiou]en"),
        ];
}

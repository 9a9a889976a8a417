namespace Opac.Aggregation.Text.Morphology;

/// <summary>The inflections of Danish nouns, adjectives and regular verbs.</summary>
internal static class DanishGrammar
{
    // A root that ends like this already has an ending.
    private const string Inflected = "[aeiouy].*[^aeiou](en|et|er|ern|ns|ts|es)";

    private const string Irregular = """
        mand/maend/maendene barn/born/bornene bog/boger/bogerne fod/fodder nat/naetter hand/haender
        bonde/bonder/bonderne gammel/gammelt/gamle museum/museet/museer/museerne ny/nye/nyt by/byen/byer/byerne
        """;

    public static Grammar Rules { get; } = new(Paradigms(), Irregular, exceptions: "paris mars");

    private static Paradigm[] Paradigms() =>
        [
            new("- er e en et erne ene s ens ets", notAfter: $"{Inflected}|e"),
            new("- er en et erne", after: "itet"),
            new("er ere eren erne"),
            new("el ler len lerne"),
            .. "bgklmnpst".Select(Doubling),
            new("- t e", after: "..(ig|sk|iv|al)|^(stor|ung|lang|hoj|god|hvid|varm|kold|staerk|fin|rod)"),
            new("e er ede et", notAfter: Inflected),
        ];

    // A consonant doubles after a short vowel: "klub" and "klubber".
    private static Paradigm Doubling(char consonant)
    {
        var doubled = new string(consonant, 2);
        var endings = $"{consonant} {doubled}er {doubled}en {doubled}et {doubled}erne";
        return new(endings, after: "[^aeiouy][aeiouy]", notAfter: "[aeiouy].*e", minRoot: 2);
    }
}

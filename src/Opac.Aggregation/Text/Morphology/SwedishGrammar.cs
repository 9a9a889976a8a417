namespace Opac.Aggregation.Text.Morphology;

/// <summary>The inflections of Swedish nouns, adjectives and regular verbs.</summary>
internal static class SwedishGrammar
{
    // A root that ends like this already has an ending.
    private const string Inflected = "[aeiouy].*[^aeiou](en|et|ar|or|ens|ets|ns|as)";

    private const string Irregular = """
        man/mannen bok/bocker/bockerna fot/fotter/fotterna rot/rotter natt/natter oga/ogat/ogon/ogonen ora/oron
        liten/litet/lilla/sma gammal/gammalt/gamla sommar/sommaren/somrar/somrarna museum/museet/museer/museerna
        ny/nya/nytt by/byn/byar/byarna
        """;

    public static Grammar Rules { get; } = new(Paradigms(), Irregular, exceptions: "paris mars");

    private static Paradigm[] Paradigms() =>
        [
            new("a or an orna ans", notAfter: "[aeo]rn"),
            new("are arna aren arens"),
            new("e ar en arna"),
            new("- r n t rna s", after: "[eiouy]"),
            new("- er ar en et erna arna s ens ets", after: "[^aeiouy]|[ie]", notAfter: $"{Inflected}|[aeo]rn|e"),
            new("- er en erna", after: "[aeiouy].*(or|het|itet|ar)"),
            new("el lar ler eln larna lerna"),
            new("er rar ern ret rarna"),
            new("- a t", after: "..(ig|sk|ell|iv|al)|^(stor|ung|lang|hog|gron|vit|svart|varm|kall|stark|fin)"),
            new("a ar ade at as ades", notAfter: "[aeo]rn"),
        ];
}

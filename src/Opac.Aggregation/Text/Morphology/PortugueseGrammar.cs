namespace Opac.Aggregation.Text.Morphology;

/// <summary>The inflections of Portuguese nouns, adjectives and regular verbs.</summary>
internal static class PortugueseGrammar
{
    // Elsewhere -o and -a are different nouns, as "porto" and "porta" are.
    private const string Adjectives = """
        ..(an|os|iv|ad|id|ic|ari|eir|issim|ern|in)
        | ^(nov|velh|negr|branc|alt|baix|segund|ultim|mort|sant|long|curt|filh|amig|pequen|russ)
        """;

    private const string Exceptions = "paris deus/deuses pais/paises pai/pais mes/meses mao/maos mae/maes cais";

    public static Grammar Rules { get; } = new(Paradigms(), "bom/boa/bons/boas", Exceptions);

    private static Paradigm[] Paradigms() =>
        [
            new("ao oes aes aos", minRoot: 1),
            new("m ns", after: "[eiou]", minRoot: 2),
            new("l is", after: "[aeou]", minRoot: 2),
            new("il is eis"),
            new("- es", after: "[aeiou][rz]|[aeiou].*(es)|^gas"),
            new("- s", notAfter: "[szrlm]"),
            new("o os a as", after: Adjectives),
            new("- es a as", after: "..(dor|tor|sor)|frances|ingles|ones|gues|andes"),
            new("ar am ou ado ada ados adas ando aram ava"),
            new("er em eu ido ida idos idas endo eram"),
            new("ir em iu ido ida idos idas indo iram"),
        ];
}

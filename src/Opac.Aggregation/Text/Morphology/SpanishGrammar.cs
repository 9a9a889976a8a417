namespace Opac.Aggregation.Text.Morphology;

/// <summary>The inflections of Spanish nouns, adjectives and regular verbs.</summary>
internal static class SpanishGrammar
{
    // Elsewhere -o and -a are different nouns, as "puerto" and "puerta" are.
    private const string Adjectives = """
        ..(an|os|iv|ad|id|ic|ari|isim|ern|en|in)
        | ^(nuev|buen|mal|roj|negr|blanc|alt|baj|primer|segund|tercer|ultim|muert|sant|viej|larg|cort|nin|hij|amig|rus)
        """;

    private const string Exceptions = "paris dios/dioses pais/paises mes/meses lunes martes crisis caracas";

    public static Grammar Rules { get; } = new(Paradigms(), exceptions: Exceptions);

    private static Paradigm[] Paradigms() =>
        [
            new("z ces", minRoot: 2),
            new("- es", after: "[aeiou][lnrdjyx]|[aeiou].*[^aeiou](es|us)|^gas|[iu]"),
            new("- s", notAfter: "[sz]|[aeiou][lnrd]"),
            new("o os a as", after: Adjectives),
            new("- es a as", after: "..(dor|tor|sor)|espanol|aleman|frances|ingles|ones|gues|andes"),
            new("ar an ado ada ados adas ando aron aba"),
            new("er en ido ida idos idas iendo ieron"),
            new("ir en ido ida idos idas iendo ieron"),
        ];
}

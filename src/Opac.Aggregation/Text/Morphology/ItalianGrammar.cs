namespace Opac.Aggregation.Text.Morphology;

/// <summary>The inflections of Italian nouns, adjectives and regular verbs.</summary>
internal static class ItalianGrammar
{
    // Elsewhere -o and -a are different nouns, as "porto" and "porta" are.
    private const string Adjectives = """
        ..(an|os|iv|at|ut|it|ic|ari|issim|ern)
        | ^(nuov|bell|buon|piccol|ross|ner|alt|bass|prim|second|terz|ultim|liber|mort|sant|ver|pover|vecchi|mezz)
        """;

    private const string Irregular = "uomo/uomini uovo/uova ala/ali arma/armi bue/buoi braccio/braccia dito/dita";

    private const string Exceptions = "roma como capri mare/mari sole/soli";

    public static Grammar Rules { get; } = new(Paradigms(), Irregular, Exceptions);

    private static Paradigm[] Paradigms() =>
        [
            new("o hi", after: "[cg]"),
            new("a he", after: "[cg]"),
            new("io i", minRoot: 2),
            new("ia e", after: "[^aeiou][cg]"),
            new("o i", notAfter: "[ih]"),
            new("a e", notAfter: "[cgh]"),
            new("e i", notAfter: "[ih]"),
            new("a i", after: "ist|em|amm|poet|pilot|atlet|pap|pianet|clim|sism"),
            new("o i a e", after: Adjectives, notAfter: "[ci]"),
            new("co ci chi ca che", after: "..i|bian|ric|tedes|fres|spor"),
            new("io i ia ie", after: "..ar|vecch|propr"),
            new("are ano ato ata ati ate ando ava"),
            new("ere ono uto uta uti ute endo eva"),
            new("ire isce iscono ito ita iti ite iva", notAfter: "al|ic|iv"),
        ];
}

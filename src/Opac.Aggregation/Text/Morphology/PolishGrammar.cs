namespace Opac.Aggregation.Text.Morphology;

/// <summary>The common cases of Polish nouns and adjectives.</summary>
internal static class PolishGrammar
{
    // A root that ends like this already has an ending.
    private const string Inflected = "...(ow|om|em|ach|ych|ich|ym|am|eg|ej|i)";

    private const string Irregular = "czlowiek/ludzie/ludzi dziecko/dzieci rok/lata/lat dzien/dnia/dni";

    public static Grammar Rules { get; } = new(Paradigms(), Irregular);

    private static Paradigm[] Paradigms() =>
        [
            new("- y a u e ie o em ow om ami ach", after: "[bdfhmnprstwzlc]", notAfter: Inflected),
            new("- i a u e o iem ow om ami ach", after: "[kgjl]", notAfter: $"{Inflected}|[sc]k"),
            new("ka ki ce", notAfter: "[^aeiouys]k"),
            new("ia ie ii iu iem iach", after: "[^aeiouy]", notAfter: "k"),
            new("y e a ego ej ych ym ymi", after: "..(n|ow)|now|star|mlod|dobr|mal|duz|bial"),
            new("i ie a iego iej ich im imi", after: "[sc]k|wielk|dlug|wysok"),
        ];
}

namespace Opac.Aggregation.Text.Morphology;

/// <summary>The cases of Russian nouns and adjectives. In a form, й is и and ё is е.</summary>
internal static class RussianGrammar
{
    private const string Consonant = "[бвгджзклмнпрстфхцчшщ]";

    // A root that ends like this already has an ending.
    private const string Inflected = "...(ам|ах|ям|ях|ом|ов|ым|ых|им|их|ог)";

    private const string Irregular = "человек/люди/людеи/людям ребенок/ребенка/дети/детеи/детям день/дня/дни/днеи";

    public static Grammar Rules { get; } = new(Paradigms(), Irregular);

    private static Paradigm[] Paradigms() =>
        [
            new("- ы а у е ом ои ов ам ами ах", after: "[бвдзлмнпрстфц]", notAfter: Inflected),
            new("- и а у е ом ои ов еи ам ами ах", after: "[гкхжчшщ]", notAfter: "..ск|..ог"),
            new("о а у е ом ам ами ах", after: Consonant, notAfter: "..ог|..ск"),
            new("ь и я ю е ем ью еи ям ями ях", after: Consonant),
            new("я и е ю еи ем ям ями ях", after: "и"),
            new("ыи ые ая ое ого ому ои ую ым ых ыми ом", after: Consonant),
            new("ии ие ая ое ого ому ои ую им их ими ом", after: "[гкхжчшщ]"),
        ];
}

namespace Opac.Aggregation.Text.Morphology;

/// <summary>
/// Lists the inflections of a word. The relation is symmetric, but not transitive: "lives" belongs to both "life" and
/// "live", which stay apart. Thread-safe.
/// </summary>
internal static class Inflections
{
    /// <summary>
    /// Returns a word form, followed by the other forms that the same word may have, likeliest first. Some of them are
    /// no words, and simply find nothing.
    /// </summary>
    /// <param name="form">A form by the <see cref="WordRules"/>, so without case and accents.</param>
    /// <param name="language">An ISO 639-2 code.</param>
    public static IReadOnlyList<string> Of(string form, string language)
    {
        var grammar = FindGrammar(language);
        if (grammar is null || !IsInflected(form, language))
        {
            return [form];
        }

        var inflections = grammar.Inflect(form);
        inflections.RemoveAll(inflection => !IsInflected(inflection, language));
        return inflections;
    }

    // A form of the greatest length may have lost its ending.
    private static bool IsInflected(string form, string language) =>
        form.Length < WordRules.MaxFormLength && !form.Any(char.IsDigit) && !StopWords.Contains(form, language);

    // Each language has a class of its own, so its tables are built only when it is first searched.
    private static Grammar? FindGrammar(string language) =>
        language switch
        {
            "eng" => EnglishGrammar.Rules,
            "ger" => GermanGrammar.Rules,
            "fre" => FrenchGrammar.Rules,
            "dut" => DutchGrammar.Rules,
            "ita" => ItalianGrammar.Rules,
            "spa" => SpanishGrammar.Rules,
            "por" => PortugueseGrammar.Rules,
            "swe" => SwedishGrammar.Rules,
            "nor" or "nob" or "nno" => NorwegianGrammar.Rules,
            "dan" => DanishGrammar.Rules,
            "fin" => FinnishGrammar.Rules,
            "rus" => RussianGrammar.Rules,
            "pol" => PolishGrammar.Rules,
            "ara" => ArabicGrammar.Rules,
            _ => null,
        };
}

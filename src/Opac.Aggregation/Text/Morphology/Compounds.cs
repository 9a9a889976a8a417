namespace Opac.Aggregation.Text.Morphology;

/// <summary>Recognises the parts of compounds, in the languages that write them as one word. Thread-safe.</summary>
internal static class Compounds
{
    // Longer forms are not words of any language, and could be cut in very many ways.
    private const int MaxCompoundLength = 70;

    /// <summary>Tells whether a word form is worth looking for inside other words of a language.</summary>
    public static bool MayBePart(string form, string language) =>
        CompoundLanguages.FindRules(language) is not null
        && form.Length >= CompoundAnalysis.MinWordLength
        && !form.Any(char.IsDigit)
        && !StopWords.Contains(form, language);

    /// <summary>Tells whether a stretch of a word form is one of the words that it is composed of.</summary>
    /// <param name="part">Where a word that <see cref="MayBePart"/> stands in the form. It is not all of it.</param>
    /// <param name="lexicon">
    /// The known words, of which the rest of the form has to consist. Beside a long part, the rest may be unknown.
    /// </param>
    public static bool HasPartAt(string form, Range part, string language, ILexicon lexicon)
    {
        var rules = CompoundLanguages.FindRules(language);
        if (rules is null || form.Length > MaxCompoundLength)
        {
            return false;
        }

        var (start, length) = part.GetOffsetAndLength(form.Length);
        if (length < CompoundAnalysis.MinWordLength || length == form.Length)
        {
            return false;
        }

        return new CompoundAnalysis(form, language, rules, lexicon).HasPart(start, start + length);
    }
}

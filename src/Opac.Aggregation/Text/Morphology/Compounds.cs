namespace Opac.Aggregation.Text.Morphology;

/// <summary>Recognises the parts of compounds, in the languages that write them as one word. Thread-safe.</summary>
internal static class Compounds
{
    /// <summary>Tells whether a word form is worth looking for inside other words of a language.</summary>
    public static bool MayBePart(string form, string language) => language == "ger" && form.Length >= 5;

    /// <summary>Tells whether a stretch of a word form is one of the words that it is composed of.</summary>
    /// <param name="part">Where a word that <see cref="MayBePart"/> stands in the form. It is not all of it.</param>
    /// <param name="lexicon">The known words, of which the rest of the form has to consist.</param>
    public static bool HasPartAt(string form, Range part, string language, ILexicon lexicon)
    {
        var before = form.AsSpan(..part.Start);
        var after = form.AsSpan(part.End..);
        return language == "ger"
            && (before.IsEmpty || lexicon.CountRecordsWith(before) > 0)
            && (after.IsEmpty || lexicon.CountRecordsWith(after) > 0);
    }
}

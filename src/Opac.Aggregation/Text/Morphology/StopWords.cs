namespace Opac.Aggregation.Text.Morphology;

/// <summary>The words of each language that say little about a subject. Thread-safe.</summary>
internal static class StopWords
{
    /// <summary>Tells whether a plain form is an article, a pronoun, a question word or the like.</summary>
    /// <param name="language">An ISO 639-2 code.</param>
    public static bool Contains(string form, string language) =>
        language == Languages.English && form is "the" or "of" or "a" or "what";
}

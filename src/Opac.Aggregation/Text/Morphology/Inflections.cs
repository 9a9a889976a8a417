namespace Opac.Aggregation.Text.Morphology;

/// <summary>Lists the inflections of a word. Thread-safe.</summary>
internal static class Inflections
{
    /// <summary>
    /// Returns a word form, followed by the other forms that the same word may have. Some of them are no words, and
    /// simply find nothing.
    /// </summary>
    /// <param name="form">A form by the <see cref="WordRules"/>, so without case and accents.</param>
    /// <param name="language">An ISO 639-2 code.</param>
    public static IReadOnlyList<string> Of(string form, string language)
    {
        if (language != Languages.English || form.Length < 3 || form is "news" or "new")
        {
            return [form];
        }

        return form.EndsWith('s') ? [form, form[..^1]] : [form, form + "s"];
    }
}

using Opac.Aggregation.Text;

namespace Opac.Aggregation.Records;

/// <summary>A whole value, such as a subject, and the number of records that have it.</summary>
/// <param name="Text">The commonest spelling of the value.</param>
/// <param name="Language">The language of the catalogue that spells it so.</param>
internal sealed record Heading(string Text, long Count, string Language)
{
    private const int MaxLength = 250;

    /// <summary>
    /// Identifies the heading. Values share a key if they differ only in case, in ordinary punctuation, and in accents
    /// that make no other letter in the heading's language.
    /// </summary>
    public string Key => field ??= KeyOf(Text, Language);

    /// <summary>The heading's words without any accents or signs, as a search for words sees them.</summary>
    public string PlainWords => WordRules.JoinPlainForms(Truncate(Text));

    /// <summary>The bytes that give the heading its position in an alphabetical list.</summary>
    public byte[] SortKey { get; init; } = [];

    /// <summary>Returns the <see cref="Key"/> of the heading under which a value is counted.</summary>
    public static string KeyOf(string text, string language) => HeadingKey.Of(Truncate(text), Alphabets.Of(language));

    /// <summary>Returns a value's <see cref="Key"/> in a language that has no letters of its own.</summary>
    public static string KeyOf(string text) => KeyOf(text, language: "");

    /// <summary>Tells whether a value is counted under this heading.</summary>
    public bool Covers(string value) => KeyOf(value, Language) == Key;

    /// <summary>
    /// Cuts a long value down to the part that counts as its heading, and marks the cut with an ellipsis.
    /// </summary>
    public static string Truncate(string text)
    {
        if (text.Length <= MaxLength)
        {
            return text;
        }

        var wouldSplitPair = char.IsHighSurrogate(text[MaxLength - 1]);
        var length = wouldSplitPair ? MaxLength - 1 : MaxLength;
        return text[..length] + " …";
    }

    /// <summary>
    /// Adds up several archives' counts of one heading, under the spelling that has the highest count.
    /// </summary>
    public static Heading Sum(IEnumerable<Heading> headings)
    {
        var commonest = headings.MaxBy(heading => heading.Count)!;
        return commonest with { Count = headings.Sum(heading => heading.Count) };
    }
}

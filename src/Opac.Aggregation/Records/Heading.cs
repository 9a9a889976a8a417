using Opac.Aggregation.Text;

namespace Opac.Aggregation.Records;

/// <summary>A whole value, such as a subject, and the number of records that have it.</summary>
/// <param name="Text">The commonest spelling of the value.</param>
/// <param name="Language">The language of the catalogue that spells it so.</param>
internal sealed record Heading(string Text, long Count, string Language)
{
    private const int MaxLength = 250;

    /// <summary>Identifies the heading. Values that differ only in case, accents and punctuation share a key.</summary>
    public string Key => field ??= KeyOf(Text);

    /// <summary>The bytes that give the heading its position in an alphabetical list.</summary>
    public byte[] SortKey { get; init; } = [];

    /// <summary>Returns the <see cref="Key"/> of the heading under which a value is counted.</summary>
    public static string KeyOf(string text) => WordRules.JoinPlainForms(Truncate(text));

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

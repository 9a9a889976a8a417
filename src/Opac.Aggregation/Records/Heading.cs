using Opac.Aggregation.Text;

namespace Opac.Aggregation.Records;

/// <summary>A whole value, and how many records have it.</summary>
/// <param name="Text">Its commonest spelling.</param>
/// <param name="Language">That of the catalogue which spells it so.</param>
internal sealed record Heading(string Text, long Count, string Language)
{
    private const int Longest = 250;

    /// <summary>The same for values that differ only in case, accents and punctuation.</summary>
    public string Key => field ??= KeyOf(Text);

    /// <summary>Its place in an alphabetical list.</summary>
    public byte[] SortKey { get; init; } = [];

    public static string KeyOf(string text) => WordRules.Plain(Cut(text));

    /// <summary>The part of a value that counts.</summary>
    public static string Cut(string text) => text.Length <= Longest ? text : text[..(char.IsHighSurrogate(text[Longest - 1]) ? Longest - 1 : Longest)] + " …";

    /// <summary>One heading from several archives' counts of it.</summary>
    public static Heading Sum(IEnumerable<Heading> same) => same.MaxBy(heading => heading.Count)! with { Count = same.Sum(heading => heading.Count) };
}

namespace Opac.Access.Pages.Cataloguing;

/// <summary>A value in which the part that differs from another version is marked. Long parts are cut.</summary>
internal sealed record MarkedText(string Start, string Marked, string End)
{
    private const int MaxLength = 2000;
    private const int MaxContextLength = 200;
    private const string Ellipsis = "…";

    public static MarkedText Unmarked(string text) => new(Shorten(text), Marked: "", End: "");

    /// <summary>Marks the words from the first to the last in which a text differs from the other.</summary>
    public static MarkedText Compare(string text, string other)
    {
        var start = text.AsSpan().CommonPrefixLength(other);
        var end = text.Length - CountCommonEnd(text.AsSpan(start), other.AsSpan(start));
        var wordStart = FindWordStart(text, start);
        var wordEnd = FindWordEnd(text, end);
        return new MarkedText(
            KeepEnd(text[..wordStart], MaxContextLength),
            Shorten(text[wordStart..wordEnd]),
            KeepStart(text[wordEnd..], MaxContextLength)
        );
    }

    public static string Shorten(string text) => KeepStart(text, MaxLength);

    private static int CountCommonEnd(ReadOnlySpan<char> text, ReadOnlySpan<char> other)
    {
        var count = 0;
        while (count < text.Length && count < other.Length && text[^(count + 1)] == other[^(count + 1)])
        {
            count++;
        }

        return count;
    }

    // The search has a limit, because a text in an unspaced script may have no space at all.
    private static int FindWordStart(string text, int index)
    {
        var limit = Math.Max(index - MaxContextLength, 0);
        while (index > limit && !char.IsWhiteSpace(text[index - 1]))
        {
            index--;
        }

        return AlignToCharacter(text, index);
    }

    private static int FindWordEnd(string text, int index)
    {
        var limit = Math.Min(index + MaxContextLength, text.Length);
        while (index < limit && !char.IsWhiteSpace(text[index]))
        {
            index++;
        }

        return AlignToCharacter(text, index);
    }

    private static string KeepStart(string text, int length) =>
        text.Length <= length ? text : text[..AlignToCharacter(text, length)] + Ellipsis;

    private static string KeepEnd(string text, int length) =>
        text.Length <= length ? text : Ellipsis + text[AlignToCharacter(text, text.Length - length)..];

    private static int AlignToCharacter(string text, int index) =>
        index > 0 && index < text.Length && char.IsLowSurrogate(text[index]) ? index - 1 : index;
}

using System.Globalization;
using System.Text;

namespace Opac.Aggregation.Text;

/// <summary>
/// Walks through the words of a text without allocating. A word is a run of letters, digits and marks that starts with
/// a letter or digit.
/// </summary>
/// <param name="start">The index in the text at which scanning begins.</param>
internal ref struct WordScanner(ReadOnlySpan<char> text, int start = 0)
{
    private const int NoWord = -1;
    private const char SoftHyphen = '\u00AD';

    // Unicode counts this apostrophe as a letter, but it separates words as any other apostrophe does.
    private const char LetterApostrophe = '\u02BC';

    private readonly ReadOnlySpan<char> text = text;

    /// <summary>The index of the current word's first character.</summary>
    public int Start { get; private set; }

    /// <summary>The index after the current word's last character.</summary>
    public int End { get; private set; } = start;

    /// <summary>Whether the current word is ASCII, so that its lower case is its only form.</summary>
    public bool IsAscii { get; private set; }

    public readonly ReadOnlySpan<char> Current => text[Start..End];

    public static bool HasWords(ReadOnlySpan<char> text) => new WordScanner(text).MoveNext();

    public readonly WordScanner GetEnumerator() => this;

    public bool MoveNext()
    {
        var index = End;
        var wordStart = NoWord;
        var isWordAscii = true;
        while (index < text.Length)
        {
            var width = 1;
            var isInsideWord = wordStart != NoWord;
            var isAscii = char.IsAscii(text[index]);
            var isWordPart = isAscii
                ? char.IsAsciiLetterOrDigit(text[index])
                : StartsWithWordPart(text[index..], isInsideWord, out width);
            if (isWordPart)
            {
                if (!isInsideWord)
                {
                    wordStart = index;
                }

                isWordAscii &= isAscii;
            }
            else if (isInsideWord)
            {
                break;
            }

            index += width;
        }

        Start = wordStart;
        End = index;
        IsAscii = isWordAscii;
        return wordStart != NoWord;
    }

    /// <param name="width">Receives the length of the first character, which is 2 for a surrogate pair.</param>
    private static bool StartsWithWordPart(ReadOnlySpan<char> rest, bool isInsideWord, out int width)
    {
        Rune.DecodeFromUtf16(rest, out var character, out width);
        switch (Rune.GetUnicodeCategory(character))
        {
            // UnicodeCategory starts with the five categories of letters.
            case <= UnicodeCategory.OtherLetter:
            case UnicodeCategory.DecimalDigitNumber:
                return character.Value != LetterApostrophe;

            case UnicodeCategory.NonSpacingMark:
            case UnicodeCategory.SpacingCombiningMark:
            case UnicodeCategory.EnclosingMark:
                return isInsideWord;

            default:
                return isInsideWord && character.Value == SoftHyphen;
        }
    }
}

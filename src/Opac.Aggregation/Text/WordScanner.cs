using System.Globalization;
using System.Text;

namespace Opac.Aggregation.Text;

/// <summary>
/// Walks through the words of a text without allocating. A word is a run of letters, digits and marks that starts with
/// a letter or digit. In an unspaced script, each letter is a word with its marks: see <see cref="Scripts"/>.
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
            if (!isAscii && Scripts.IsUnspaced(text[index..]))
            {
                if (isInsideWord)
                {
                    break;
                }

                TakeUnspacedWord(index);
                return true;
            }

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

    private void TakeUnspacedWord(int wordStart)
    {
        Rune.DecodeFromUtf16(text[wordStart..], out _, out var width);
        var index = wordStart + width;
        while (index < text.Length)
        {
            Rune.DecodeFromUtf16(text[index..], out var next, out width);
            if (!IsMark(next) && !Scripts.Continues(text[wordStart..index], text[index]))
            {
                break;
            }

            index += width;
        }

        Start = wordStart;
        End = index;
        IsAscii = false;
    }

    /// <param name="width">Receives the length of the first character, which is 2 for a surrogate pair.</param>
    private static bool StartsWithWordPart(ReadOnlySpan<char> rest, bool isInsideWord, out int width)
    {
        Rune.DecodeFromUtf16(rest, out var character, out width);
        if (Rune.IsLetterOrDigit(character) && !ActsAsMark(character))
        {
            return character.Value != LetterApostrophe;
        }

        return isInsideWord && IsMark(character);
    }

    /// <summary>Tells whether a character belongs to the word before it, but cannot start one.</summary>
    private static bool IsMark(Rune character) =>
        Rune.GetUnicodeCategory(character) switch
        {
            UnicodeCategory.NonSpacingMark => true,
            UnicodeCategory.SpacingCombiningMark => true,
            UnicodeCategory.EnclosingMark => true,
            _ => ActsAsMark(character),
        };

    // Unicode counts these as letters, symbols or format characters.
    private static bool ActsAsMark(Rune character) =>
        character.Value switch
        {
            SoftHyphen or ArabicSpellings.Tatweel => true,
            0x309B or 0x309C => true, // The voicing marks of kana, where they take a space of their own
            0xFF9E or 0xFF9F => true, // The voicing marks of half-width kana
            _ => false,
        };
}

using System.Globalization;
using System.Text;

namespace Opac.Aggregation.Text;

/// <summary>Walks through the words of a text: runs of letters, digits and marks that start with a letter or digit.</summary>
internal ref struct WordScanner(ReadOnlySpan<char> text, int start = 0)
{
    private const char SoftHyphen = '\u00AD';
    private const char LetterApostrophe = '\u02BC';

    private readonly ReadOnlySpan<char> text = text;

    public int Start { get; private set; }

    public int End { get; private set; } = start;

    /// <summary>Whether the word is ASCII, so that its lower case is its only form.</summary>
    public bool IsAscii { get; private set; }

    public readonly ReadOnlySpan<char> Current => text[Start..End];

    public readonly WordScanner GetEnumerator() => this;

    public bool MoveNext()
    {
        var (at, first, ascii) = (End, -1, true);
        while (at < text.Length)
        {
            var width = 1;
            var isAscii = char.IsAscii(text[at]);
            if (isAscii ? char.IsAsciiLetterOrDigit(text[at]) : IsWordPart(text[at..], first >= 0, out width))
            {
                first = first < 0 ? at : first;
                ascii &= isAscii;
            }
            else if (first >= 0)
            {
                break;
            }

            at += width;
        }

        (Start, End, IsAscii) = (first, at, ascii);
        return first >= 0;
    }

    private static bool IsWordPart(ReadOnlySpan<char> rest, bool insideWord, out int width)
    {
        Rune.DecodeFromUtf16(rest, out var rune, out width);
        return Rune.GetUnicodeCategory(rune) switch
        {
            <= UnicodeCategory.OtherLetter or UnicodeCategory.DecimalDigitNumber => rune.Value != LetterApostrophe,
            UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark or UnicodeCategory.EnclosingMark => insideWord,
            _ => insideWord && rune.Value == SoftHyphen,
        };
    }
}

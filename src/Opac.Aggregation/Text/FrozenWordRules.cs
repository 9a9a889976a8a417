using System.Globalization;
using System.Text;

namespace Opac.Aggregation.Text;

/// <summary>
/// The word rules from which identifiers are derived. Stores, partners and bookmarks hold those identifiers, so these
/// rules must never change. They share no code with the <see cref="WordRules"/>, which may.
/// </summary>
internal static class FrozenWordRules
{
    private const int MaxFormLength = 200;
    private const char SoftHyphen = '\u00AD';
    private const char LetterApostrophe = '\u02BC';

    /// <summary>Joins a text's words in lower case and without accents, and so drops its punctuation.</summary>
    public static string JoinPlainForms(string text, string separator = " ") =>
        string.Join(separator, FindWords(text).Select(word => Fold(text[word])));

    /// <summary>Puts a text in lower case and removes its accents, but keeps its punctuation.</summary>
    public static string FoldKeepingPunctuation(string text)
    {
        var folded = new StringBuilder(text.Length);
        var previousEnd = 0;
        foreach (var word in FindWords(text))
        {
            folded.Append(text.AsSpan(previousEnd..word.Start));
            folded.Append(Fold(text[word]));
            previousEnd = word.End.Value;
        }

        return folded.Append(text.AsSpan(previousEnd)).ToString();
    }

    private static List<Range> FindWords(string text)
    {
        var words = new List<Range>();
        var wordStart = 0;
        var index = 0;
        foreach (var character in text.EnumerateRunes())
        {
            var next = index + character.Utf16SequenceLength;
            var isInsideWord = wordStart < index;
            if (!IsWordPart(character, isInsideWord))
            {
                if (isInsideWord)
                {
                    words.Add(wordStart..index);
                }

                wordStart = next;
            }

            index = next;
        }

        if (wordStart < index)
        {
            words.Add(wordStart..index);
        }

        return words;
    }

    private static bool IsWordPart(Rune character, bool isInsideWord)
    {
        if (Rune.IsLetterOrDigit(character))
        {
            return character.Value != LetterApostrophe;
        }

        return isInsideWord && (IsLetterMarkOrDigit(character) || character.Value == SoftHyphen);
    }

    private static string Fold(string word)
    {
        if (Ascii.IsValid(word))
        {
            return word[..Math.Min(word.Length, MaxFormLength)].ToLowerInvariant();
        }

        var plain = new StringBuilder(word.Length);
        foreach (var character in word.EnumerateRunes())
        {
            var decomposed = character.ToString().Normalize(NormalizationForm.FormKD);
            foreach (var part in decomposed.EnumerateRunes())
            {
                plain.Append(FoldPart(Rune.ToLowerInvariant(part)));
            }

            if (plain.Length > MaxFormLength)
            {
                break;
            }
        }

        return plain.ToString();
    }

    private static string FoldPart(Rune lowerCase) =>
        lowerCase.Value switch
        {
            'ß' => "ss",
            'æ' => "ae",
            'œ' => "oe",
            'þ' => "th",
            'ø' => "o",
            'ł' => "l",
            'đ' or 'ð' => "d",
            'ħ' => "h",
            'ı' => "i",
            'ς' => "σ",
            _ when IsAccent(lowerCase.Value) => "",
            _ when IsLetterMarkOrDigit(lowerCase) => lowerCase.ToString(),
            _ => "",
        };

    private static bool IsAccent(int codePoint) =>
        codePoint switch
        {
            >= 0x0300 and <= 0x036F => true, // Combining diacritical marks
            >= 0x0591 and <= 0x05C7 => true, // Hebrew cantillation marks and points
            (>= 0x064B and <= 0x065F) or 0x0670 => true, // Arabic vowel marks
            >= 0x1AB0 and <= 0x1AFF => true, // Combining diacritical marks, extended
            >= 0x1DC0 and <= 0x1DFF => true, // Combining diacritical marks, supplement
            >= 0xFE00 and <= 0xFE0F => true, // Variation selectors
            >= 0xFE20 and <= 0xFE2F => true, // Combining half marks
            _ => false,
        };

    // UnicodeCategory lists the letters first, then the marks, and then the decimal digits.
    private static bool IsLetterMarkOrDigit(Rune character) =>
        Rune.GetUnicodeCategory(character) <= UnicodeCategory.DecimalDigitNumber;
}

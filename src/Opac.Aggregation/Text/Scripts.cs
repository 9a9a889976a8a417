using System.Text;

namespace Opac.Aggregation.Text;

/// <summary>
/// Tells the scripts apart that need word rules of their own. In an unspaced script, such as Chinese or Thai, nothing
/// shows where a word ends. So each letter, with its marks, counts as a word, and a phrase of them finds any part of a
/// text. Korean is written with spaces, and is not among these scripts.
/// </summary>
internal static class Scripts
{
    /// <summary>The Han zero, which Unicode counts neither as a letter nor as a digit.</summary>
    public const char HanZero = '〇';

    // No character before this one belongs to an unspaced script.
    private const char FirstUnspaced = '\u0E01';

    private const char ThaiNikhahit = '\u0E4D';
    private const char ThaiSaraAa = '\u0E32';
    private const char ThaiSaraAm = '\u0E33';
    private const char LaoNiggahita = '\u0ECD';
    private const char LaoVowelAa = '\u0EB2';
    private const char LaoVowelAm = '\u0EB3';
    private const char LaoHo = '\u0EAB';
    private const char LaoNo = '\u0E99';
    private const char LaoMo = '\u0EA1';

    /// <summary>
    /// Tells whether a word, or a form of one, is in a script that is written without spaces. Its first character
    /// decides. Numbers are spaced words in every script.
    /// </summary>
    public static bool IsUnspaced(ReadOnlySpan<char> word)
    {
        if (word.IsEmpty || word[0] < FirstUnspaced)
        {
            return false;
        }

        Rune.DecodeFromUtf16(word, out var first, out _);
        if (!IsInUnspacedBlock(first.Value))
        {
            return false;
        }

        // The form of the vowel "am" starts with its circle, which is a mark.
        return Rune.IsLetter(first) || first.Value is HanZero or ThaiNikhahit or LaoNiggahita;
    }

    /// <summary>Tells whether any word of a text is in a script that is written without spaces.</summary>
    public static bool HasUnspaced(ReadOnlySpan<char> text)
    {
        foreach (var word in new WordScanner(text))
        {
            if (IsUnspaced(word))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Tells whether a language is written without spaces.</summary>
    /// <param name="language">An ISO 639-2 code.</param>
    public static bool IsUnspacedLanguage(string language) =>
        language is "chi" or "jpn" or "tha" or "lao" or "khm" or "bur";

    /// <summary>
    /// Tells whether a letter belongs to the unspaced word before it. It does where Unicode has one character for the
    /// two, or for the letter and a mark, so that both ways of writing them give the same word.
    /// </summary>
    public static bool Continues(ReadOnlySpan<char> unspacedWord, char letter) =>
        letter switch
        {
            ThaiSaraAm or LaoVowelAm or ThaiNikhahit or LaoNiggahita => true,
            ThaiSaraAa or LaoVowelAa => EndsWithCircle(unspacedWord),
            LaoNo or LaoMo => unspacedWord is [LaoHo],
            _ => false,
        };

    /// <summary>Tells whether a letter <see cref="Continues"/> some words, and so does not always start one.</summary>
    public static bool MayContinue(char letter) =>
        letter
            is ThaiSaraAm
                or LaoVowelAm
                or ThaiNikhahit
                or LaoNiggahita
                or ThaiSaraAa
                or LaoVowelAa
                or LaoNo
                or LaoMo;

    /// <summary>Tells whether two words are still two words when nothing stands between them.</summary>
    public static bool CanAdjoin(ReadOnlySpan<char> first, ReadOnlySpan<char> second)
    {
        if (!IsUnspaced(first))
        {
            return IsUnspaced(second);
        }

        return !second.IsEmpty && !Continues(first, second[0]);
    }

    /// <summary>Tells whether a character is of the Arabic script, which Persian and Urdu use too.</summary>
    public static bool IsArabic(char character) =>
        character is (>= '\u0600' and <= '\u06FF') or (>= '\uFB50' and <= '\uFDFF') or (>= '\uFE70' and <= '\uFEFC');

    // The vowel "am" is also typed as a circle and the vowel "aa", perhaps with a tone mark between the two.
    private static bool EndsWithCircle(ReadOnlySpan<char> word) =>
        word switch
        {
            [.., ThaiNikhahit or LaoNiggahita] => true,
            [.., ThaiNikhahit or LaoNiggahita, var last] => ToneMarks.IsToneMark(last),
            _ => false,
        };

    private static bool IsInUnspacedBlock(int codePoint) =>
        codePoint switch
        {
            >= 0x0E00 and <= 0x0EFF => true, // Thai and Lao
            >= 0x1000 and <= 0x109F => true, // Myanmar
            >= 0x1780 and <= 0x17FF => true, // Khmer
            >= 0x1950 and <= 0x19DF => true, // Tai Le and New Tai Lue
            >= 0x1A20 and <= 0x1AAF => true, // Tai Tham
            >= 0x3000 and <= 0x312F => true, // Repetition marks, hiragana, katakana and Bopomofo
            >= 0x31A0 and <= 0x31FF => true, // Extensions of Bopomofo and katakana
            >= 0x3400 and <= 0x9FFF => true, // Han and its first extension
            (>= 0xA9E0 and <= 0xA9FF) or (>= 0xAA60 and <= 0xAADF) => true, // Extensions of Myanmar, and Tai Viet
            >= 0xF900 and <= 0xFAFF => true, // Han compatibility characters
            >= 0xFF66 and <= 0xFF9D => true, // Half-width katakana
            >= 0x1AFF0 and <= 0x1B16F => true, // Historic kana
            >= 0x20000 and <= 0x3FFFF => true, // The further extensions of Han
            _ => false,
        };
}

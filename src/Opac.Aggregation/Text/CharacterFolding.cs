using System.Globalization;
using System.Text;

namespace Opac.Aggregation.Text;

/// <summary>
/// Reduces single characters to lower case without accents, for <see cref="WordRules"/>. Index terms and sort keys are
/// stored in this form, and so are the thesaurus's keys, so a change needs a new version of the index's layout and of
/// those keys. Thread-safe.
/// </summary>
internal static class CharacterFolding
{
    /// <summary>The combining dots of an umlaut. They are the only accent that folding keeps.</summary>
    public const char Diaeresis = '\u0308';

    // Threads that race to fill an entry write equal strings, so the cache needs no lock.
    private static readonly string?[] Cache = new string?[char.MaxValue + 1];

    /// <summary>
    /// Returns the letters that a character folds to, which may be none or several. A <see cref="Diaeresis"/> is left
    /// in for the caller to decide on.
    /// </summary>
    public static string Fold(Rune character)
    {
        if (!character.IsBmp)
        {
            return DecomposeAndFold(character);
        }

        var folded = Cache[character.Value];
        if (folded is null)
        {
            folded = DecomposeAndFold(character);
            Cache[character.Value] = folded;
        }

        return folded;
    }

    private static string DecomposeAndFold(Rune character)
    {
        var decomposed = character.ToString().Normalize(NormalizationForm.FormKD);
        var folded = new StringBuilder();
        foreach (var part in decomposed.EnumerateRunes())
        {
            folded.Append(FoldPart(Rune.ToLowerInvariant(part)));
        }

        return folded.ToString();
    }

    // The table lists the letters that Unicode does not decompose.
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
            Diaeresis or Scripts.HanZero => lowerCase.ToString(),
            _ when IsAccent(lowerCase.Value) => "",
            _ when Rune.IsDigit(lowerCase) => Rune.GetNumericValue(lowerCase).ToString(CultureInfo.InvariantCulture),
            _ when !IsLetterMarkOrDigit(lowerCase) => "",
            _ when lowerCase.IsBmp => ArabicSpellings.Unify((char)lowerCase.Value).ToString(),
            _ => lowerCase.ToString(),
        };

    // Other marks, such as the vowel signs of Indian scripts, tell words apart and stay.
    private static bool IsAccent(int codePoint) =>
        codePoint switch
        {
            >= 0x0300 and <= 0x036F => true, // Combining diacritical marks
            >= 0x0591 and <= 0x05C7 => true, // Hebrew cantillation marks and points
            (>= 0x064B and <= 0x065F) or 0x0670 => true, // Arabic vowel marks
            (>= 0x0610 and <= 0x061A) or (>= 0x06D6 and <= 0x06ED) => true, // Arabic honorifics and reading signs
            ArabicSpellings.Tatweel => true,
            >= 0x1AB0 and <= 0x1AFF => true, // Combining diacritical marks, extended
            >= 0x1DC0 and <= 0x1DFF => true, // Combining diacritical marks, supplement
            >= 0xFE00 and <= 0xFE0F => true, // Variation selectors
            >= 0xFE20 and <= 0xFE2F => true, // Combining half marks
            >= 0xE0100 and <= 0xE01EF => true, // Variation selectors, supplement
            _ => false,
        };

    // UnicodeCategory lists the letters first, then the marks, and then the decimal digits.
    private static bool IsLetterMarkOrDigit(Rune character) =>
        Rune.GetUnicodeCategory(character) <= UnicodeCategory.DecimalDigitNumber;
}

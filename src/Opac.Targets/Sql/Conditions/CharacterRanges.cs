namespace Opac.Targets.Sql.Conditions;

/// <summary>
/// The classes of characters that patterns need for finding words. In each string, every two characters are the first
/// and the last of one range.
/// </summary>
internal static class CharacterRanges
{
    /// <summary>Accents, the soft hyphen and the Arabic tatweel, which words ignore.</summary>
    public const string Marks =
        "\u00AD\u00AD\u0300\u036F\u0591\u05C7\u0610\u061A\u0640\u0640\u064B\u065F\u0670\u0670\u06D6\u06ED"
        + "\u1AB0\u1AFF\u1DC0\u1DFF\uFE00\uFE0F\uFE20\uFE2F";

    /// <summary>The common letters of Thai, Lao, Myanmar, Khmer, kana and Han that always start a word.</summary>
    public const string UnspacedLetters =
        "\u0E01\u0E30\u0E40\u0E46\u0EC0\u0EC4\u1000\u102A\u1780\u17B3\u3041\u3096\u30A1\u30FA\u30FC\u30FC"
        + "\u4E00\u9FFF\uFF66\uFF9D";

    /// <summary>Characters of Arabic and of the unspaced scripts that certainly end the word before them.</summary>
    public const string OtherScriptsSeparators =
        "\u060C\u060C\u061B\u061B\u061F\u061F\u3000\u3002\u3008\u3011\u30FB\u30FB\uFF01\uFF0F" + UnspacedLetters;

    /// <summary>The ASCII letters and digits, which start a new word after a letter of an unspaced script.</summary>
    public const string AsciiWordCharacters = "09AZaz";

    /// <summary>Characters that certainly belong to a word.</summary>
    public const string WordCharacters =
        "09AZaz\u00C0\u00D6\u00D8\u00F6\u00F8\u024F\u03AC\u03CE\u0400\u0481\u0621\u063A\u0641\u064A";

    /// <summary>The hyphens, apostrophes and other signs that a closed spelling may leave out.</summary>
    public const string Links = "'',/_`\u00B4\u00B4\u02B9\u02BF\u200C\u2019";

    /// <summary>The spaces that it may leave out, after an initial or inside a number.</summary>
    public const string LinkingSpaces = "  \u00A0\u00A0\u2009\u2009\u202F\u202F";

    /// <summary>Characters that certainly end a word.</summary>
    public const string Separators =
        "\u0001/:@[`{\u007F\u00A0\u00A9\u00AB\u00AC\u00AE\u00B4\u00B6\u00B9\u00BB\u00BF\u2000\u206F"
        + OtherScriptsSeparators;

    public const string Ascii = "\u0001\u007F";

    /// <summary>Writes ranges as the inside of a pattern's character set.</summary>
    /// <param name="writeRange">Writes one range from its first and its last character.</param>
    public static string Write(string ranges, Func<char, char, string> writeRange) =>
        string.Concat(ranges.Chunk(2).Select(ends => writeRange(ends[0], ends[1])));
}

namespace Opac.Targets.Sql.Conditions;

/// <summary>
/// The classes of characters that patterns need for finding words. In each string, every two characters are the first
/// and the last of one range.
/// </summary>
internal static class CharacterRanges
{
    /// <summary>Accents and the soft hyphen, which words ignore.</summary>
    public const string Marks =
        "\u00AD\u00AD\u0300\u036F\u0591\u05C7\u064B\u065F\u0670\u0670\u1AB0\u1AFF\u1DC0\u1DFF\uFE00\uFE0F\uFE20\uFE2F";

    /// <summary>Characters that certainly belong to a word.</summary>
    public const string WordCharacters = "09AZaz\u00C0\u00D6\u00D8\u00F6\u00F8\u024F";

    /// <summary>Characters that certainly end a word.</summary>
    public const string Separators =
        "\u0001/:@[`{\u007F\u00A0\u00A9\u00AB\u00AC\u00AE\u00B4\u00B6\u00B9\u00BB\u00BF\u2000\u206F";

    public const string Ascii = "\u0001\u007F";

    /// <summary>Writes ranges as the inside of a pattern's character set.</summary>
    /// <param name="writeRange">Writes one range from its first and its last character.</param>
    public static string Write(string ranges, Func<char, char, string> writeRange) =>
        string.Concat(ranges.Chunk(2).Select(ends => writeRange(ends[0], ends[1])));
}

using System.Buffers;
using System.Text;

namespace Opac.Aggregation.Text;

/// <summary>Makes outside text safe for XML and terminals, and the same whichever system wrote it.</summary>
internal static class CleanText
{
    private const char FirstC1Control = '\u0080';
    private const char LastC1Control = '\u009F';
    private const char Delete = '\u007F';
    private const char ByteOrderMark = '\uFEFF';

    // These are the characters that Windows-1252 has in place of the C1 controls. Text holds such controls only when it
    // was written in Windows-1252 and once decoded as Latin-1.
    private const string WindowsPunctuation = "€ ‚ƒ„…†‡ˆ‰Š‹Œ Ž  ‘’“”•–—˜™š›œ žŸ";

    // Cleaning may shorten a text, so an excerpt is made from this many times its own length.
    private const int ExcerptSourceFactor = 4;

    // Printable ASCII and the Latin characters before the combining marks need neither replacing nor composing.
    private static readonly SearchValues<char> HarmlessCharacters = SearchValues.Create([
        .. CharactersBetween(' ', '~'),
        .. CharactersBetween('\u00A0', '\u02FF'),
    ]);

    /// <summary>
    /// Returns the text trimmed and composed (NFC), with LF for every line end and no other control character than a
    /// tab.
    /// </summary>
    public static string Of(string text)
    {
        if (!text.AsSpan().ContainsAnyExcept(HarmlessCharacters))
        {
            return text.Trim();
        }

        var harmless = ReplaceHarmfulCharacters(text.Replace("\r\n", "\n"));
        return harmless.Normalize().Trim();
    }

    /// <summary>
    /// Replaces each harmful character by exactly one other, so that a position in the result is also one in
    /// <paramref name="text"/>.
    /// </summary>
    public static string ReplaceHarmfulCharacters(string text) => string.Create(text.Length, text, CopyHarmless);

    /// <summary>Cleans a text, and puts a single space for each run of white space.</summary>
    public static string ToSingleLine(string text) => string.Join(' ', SplitAtWhiteSpace(Of(text)));

    /// <summary>Splits a text at white space, without empty parts.</summary>
    public static string[] SplitAtWhiteSpace(string text) =>
        text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    /// <summary>
    /// Shortens a text to one clean line of at most <paramref name="maxLength"/> characters, for a message or a list.
    /// </summary>
    public static string Excerpt(string text, int maxLength = 60)
    {
        var sourceLength = Math.Min(text.Length, maxLength * ExcerptSourceFactor);
        var line = new StringBuilder();
        foreach (var rune in Of(text[..sourceLength]).EnumerateRunes())
        {
            if (line.Length >= maxLength - 1)
            {
                return line.ToString().TrimEnd() + "…";
            }

            line.Append(Rune.IsWhiteSpace(rune) ? " " : rune.ToString());
        }

        return line.ToString();
    }

    private static void CopyHarmless(Span<char> destination, string source)
    {
        for (var index = 0; index < source.Length; index++)
        {
            var character = source[index];
            destination[index] = character switch
            {
                '\r' or '\n' or '\v' or '\f' => '\n',
                '\t' => '\t',
                >= FirstC1Control and <= LastC1Control => WindowsPunctuation[character - FirstC1Control],
                < ' ' or Delete or ByteOrderMark or '\uFFFE' or '\uFFFF' => ' ',
                _ when char.IsSurrogate(character) && !IsHalfOfPair(source, index) => ' ',
                _ => character,
            };
        }
    }

    private static bool IsHalfOfPair(string text, int index) =>
        char.IsSurrogatePair(text, index) || (index > 0 && char.IsSurrogatePair(text, index - 1));

    private static IEnumerable<char> CharactersBetween(char first, char last) =>
        Enumerable.Range(first, last - first + 1).Select(code => (char)code);
}

using System.Buffers;
using System.Text;

namespace Opac.Aggregation.Text;

/// <summary>Makes outside text safe for XML and terminals, and the same whichever system wrote it.</summary>
internal static class CleanText
{
    // What Windows-1252 has at 0x80-0x9F. Text holds those control characters only when it was once decoded as Latin-1.
    private const string WindowsPunctuation = "€ ‚ƒ„…†‡ˆ‰Š‹Œ Ž  ‘’“”•–—˜™š›œ žŸ";

    private static readonly SearchValues<char> Harmless =
        SearchValues.Create([.. Enumerable.Range(' ', 0x5F).Concat(Enumerable.Range(0xA0, 0x260)).Select(code => (char)code)]);

    /// <summary>Trimmed and composed (NFC), with LF for every line end and no other control character than a tab.</summary>
    public static string Of(string text) => text.AsSpan().ContainsAnyExcept(Harmless) ? KeepingPositions(text.Replace("\r\n", "\n")).Normalize().Trim() : text.Trim();

    /// <summary>Replaces each harmful character by one other, so that a position in the result is one in <paramref name="text"/>.</summary>
    public static string KeepingPositions(string text) => string.Create(text.Length, text, static (clean, source) =>
    {
        for (var at = 0; at < source.Length; at++)
        {
            clean[at] = source[at] switch
            {
                '\r' or '\n' or '\v' or '\f' => '\n',
                '\t' => '\t',
                >= '\u0080' and <= '\u009F' and var code => WindowsPunctuation[code - 0x80],
                < ' ' or '\u007F' or '\uFEFF' or '\uFFFE' or '\uFFFF' => ' ',
                var high when char.IsHighSurrogate(high) && !char.IsSurrogatePair(source, at) => ' ',
                var low when char.IsLowSurrogate(low) && (at == 0 || !char.IsHighSurrogate(source[at - 1])) => ' ',
                var other => other,
            };
        }
    });

    /// <summary>Clean, with a single space for each run of white space.</summary>
    public static string Line(string text) => string.Join(' ', Chunks(Of(text)));

    /// <summary>What stands between white space.</summary>
    public static string[] Chunks(string text) => text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    /// <summary>One line of at most <paramref name="length"/> characters, for a message or a list.</summary>
    public static string Excerpt(string text, int length = 60)
    {
        var line = new StringBuilder();
        foreach (var rune in Of(text.Length > length * 4 ? text[..(length * 4)] : text).EnumerateRunes())
        {
            if (line.Length >= length - 1)
            {
                return line.ToString().TrimEnd() + "…";
            }

            line.Append(Rune.IsWhiteSpace(rune) ? " " : rune.ToString());
        }

        return line.ToString();
    }
}

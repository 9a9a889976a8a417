using System.Collections.Frozen;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Opac.Targets.Marc;

/// <summary>MARC-8 and UNIMARC's ISO 5426, which .NET lacks. Both put an accent before its letter.</summary>
internal static partial class MarcText
{
    private const byte Escape = 0x1B;
    private const string Ascii = "B", Ansel = "E", EastAsian = "1";

    private static readonly Lazy<FrozenDictionary<string, Rune[]>> Sets = new(() =>
    {
        using var file = new StreamReader(typeof(MarcText).Assembly.GetManifestResourceStream("marc/character-sets.txt")!);
        return file.ReadToEnd().Split('\n').Select(line => line.Split('\t')).Where(line => line.Length == 2).ToFrozenDictionary(line => line[0], line => line[1].EnumerateRunes().ToArray());
    });

    public static string FromMarc8(ReadOnlySpan<byte> bytes) => Reference().Replace(Decode(bytes, Ansel), found =>
        Rune.TryCreate(int.Parse(found.Groups[1].ValueSpan, NumberStyles.HexNumber, CultureInfo.InvariantCulture), out var rune) ? rune.ToString() : found.Value);

    public static string FromIso5426(ReadOnlySpan<byte> bytes) => Decode(bytes, "5426");

    /// <summary>For queries: Latin letters and accents. Null when the text has anything else.</summary>
    public static byte[]? ToMarc8(string text)
    {
        var (bytes, letter) = (new List<byte>(), 0);
        foreach (var rune in text.Normalize(NormalizationForm.FormD).EnumerateRunes())
        {
            var code = rune.IsAscii ? rune.Value : Array.IndexOf(Sets.Value[Ansel], rune) is >= 0 and var index && rune != Rune.ReplacementChar ? index + 0xA1 : -1;
            if (code < 0)
            {
                return null;
            }

            bytes.Insert(IsAccent(rune) ? letter++ : letter = bytes.Count, (byte)code);
        }

        return [.. bytes];
    }

    private static string Decode(ReadOnlySpan<byte> bytes, string upper)
    {
        var (text, accents, lower) = (new StringBuilder(bytes.Length), new StringBuilder(), Ascii);
        for (var at = 0; at < bytes.Length; at++)
        {
            if (bytes[at] == Escape)
            {
                at += ReadEscape(bytes[(at + 1)..], ref lower, ref upper);
                continue;
            }

            var (set, code) = (bytes[at] < 0x80 ? lower : upper, bytes[at] & 0x7F);
            if (set == EastAsian && code > ' ' && at + 2 < bytes.Length)
            {
                (set, code) = ($"{EastAsian}{code:X2}{bytes[at + 1] & 0x7F:X2}", bytes[at += 2] & 0x7F);
            }

            // The gaps are controls, the second halves of double accents, and codes that stand for nothing.
            var rune = code == ' ' || (set == Ascii && bytes[at] < 0x80) ? new Rune(code) : Sets.Value.GetValueOrDefault(set, []).ElementAtOrDefault(code - 0x21);
            if (IsAccent(rune))
            {
                accents.Append(rune);
            }
            else if (rune.Value != 0 && rune != Rune.ReplacementChar)
            {
                text.Append(rune).Append(accents);
                accents.Clear();
            }
        }

        return text.ToString();
    }

    /// <returns>The length of the sequence after the escape character.</returns>
    private static int ReadEscape(ReadOnlySpan<byte> rest, ref string lower, ref string upper)
    {
        var final = rest.IndexOfAnyExceptInRange((byte)0x21, (byte)0x2F);
        if (final < 0)
        {
            return rest.Length;
        }

        (rest[..final].ContainsAny(")-"u8) ? ref upper : ref lower) = rest[final] == 's' ? Ascii : ((char)rest[final]).ToString();
        return final + 1;
    }

    private static bool IsAccent(Rune rune) => Rune.GetUnicodeCategory(rune) == UnicodeCategory.NonSpacingMark;

    [GeneratedRegex("&#x([0-9A-Fa-f]{4,6});")]
    private static partial Regex Reference();
}

using System.Collections.Frozen;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Opac.Targets.Marc;

/// <summary>
/// Converts MARC-8 and UNIMARC's ISO 5426, two encodings that .NET lacks. In both, the bytes below 0x80 are read in one
/// character set and the others in a second, escape sequences change either set, and an accent comes before its letter.
/// </summary>
internal static partial class MarcText
{
    public const byte Escape = 0x1B;

    // MARC-8's sets are named by the last character of the escape sequence that selects them.
    private const string AsciiSet = "B";
    private const string AnselSet = "E";
    private const string EastAsianSet = "1";
    private const string Iso5426Set = "5426";
    private const char BackToAscii = 's';

    private const int UpperHalfStart = 0x80;
    private const int CodeMask = 0x7F;
    private const int FirstCodeInSet = 0x21;

    // In an escape sequence, bytes of this range may stand before the last one.
    private const byte FirstIntermediateByte = 0x21;
    private const byte LastIntermediateByte = 0x2F;

    private static readonly Lazy<FrozenDictionary<string, Rune[]>> CharacterSets = new(LoadCharacterSets);

    /// <summary>Decodes MARC-8, with references such as <c>&amp;#x20AC;</c> for characters that it lacks.</summary>
    public static string FromMarc8(ReadOnlySpan<byte> bytes) =>
        CharacterReferencePattern().Replace(Decode(bytes, AnselSet), ResolveCharacterReference);

    public static string FromIso5426(ReadOnlySpan<byte> bytes) => Decode(bytes, Iso5426Set);

    /// <summary>Encodes the Latin letters and accents of a query.</summary>
    /// <returns>Null when the text has any other character.</returns>
    public static byte[]? ToMarc8(string text)
    {
        var bytes = new List<byte>();
        var letterIndex = 0;
        foreach (var rune in text.Normalize(NormalizationForm.FormD).EnumerateRunes())
        {
            if (EncodeLatin(rune) is not { } code)
            {
                return null;
            }

            if (IsAccent(rune))
            {
                bytes.Insert(letterIndex, code);
                letterIndex++;
            }
            else
            {
                letterIndex = bytes.Count;
                bytes.Add(code);
            }
        }

        return [.. bytes];
    }

    private static byte? EncodeLatin(Rune rune)
    {
        if (rune.IsAscii)
        {
            return (byte)rune.Value;
        }

        var index = Array.IndexOf(CharacterSets.Value[AnselSet], rune);
        if (index < 0 || rune == Rune.ReplacementChar)
        {
            return null;
        }

        return (byte)(UpperHalfStart + FirstCodeInSet + index);
    }

    private static string Decode(ReadOnlySpan<byte> bytes, string upperSet)
    {
        var text = new StringBuilder(bytes.Length);
        var pendingAccents = new StringBuilder();
        var lowerSet = AsciiSet;
        while (!bytes.IsEmpty)
        {
            if (bytes[0] == Escape)
            {
                bytes = ApplyEscapeSequence(bytes[1..], ref lowerSet, ref upperSet);
                continue;
            }

            var set = bytes[0] < UpperHalfStart ? lowerSet : upperSet;
            var rune = ReadCharacter(bytes, set, out var length);
            bytes = bytes[length..];
            if (IsAccent(rune))
            {
                pendingAccents.Append(rune);
            }
            else if (!IsUnmapped(rune))
            {
                text.Append(rune).Append(pendingAccents);
                pendingAccents.Clear();
            }
        }

        return text.ToString();
    }

    private static Rune ReadCharacter(ReadOnlySpan<byte> bytes, string set, out int length)
    {
        length = 1;
        var code = bytes[0] & CodeMask;
        if (set == AsciiSet && bytes[0] < UpperHalfStart)
        {
            return new Rune(code);
        }

        // An East Asian character has three bytes, and the table has a set for each value of the first two.
        if (set == EastAsianSet && code > ' ' && bytes.Length >= 3)
        {
            length = 3;
            set = $"{EastAsianSet}{code:X2}{bytes[1] & CodeMask:X2}";
            code = bytes[2] & CodeMask;
        }

        if (code == ' ')
        {
            return new Rune(code);
        }

        return CharacterSets.Value.GetValueOrDefault(set, []).ElementAtOrDefault(code - FirstCodeInSet);
    }

    /// <param name="bytes">What follows the escape character.</param>
    /// <returns>What follows the whole sequence.</returns>
    private static ReadOnlySpan<byte> ApplyEscapeSequence(
        ReadOnlySpan<byte> bytes,
        scoped ref string lowerSet,
        scoped ref string upperSet
    )
    {
        var last = bytes.IndexOfAnyExceptInRange(FirstIntermediateByte, LastIntermediateByte);
        if (last < 0)
        {
            return [];
        }

        var set = bytes[last] == BackToAscii ? AsciiSet : ((char)bytes[last]).ToString();
        var selectsUpperSet = bytes[..last].ContainsAny(")-"u8);
        if (selectsUpperSet)
        {
            upperSet = set;
        }
        else
        {
            lowerSet = set;
        }

        return bytes[(last + 1)..];
    }

    private static bool IsAccent(Rune rune) => Rune.GetUnicodeCategory(rune) == UnicodeCategory.NonSpacingMark;

    // The sets have no character for controls, for the second halves of double accents, or for unassigned codes.
    private static bool IsUnmapped(Rune rune) => rune.Value == 0 || rune == Rune.ReplacementChar;

    private static string ResolveCharacterReference(Match reference)
    {
        var codePoint = int.Parse(reference.Groups[1].ValueSpan, NumberStyles.HexNumber, CultureInfo.InvariantCulture);
        return Rune.TryCreate(codePoint, out var rune) ? rune.ToString() : reference.Value;
    }

    // A line of the file has a set's name, a tab, and then the set's characters in the order of their codes.
    private static FrozenDictionary<string, Rune[]> LoadCharacterSets()
    {
        var resource = typeof(MarcText).Assembly.GetManifestResourceStream("marc/character-sets.txt")!;
        using var reader = new StreamReader(resource);
        var sets = new Dictionary<string, Rune[]>();
        foreach (var line in reader.ReadToEnd().Split('\n'))
        {
            if (line.Split('\t') is [var name, var characters])
            {
                sets.Add(name, [.. characters.EnumerateRunes()]);
            }
        }

        return sets.ToFrozenDictionary();
    }

    [GeneratedRegex("&#x([0-9A-Fa-f]{4,6});")]
    private static partial Regex CharacterReferencePattern();
}

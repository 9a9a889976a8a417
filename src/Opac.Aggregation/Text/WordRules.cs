using System.Text;

namespace Opac.Aggregation.Text;

/// <summary>
/// When two words are the same: when they share a form. Forms have no case and no accents, and each ä, ö or ü
/// gives two, so that "Köln" is both "koln" and "koeln" while "poet" stays apart from "pot".
/// </summary>
internal static class WordRules
{
    /// <summary>Forms are cut to this length, which keeps every one within what an index can hold.</summary>
    public const int LongestForm = 200;

    // Forms double with each umlaut. Past this many, a word has only its two consistent spellings.
    private const int MostMixedUmlauts = 3;
    private const char Diaeresis = '\u0308';

    private static readonly string?[] FoldedByCharacter = new string?[char.MaxValue + 1];

    /// <summary>The forms of one word, the plain one first.</summary>
    public static string[] Forms(ReadOnlySpan<char> word)
    {
        var umlauts = new List<int>();
        var plain = Fold(word, umlauts);
        if (plain.Length == 0)
        {
            return [Cut(word.ToString())];
        }

        if (umlauts.Count == 0)
        {
            return [Cut(plain)];
        }

        IEnumerable<IEnumerable<int>> choices = umlauts.Count > MostMixedUmlauts
            ? [[], umlauts]
            : Enumerable.Range(0, 1 << umlauts.Count).Select(bits => umlauts.Where((_, index) => ((bits >> index) & 1) == 1));
        return [.. choices.Select(chosen => Cut(chosen.Reverse().Aggregate(plain, (form, at) => form.Insert(at, "e")))).Distinct()];
    }

    /// <summary>The words of a text, as they are written.</summary>
    public static List<string> Split(ReadOnlySpan<char> text)
    {
        var words = new List<string>();
        foreach (var word in new WordScanner(text))
        {
            words.Add(word.ToString());
        }

        return words;
    }

    /// <summary>The plain forms of a text's words, joined.</summary>
    public static string Plain(ReadOnlySpan<char> text, string separator = " ")
    {
        var (plain, before) = (new StringBuilder(text.Length), "");
        for (var words = new WordScanner(text); words.MoveNext(); before = separator)
        {
            plain.Append(before);
            if (!words.IsAscii)
            {
                plain.Append(Fold(words.Current, null));
                continue;
            }

            foreach (var letter in words.Current[..Math.Min(words.Current.Length, LongestForm)])
            {
                plain.Append(char.ToLowerInvariant(letter));
            }
        }

        return plain.ToString();
    }

    /// <summary>The text in lower case and without accents, with its punctuation kept.</summary>
    public static string WithoutAccents(string text)
    {
        var (plain, copied) = (new StringBuilder(), 0);
        for (var words = new WordScanner(text); words.MoveNext(); copied = words.End)
        {
            plain.Append(text.AsSpan(copied..words.Start)).Append(Fold(words.Current, null));
        }

        return plain.Append(text.AsSpan(copied)).ToString();
    }

    /// <param name="umlauts">Receives the places where an "e" may be inserted.</param>
    private static string Fold(ReadOnlySpan<char> word, List<int>? umlauts)
    {
        if (Ascii.IsValid(word))
        {
            return word[..Math.Min(word.Length, LongestForm)].ToString().ToLowerInvariant();
        }

        var plain = new StringBuilder(word.Length);
        foreach (var rune in word.EnumerateRunes())
        {
            foreach (var letter in rune.IsBmp ? FoldedByCharacter[rune.Value] ??= Fold(rune) : Fold(rune))
            {
                if (letter != Diaeresis)
                {
                    plain.Append(letter);
                }
                else if (plain is [.., 'a' or 'o' or 'u'] && umlauts is not null && !umlauts.Contains(plain.Length))
                {
                    umlauts.Add(plain.Length);
                }
            }

            if (plain.Length > LongestForm)
            {
                break;
            }
        }

        return plain.ToString();
    }

    // Keeps the diaeresis, for the caller to decide on.
    private static string Fold(Rune rune)
    {
        var folded = new StringBuilder();
        foreach (var part in rune.ToString().Normalize(NormalizationForm.FormKD).EnumerateRunes())
        {
            var lower = Rune.ToLowerInvariant(part);
            folded.Append(lower.Value switch
            {
                Diaeresis => lower.ToString(),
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
                _ when IsAccent(lower.Value) => "",
                _ => Rune.GetUnicodeCategory(lower) <= System.Globalization.UnicodeCategory.DecimalDigitNumber ? lower.ToString() : "",
            });
        }

        return folded.ToString();
    }

    // Other marks, such as the vowel signs of Indian scripts, tell words apart and stay.
    private static bool IsAccent(int code) => code is (>= 0x0300 and <= 0x036F) or (>= 0x1AB0 and <= 0x1AFF) or (>= 0x1DC0 and <= 0x1DFF)
        or (>= 0xFE00 and <= 0xFE0F) or (>= 0xFE20 and <= 0xFE2F) or (>= 0x0591 and <= 0x05C7) or (>= 0x064B and <= 0x065F) or 0x0670;

    private static string Cut(string form) =>
        form.Length <= LongestForm ? form : form[..(char.IsHighSurrogate(form[LongestForm - 1]) ? LongestForm - 1 : LongestForm)];
}

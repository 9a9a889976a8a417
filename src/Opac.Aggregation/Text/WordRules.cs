using System.Text;

namespace Opac.Aggregation.Text;

/// <summary>
/// Defines when two words are the same: when they share a form. Forms have no case and no accents, and each ä, ö or ü
/// gives two, so that "Köln" is both "koln" and "koeln" while "poet" stays apart from "pot". The form without any added
/// "e" is called the plain form.
/// </summary>
internal static class WordRules
{
    /// <summary>Forms are cut to this length, which keeps every one within what an index can hold.</summary>
    public const int MaxFormLength = 200;

    // Forms double with each umlaut. Past this many, a word has only its two consistent spellings.
    private const int MaxMixedUmlauts = 3;

    /// <summary>Returns the forms of one word, with the plain form first.</summary>
    public static string[] GetForms(ReadOnlySpan<char> word)
    {
        var umlautEnds = new List<int>();
        var plain = Fold(word, umlautEnds);
        if (plain.Length == 0)
        {
            return [Truncate(word.ToString())];
        }

        if (umlautEnds.Count == 0)
        {
            return [Truncate(plain)];
        }

        var spellings =
            umlautEnds.Count > MaxMixedUmlauts
                ? SpellConsistently(plain, umlautEnds)
                : SpellInEveryMix(plain, umlautEnds);
        return [.. spellings.Select(Truncate).Distinct()];
    }

    /// <summary>Returns the words of a text, as they are written.</summary>
    public static List<string> Split(ReadOnlySpan<char> text)
    {
        var words = new List<string>();
        foreach (var word in new WordScanner(text))
        {
            words.Add(word.ToString());
        }

        return words;
    }

    /// <summary>
    /// Returns the runs of a text, as they are written. A run is one word, or several with nothing between them, as in
    /// an unspaced script.
    /// </summary>
    public static List<string> SplitIntoRuns(ReadOnlySpan<char> text)
    {
        var ranges = new List<Range>();
        var scanner = new WordScanner(text);
        while (scanner.MoveNext())
        {
            if (ranges.Count > 0 && ranges[^1].End.Value == scanner.Start)
            {
                ranges[^1] = ranges[^1].Start..scanner.End;
            }
            else
            {
                ranges.Add(scanner.Start..scanner.End);
            }
        }

        var runs = new List<string>(ranges.Count);
        foreach (var range in ranges)
        {
            runs.Add(text[range].ToString());
        }

        return runs;
    }

    /// <summary>Joins words into a text that has those words, with a space only where one is needed.</summary>
    public static string Join(IEnumerable<string> words)
    {
        var text = new StringBuilder();
        string? previous = null;
        foreach (var word in words)
        {
            if (previous is not null && !Scripts.CanAdjoin(previous, word))
            {
                text.Append(' ');
            }

            text.Append(word);
            previous = word;
        }

        return text.ToString();
    }

    /// <summary>Joins the plain forms of a text's words, and so drops its punctuation.</summary>
    public static string JoinPlainForms(ReadOnlySpan<char> text, string separator = " ")
    {
        var plain = new StringBuilder(text.Length);
        var scanner = new WordScanner(text);
        var isFirstWord = true;
        while (scanner.MoveNext())
        {
            if (!isFirstWord)
            {
                plain.Append(separator);
            }

            if (scanner.IsAscii)
            {
                AppendLowerCase(plain, scanner.Current);
            }
            else
            {
                plain.Append(Fold(scanner.Current, umlautEnds: null));
            }

            isFirstWord = false;
        }

        return plain.ToString();
    }

    /// <summary>
    /// Puts a text in lower case and removes its accents, but keeps its punctuation. Dates are read from the result,
    /// and a record's derived identifier depends on its dates, so this follows the <see cref="FrozenWordRules"/>.
    /// </summary>
    public static string FoldKeepingPunctuation(string text) => FrozenWordRules.FoldKeepingPunctuation(text);

    // This gives the same as Fold, without making a string of each word.
    private static void AppendLowerCase(StringBuilder destination, ReadOnlySpan<char> asciiWord)
    {
        foreach (var letter in TruncateAscii(asciiWord))
        {
            destination.Append(char.ToLowerInvariant(letter));
        }
    }

    /// <summary>Returns a word's plain form, which may still be a little longer than the limit.</summary>
    /// <param name="umlautEnds">Receives the position after each umlaut, where an "e" may be inserted.</param>
    private static string Fold(ReadOnlySpan<char> word, List<int>? umlautEnds)
    {
        if (Ascii.IsValid(word))
        {
            return TruncateAscii(word).ToString().ToLowerInvariant();
        }

        var plain = new StringBuilder(word.Length);
        foreach (var character in word.EnumerateRunes())
        {
            foreach (var letter in CharacterFolding.Fold(character))
            {
                if (letter != CharacterFolding.Diaeresis)
                {
                    ToneMarks.AppendInOrder(plain, letter);
                }
                else if (umlautEnds is not null)
                {
                    NoteUmlaut(plain, umlautEnds);
                }
            }

            if (plain.Length > MaxFormLength)
            {
                break;
            }
        }

        return plain.ToString();
    }

    // A diaeresis makes an umlaut only of a, o and u, and only once.
    private static void NoteUmlaut(StringBuilder plain, List<int> umlautEnds)
    {
        if (plain is [.., 'a' or 'o' or 'u'] && !umlautEnds.Contains(plain.Length))
        {
            umlautEnds.Add(plain.Length);
        }
    }

    /// <summary>Spells a word once with no "e" after its umlauts, and once with an "e" after each.</summary>
    private static string[] SpellConsistently(string plain, List<int> umlautEnds)
    {
        // Inserting from the end keeps the earlier positions valid.
        var expanded = plain;
        for (var umlaut = umlautEnds.Count - 1; umlaut >= 0; umlaut--)
        {
            expanded = expanded.Insert(umlautEnds[umlaut], "e");
        }

        return [plain, expanded];
    }

    /// <summary>Spells a word with every combination of umlauts that do and do not get an "e".</summary>
    private static string[] SpellInEveryMix(string plain, List<int> umlautEnds)
    {
        // The number of a mix has one bit for each umlaut, which is set if that umlaut gets an "e".
        var spellings = new string[1 << umlautEnds.Count];
        for (var mix = 0; mix < spellings.Length; mix++)
        {
            var spelling = plain;
            for (var umlaut = umlautEnds.Count - 1; umlaut >= 0; umlaut--)
            {
                if ((mix & (1 << umlaut)) != 0)
                {
                    spelling = spelling.Insert(umlautEnds[umlaut], "e");
                }
            }

            spellings[mix] = spelling;
        }

        return spellings;
    }

    private static ReadOnlySpan<char> TruncateAscii(ReadOnlySpan<char> word) =>
        word[..Math.Min(word.Length, MaxFormLength)];

    private static string Truncate(string form)
    {
        if (form.Length <= MaxFormLength)
        {
            return form;
        }

        var wouldSplitPair = char.IsHighSurrogate(form[MaxFormLength - 1]);
        var length = wouldSplitPair ? MaxFormLength - 1 : MaxFormLength;
        return form[..length];
    }
}

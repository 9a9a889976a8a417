using System.Buffers;
using System.Text;

namespace Opac.Aggregation.Text.Morphology;

/// <summary>
/// Finds the stretches of a text that people also write as one plain word: "Jazz-Archiv", "O'Dwyer", "B.B.C.", "1,000",
/// "VT 04/57", "Hawaiʻi", "CO₂" and "Århus". Indexes store these spellings. Thread-safe.
/// </summary>
internal static class ClosedSpellings
{
    /// <summary>A number with its letters is closed up from at most so many words.</summary>
    public const int MaxCodeWords = 8;

    // With fewer digits, "1.5" would be "15" and "10-12" a year.
    private const int MinNumberDigits = 5;
    private const int ThousandsDigits = 3;

    private const string SmallDigits = "⁰¹²³⁴⁵⁶⁷⁸⁹₀₁₂₃₄₅₆₇₈₉";

    // These are the ʻokina and the half rings of transliterated Arabic, which Unicode counts as letters.
    private const string LetterApostrophes = "\u02BB\u02BE\u02BF\u02B9";

    private static readonly SearchValues<char> RespelledLetters = SearchValues.Create("åÅøØ" + LetterApostrophes);

    private static readonly SearchValues<char> Signs = SearchValues.Create(
        "0123456789.åÅøØ" + WordLinks.Hyphens + WordLinks.Apostrophes + SmallDigits + LetterApostrophes
    );

    /// <summary>Returns a text's closed spellings, in the order of their first words.</summary>
    /// <param name="language">The text's language, which decides what an apostrophe means.</param>
    public static IReadOnlyList<ClosedSpelling> Find(string text, string language)
    {
        if (!MayHaveAny(text))
        {
            return [];
        }

        var words = FindWords(text);
        var links = FindLinks(text, words, language);
        var spellings = new List<ClosedSpelling>();
        for (var first = 0; first < words.Count; first++)
        {
            AddRespelledWord(text, words[first], first, spellings);
            if (first == 0 || links[first - 1] != WordLink.Tight)
            {
                AddStretchesFrom(first, text, words, links, spellings);
            }
        }

        return spellings;
    }

    /// <summary>Returns where each word of a text stands.</summary>
    public static List<Range> FindWords(string text)
    {
        var words = new List<Range>();
        var scanner = new WordScanner(text);
        while (scanner.MoveNext())
        {
            words.Add(scanner.Start..scanner.End);
        }

        return words;
    }

    /// <summary>Rules out plain running text, without cutting it into words.</summary>
    private static bool MayHaveAny(ReadOnlySpan<char> text)
    {
        var rest = text;
        for (var index = rest.IndexOfAny(Signs); index >= 0; index = rest.IndexOfAny(Signs))
        {
            var position = text.Length - rest.Length + index;
            if (text[position] != '.' || FollowsSingleCharacter(text, position))
            {
                return true;
            }

            rest = rest[(index + 1)..];
        }

        return false;
    }

    private static bool FollowsSingleCharacter(ReadOnlySpan<char> text, int position) =>
        position < 2 || !char.IsLetter(text[position - 2]);

    /// <returns>For each word, its link with the next. The last word has none.</returns>
    private static WordLink[] FindLinks(string text, List<Range> words, string language)
    {
        var links = new WordLink[words.Count];
        for (var index = 0; index + 1 < words.Count; index++)
        {
            links[index] = WordLinks.Between(text, words[index], words[index + 1], language);
        }

        return links;
    }

    private static void AddRespelledWord(string text, Range word, int position, List<ClosedSpelling> spellings)
    {
        if (text.AsSpan(word).ContainsAny(RespelledLetters))
        {
            Add(Respell(text[word]), position, position, spellings);
        }

        // Raised and lowered digits are no part of a word, so "CO₂" is the word "CO".
        var after = text.AsSpan(word.End);
        if (after.Length > 0 && SmallDigits.Contains(after[0]))
        {
            var formula = TakeFormula(text.AsSpan(word.Start));
            var moreWords = Math.Max(0, WordRules.Split(formula).Count - 1);
            Add(formula.Normalize(NormalizationForm.FormKC), position, position + moreWords, spellings);
        }
    }

    private static string Respell(string word)
    {
        var letters = string.Concat(word.Where(letter => !LetterApostrophes.Contains(letter))).ToLowerInvariant();
        return letters.Replace("å", "aa").Replace("ø", "oe");
    }

    /// <summary>Takes a formula such as "H₂O" from the start of a text.</summary>
    private static string TakeFormula(ReadOnlySpan<char> text)
    {
        var length = 0;
        while (length < text.Length && (char.IsLetterOrDigit(text[length]) || SmallDigits.Contains(text[length])))
        {
            length++;
        }

        return text[..length].ToString();
    }

    private static void AddStretchesFrom(
        int first,
        string text,
        List<Range> words,
        WordLink[] links,
        List<ClosedSpelling> spellings
    )
    {
        var closed = "";
        var looseLinks = 0;
        var last = first;
        while (links[last] != WordLink.None && last + 1 - first < MaxCodeWords)
        {
            looseLinks += links[last] == WordLink.Loose ? 1 : 0;
            last++;
            var before = closed == "" ? text.AsSpan(words[first]) : closed;
            closed = string.Concat(before, text.AsSpan(words[last]));

            // Of longer chains of ordinary words, a live archive could not be asked for every way to cut them.
            var hasDigits = closed.AsSpan().ContainsAnyInRange('0', '9');
            var isTooLong = looseLinks > 1 && !hasDigits;
            var isComplete = links[last] != WordLink.Tight;
            if (isComplete && !isTooLong && !IsShortNumber(closed, text.AsSpan(words[last])))
            {
                Add(closed, first, last, spellings);
            }
        }
    }

    private static bool IsShortNumber(string closed, ReadOnlySpan<char> lastWord) =>
        closed.Length < MinNumberDigits
        && lastWord.Length != ThousandsDigits
        && !closed.AsSpan().ContainsAnyExceptInRange('0', '9');

    private static void Add(string spelling, int firstWord, int lastWord, List<ClosedSpelling> spellings)
    {
        if (spelling == "")
        {
            return;
        }

        foreach (var form in WordRules.GetForms(spelling))
        {
            spellings.Add(new ClosedSpelling(firstWord, lastWord, form));
        }
    }
}

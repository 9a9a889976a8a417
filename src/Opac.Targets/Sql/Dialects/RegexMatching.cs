using System.Globalization;
using System.Text;
using Opac.Targets.Sql.Conditions;

namespace Opac.Targets.Sql.Dialects;

/// <summary>
/// Asks about words with regular expressions that name every character, in the syntax that PostgreSQL, PCRE, ICU and
/// .NET share.
/// </summary>
/// <param name="matchOperator">The SQL operator that stands between a text and a pattern.</param>
/// <param name="escapeFormat">The format string that makes a character's escape from its code.</param>
internal sealed class RegexMatching(string matchOperator, string escapeFormat) : ITextMatching
{
    private const char CombiningDiaeresis = '\u0308';

    /// <summary>
    /// Whether patterns cannot name other characters in the database's encoding. Any text beyond ASCII is then left to
    /// the Matcher.
    /// </summary>
    public bool KnowsOnlyAscii { get; init; }

    /// <summary>
    /// Whether a word's start is tested with a lookbehind. A backtracking engine can skip ahead to a word's first
    /// letter only when the pattern starts with that letter.
    /// </summary>
    public bool UsesLookbehind { get; init; }

    public string MayContain(string text, IReadOnlyList<Spelling[]> words, bool asWholeWords, SqlParameters parameters)
    {
        var boundary = $"[^{WriteRanges(CharacterRanges.WordCharacters)}]";
        var anyMarks = $"[{WriteRanges(CharacterRanges.Marks)}]*";
        string WriteMarkedLetters(string[] sets) => WriteLettersWithMarks(sets, anyMarks);

        // Beside an unspaced word the gap may be empty. It also takes up that word's marks, which are not spelled.
        var unspacedGap = $"[^{WriteRanges(CharacterRanges.WordCharacters + CharacterRanges.UnspacedLetters)}]*";
        string WriteForms(Spelling[] forms) => WriteWord(forms, IsUnspaced(forms) ? WriteLetters : WriteMarkedLetters);

        // Only the last word is ever a prefix, and only a single word is ever looked for inside others.
        var pattern = JoinWords(words, WriteForms, boundary + "+", unspacedGap);
        if (asWholeWords)
        {
            var isOpenEnded = IsUnspaced(words[^1]) || words[^1].Any(form => form.IsPrefix);
            pattern = WriteStart(words[0], boundary) + pattern + (isOpenEnded ? "" : WriteEnd(boundary));
        }

        return Condition.Or(Matches(text, pattern, parameters), HasUnknownCharacters(text, parameters));
    }

    public string SurelyContains(string text, IReadOnlyList<Spelling[]> words, string joiners, SqlParameters parameters)
    {
        var boundary = $"[{WriteRanges(CharacterRanges.Separators)}]";
        var joiner = WriteSet(joiners);
        var phrase = JoinWords(words, forms => WriteWord(forms, WriteLetters), joiner, unspacedGap: joiner + "?");

        var followers = CharacterRanges.Separators + (IsUnspaced(words[^1]) ? CharacterRanges.AsciiWordCharacters : "");
        var end = words[^1][0].IsPrefix ? "" : WriteEnd($"[{WriteRanges(followers)}]");
        var pattern = WriteStart(words[0], boundary) + phrase + end;
        return Condition.And(Matches(text, pattern, parameters), Condition.Not(HasUnknownCharacters(text, parameters)));
    }

    public string HasShape(string text, string shape, ShapePosition position, SqlParameters parameters)
    {
        var pattern = position switch
        {
            ShapePosition.Anywhere => shape,
            ShapePosition.Start => $"^{shape}",
            _ => $"^{shape}$",
        };
        return Matches(text, pattern, parameters);
    }

    private string Matches(string text, string pattern, SqlParameters parameters) =>
        $"{text} {matchOperator} {parameters.Add(pattern)}";

    private string HasUnknownCharacters(string text, SqlParameters parameters) =>
        KnowsOnlyAscii ? Matches(text, $"[^{WriteRanges(CharacterRanges.Ascii)}]", parameters) : Condition.False;

    /// <summary>Writes the pattern for what precedes a word. An unspaced word may follow anything.</summary>
    /// <param name="boundary">The set of the characters that may stand next to a word.</param>
    private string WriteStart(Spelling[] word, string boundary)
    {
        if (IsUnspaced(word))
        {
            return "";
        }

        return UsesLookbehind ? $"(?<!{NegateSet(boundary)})" : $"(?:^|{boundary})";
    }

    private static string WriteEnd(string boundary) => $"(?:{boundary}|$)";

    private static bool IsUnspaced(Spelling[] word) => word[0].IsUnspaced;

    /// <param name="gap">The pattern between two spaced words.</param>
    /// <param name="unspacedGap">The pattern between two words of which at least one is unspaced.</param>
    private static string JoinWords(
        IReadOnlyList<Spelling[]> words,
        Func<Spelling[], string> writeWord,
        string gap,
        string unspacedGap
    )
    {
        var pattern = new StringBuilder(writeWord(words[0]));
        for (var index = 1; index < words.Count; index++)
        {
            var mayAdjoin = IsUnspaced(words[index - 1]) || IsUnspaced(words[index]);
            pattern.Append(mayAdjoin ? unspacedGap : gap).Append(writeWord(words[index]));
        }

        return pattern.ToString();
    }

    /// <param name="writeLetters">Writes the pattern for a series of character sets.</param>
    private static string WriteWord(Spelling[] forms, Func<string[], string> writeLetters) =>
        WriteChoice(forms.Select(form => WriteForm(form, writeLetters)));

    private static string WriteForm(Spelling form, Func<string[], string> writeLetters) =>
        string.Concat(form.Segments.Select(segment => WriteChoice(segment.Alternatives.Select(writeLetters))));

    private static string WriteChoice(IEnumerable<string> patterns)
    {
        var choices = patterns.Distinct().ToList();
        return choices.Count == 1 ? choices[0] : $"(?:{string.Join('|', choices)})";
    }

    private string WriteLetters(string[] sets) => string.Concat(sets.Select(WriteSet));

    /// <summary>Writes a series of character sets, each of which any number of marks may follow.</summary>
    private string WriteLettersWithMarks(string[] sets, string anyMarks)
    {
        var letters = new string[sets.Length];
        for (var index = 0; index < sets.Length; index++)
        {
            // A decomposed umlaut stands for two letters, as in "ae", but is a letter and a mark.
            var mayEndUmlaut = index > 0 && sets[index].Contains('e') && sets[index - 1].AsSpan().ContainsAny("aou");
            var characters = mayEndUmlaut ? sets[index] + CombiningDiaeresis : sets[index];
            letters[index] = WriteSet(characters) + anyMarks;
        }

        return string.Concat(letters);
    }

    private static string NegateSet(string set) => set[1] == '^' ? set.Remove(1, 1) : set.Insert(1, "^");

    private string WriteSet(string characters) => $"[{string.Concat(characters.Select(Escape))}]";

    private string WriteRanges(string ranges) =>
        CharacterRanges.Write(ranges, (first, last) => $"{Escape(first)}-{Escape(last)}");

    private string Escape(char character)
    {
        if (char.IsAsciiLetterOrDigit(character))
        {
            return character.ToString();
        }

        return string.Format(CultureInfo.InvariantCulture, escapeFormat, (int)character);
    }
}

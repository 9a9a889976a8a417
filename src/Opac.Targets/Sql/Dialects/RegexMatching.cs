using System.Globalization;
using System.Text;
using Opac.Aggregation.Queries;
using Opac.Targets.Sql.Conditions;

namespace Opac.Targets.Sql.Dialects;

/// <summary>
/// Asks about words with regular expressions that name every character, in the syntax that PostgreSQL, PCRE, ICU and
/// .NET share.
/// </summary>
/// <param name="predicateFormat">The format string that makes a predicate from a text and a pattern.</param>
/// <param name="escapeFormat">The format string that makes a character's escape from its code.</param>
internal sealed class RegexMatching(string predicateFormat, string escapeFormat, PatternLimits limits) : ITextMatching
{
    private const char CombiningDiaeresis = '\u0308';

    // A wildcard proves a hit only with letters that have one form, and with too few for that form to be cut short.
    private const string CertainLetter = "[0-9A-Za-z]";
    private const string CertainLetters = CertainLetter + "{0,30}";

    public PatternLimits Limits => limits;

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
        var pattern = string.Join('|', DivideByKind(words).Select(phrase => WritePossible(phrase, asWholeWords)));
        return Condition.Or(Matches(text, pattern, parameters), HasUnknownCharacters(text, parameters));
    }

    public string SurelyContains(string text, IReadOnlyList<Spelling[]> words, string joiners, SqlParameters parameters)
    {
        var pattern = string.Join('|', DivideByKind(words).Select(phrase => WriteCertain(phrase, joiners)));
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

    // Only a single word has spellings of several kinds, each of which needs its own start and end.
    private static IEnumerable<IReadOnlyList<Spelling[]>> DivideByKind(IReadOnlyList<Spelling[]> words) =>
        words is [var word] ? SpellingTree.DivideByKind(word).Select(kind => new[] { kind }) : [words];

    private string WritePossible(IReadOnlyList<Spelling[]> words, bool asWholeWords)
    {
        var boundary = $"[^{WriteRanges(CharacterRanges.WordCharacters)}]";

        // Beside an unspaced word the gap may be empty. It also takes up that word's marks, which are not spelled.
        var unspacedGap = $"[^{WriteRanges(CharacterRanges.WordCharacters + CharacterRanges.UnspacedLetters)}]*";

        // Only the last word is ever a prefix, and only a single word is ever looked for inside others.
        var pattern = JoinWords(words, WritePossibleWord, boundary + "+", unspacedGap);
        if (!asWholeWords)
        {
            return pattern;
        }

        var isOpenEnded = IsUnspaced(words[^1]) || words[^1].Any(form => form.IsPrefix);
        return WriteStart(words[0], boundary) + pattern + (isOpenEnded ? "" : WriteEnd(boundary));
    }

    private string WritePossibleWord(Spelling[] forms)
    {
        var links = forms[0].IsClosed ? CharacterRanges.Links + CharacterRanges.LinkingSpaces : "";
        var ignored = $"[{WriteRanges(CharacterRanges.Marks + links)}]*";
        var letter = $"[^{WriteRanges(CharacterRanges.Separators)}]";
        return WriteTree(forms, depth: 0, WriteSegment);

        // A letter of a form may be half of the character beside it, so a "?" may take no character of its own.
        string WriteSegment(SpellingSegment segment) =>
            segment.Wildcard switch
            {
                Wildcards.AnyLetter => $"{letter}?{ignored}",
                Wildcards.AnyLetters => $"{letter}*",
                _ => WriteChoice(segment.Alternatives.Select(WriteSets)),
            };

        string WriteSets(string[] sets) =>
            IsUnspaced(forms) ? WriteLetters(sets) : WriteLettersWithMarks(sets, ignored);
    }

    private string WriteCertain(IReadOnlyList<Spelling[]> words, string joiners)
    {
        var boundary = $"[{WriteRanges(CharacterRanges.Separators)}]";
        var joiner = WriteSet(joiners);
        var phrase = JoinWords(words, WriteCertainWord, joiner, unspacedGap: joiner + "?");

        var followers = CharacterRanges.Separators + (IsUnspaced(words[^1]) ? CharacterRanges.AsciiWordCharacters : "");
        var end = words[^1][0].IsPrefix ? "" : WriteEnd($"[{WriteRanges(followers)}]");
        return WriteStart(words[0], boundary) + phrase + end;
    }

    private string WriteCertainWord(Spelling[] forms) => WriteTree(forms, depth: 0, WriteCertainSegment);

    private string WriteCertainSegment(SpellingSegment segment) =>
        segment.Wildcard switch
        {
            Wildcards.AnyLetter => CertainLetter,
            Wildcards.AnyLetters => CertainLetters,
            _ => WriteChoice(segment.Alternatives.Select(WriteLetters)),
        };

    private string Matches(string text, string pattern, SqlParameters parameters) =>
        string.Format(CultureInfo.InvariantCulture, predicateFormat, text, parameters.Add(pattern));

    private string HasUnknownCharacters(string text, SqlParameters parameters) =>
        KnowsOnlyAscii ? Matches(text, $"[^{WriteRanges(CharacterRanges.Ascii)}]", parameters) : Condition.False;

    /// <summary>Writes the pattern for what precedes a word. An unspaced word may follow anything.</summary>
    /// <param name="boundary">The set of the characters that may stand next to a word.</param>
    private string WriteStart(Spelling[] word, string boundary)
    {
        if (IsUnspaced(word) || word[0].StartsInsideWord)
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

    /// <summary>Writes the pattern for the rest of some forms, which are alike in their first segments.</summary>
    private static string WriteTree(Spelling[] forms, int depth, Func<SpellingSegment, string> writeSegment)
    {
        var branches = SpellingTree
            .ListBranches(forms, depth)
            .Select(branch => writeSegment(branch[0].Segments[depth]) + WriteTree(branch, depth + 1, writeSegment))
            .ToList();
        if (branches.Count == 0)
        {
            return "";
        }

        var mayEndHere = Array.Exists(forms, form => form.Segments.Count == depth);
        return mayEndHere ? $"(?:{string.Join('|', branches)})?" : WriteChoice(branches);
    }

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

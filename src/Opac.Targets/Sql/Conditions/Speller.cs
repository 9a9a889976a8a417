using Opac.Aggregation.Text;

namespace Opac.Targets.Sql.Conditions;

/// <summary>Runs the word rules backwards, from a word's form to the characters that may stand in a text.</summary>
internal static class Speller
{
    // Of a longer form, or one with more alternatives in a segment, only the start is spelled.
    public const int MaxFormLength = 24;
    private const int MaxAlternatives = 16;

    // One character folds to at most so many letters of a form.
    private const int MaxFoldLength = 4;

    // The word rules give a word with more umlauts than this only two forms, rather than every combination.
    private const int MaxUmlauts = 3;

    private const string RaisedDigits = "⁰¹²³⁴⁵⁶⁷⁸⁹";
    private const string LoweredDigits = "₀₁₂₃₄₅₆₇₈₉";

    private static readonly Lazy<ILookup<string, char>> CharactersByForm = new(IndexCharacters);
    private static readonly Lazy<string[]> MultiLetterForms = new(ListMultiLetterForms);

    public static Spelling Spell(string form, SpellingOptions options)
    {
        if (!Scripts.IsUnspaced(form))
        {
            var letters = SpellLetters(form, options);
            return letters with { StartsInsideWord = options.StartsInsideWord, IsClosed = options.IsClosed };
        }

        var spelling = options.ForProof ? SpellLetters(form, options) : SpellFirstLetter(form, options.IsPrefix);
        return spelling with { IsUnspaced = true };
    }

    /// <summary>
    /// Tells whether a word could have so many umlauts that only two of its forms count. A match with umlauts then
    /// proves nothing.
    /// </summary>
    public static bool MayHaveManyUmlauts(string form) =>
        form.Count(letter => letter is 'a' or 'o' or 'u') > MaxUmlauts;

    /// <summary>Lists what stands between two letters in the form of one character, which for ß is nothing.</summary>
    public static List<string> ListLettersBetween(char left, char right)
    {
        var found = new List<string>();
        foreach (var form in MultiLetterForms.Value)
        {
            var start = form.IndexOf(left) + 1;
            var end = form.LastIndexOf(right);
            if (start > 0 && end >= start && form.Length <= MaxFoldLength)
            {
                found.Add(form[start..end]);
            }
        }

        return [.. found.Distinct()];
    }

    /// <summary>Spells an unspaced word without its marks, which may be written in several ways and orders.</summary>
    private static Spelling SpellFirstLetter(string form, bool isPrefix)
    {
        if (char.IsSurrogate(form[0]))
        {
            return new Spelling(Segments: [], IsPrefix: true, IsComplete: false);
        }

        var characters = FindCharacters(form[..1], isPrefix: isPrefix || form.Length > 1);
        var segment = new SpellingSegment([
            [string.Concat(characters)],
        ]);
        return new Spelling([segment], IsPrefix: false, IsComplete: false);
    }

    private static Spelling SpellLetters(string form, SpellingOptions options)
    {
        var letters = string.Concat(form.Take(MaxFormLength).TakeWhile(letter => !char.IsSurrogate(letter)));
        var isComplete = letters.Length == form.Length;
        var mayGoOn = options.IsPrefix || !isComplete;

        var stepsByStart = new List<Step>[letters.Length];
        for (var position = 0; position < letters.Length; position++)
        {
            stepsByStart[position] = FindSteps(letters, position, options with { IsPrefix = mayGoOn });
        }

        var segments = new List<SpellingSegment>();
        var start = 0;
        while (start < letters.Length)
        {
            var end = FindSegmentEnd(stepsByStart, start);
            var alternatives = ListAlternatives(stepsByStart, start, end).Take(MaxAlternatives + 1).ToList();
            if (alternatives.Count > MaxAlternatives)
            {
                return new Spelling(segments, IsPrefix: true, IsComplete: false);
            }

            segments.Add(new SpellingSegment(alternatives));
            start = end;
        }

        return new Spelling(segments, mayGoOn, isComplete);
    }

    /// <summary>Finds the ways in which one character can stand for the letters from a position on.</summary>
    private static List<Step> FindSteps(string letters, int start, SpellingOptions options)
    {
        var steps = new List<Step>();
        var lastEnd = Math.Min(letters.Length, start + MaxFoldLength);
        for (var end = start + 1; end <= lastEnd; end++)
        {
            var part = letters[start..end];
            var isPrefix = options.IsPrefix && end == letters.Length;
            var characters = FindCharacters(part, isPrefix);
            if (options.StartsInsideWord && start == 0)
            {
                characters.UnionWith(FindCharactersEndingIn(part, isPrefix));
            }

            if (options.IsClosed)
            {
                characters.UnionWith(FindRespelledCharacters(part));
            }

            if (options.OmitsUmlauts)
            {
                characters.RemoveWhere(character => WordRules.GetForms([character]).Length != 1);
            }

            if (characters.Count > 0)
            {
                steps.Add(new Step(end, string.Concat(characters)));
            }
        }

        return steps;
    }

    /// <summary>Finds the characters that fold to some letters.</summary>
    /// <param name="isPrefix">Whether a character counts whose form only starts with them, as ß does for "s".</param>
    private static SortedSet<char> FindCharacters(string letters, bool isPrefix)
    {
        var characters = new SortedSet<char>(CharactersByForm.Value[letters]);
        if (letters.Length == 1)
        {
            characters.Add(letters[0]);
        }

        if (isPrefix)
        {
            var longerForms = MultiLetterForms.Value.Where(form => form.StartsWith(letters, StringComparison.Ordinal));
            characters.UnionWith(longerForms.SelectMany(form => CharactersByForm.Value[form]));
        }

        return characters;
    }

    /// <summary>Finds the characters whose form ends with some letters, as that of ß does with "s".</summary>
    /// <param name="isPrefix">Whether the form may also go on after them.</param>
    private static IEnumerable<char> FindCharactersEndingIn(string letters, bool isPrefix)
    {
        var forms = MultiLetterForms.Value.Where(form =>
            isPrefix
                ? form.Contains(letters, StringComparison.Ordinal)
                : form.EndsWith(letters, StringComparison.Ordinal)
        );
        var characters = forms.SelectMany(form => CharactersByForm.Value[form]);

        // The dots of a decomposed umlaut stand for its "e".
        return letters == "e" ? characters.Append(CharacterFolding.Diaeresis) : characters;
    }

    /// <summary>Finds the characters that stand for some letters only in a closed spelling.</summary>
    private static string FindRespelledCharacters(string letters) =>
        letters switch
        {
            "aa" => "åÅ\u212B",
            "oe" => "øØ",
            [var digit] when char.IsAsciiDigit(digit) => $"{RaisedDigits[digit - '0']}{LoweredDigits[digit - '0']}",
            _ => "",
        };

    /// <summary>Finds the first position after <paramref name="start"/> that no step reaches across.</summary>
    private static int FindSegmentEnd(List<Step>[] stepsByStart, int start)
    {
        var end = start + 1;
        for (var position = start; position < end; position++)
        {
            end = Math.Max(end, stepsByStart[position].Max(step => step.End));
        }

        return end;
    }

    /// <summary>Lists each series of steps that leads from one position to another. There may be very many.</summary>
    private static IEnumerable<string[]> ListAlternatives(List<Step>[] stepsByStart, int start, int end)
    {
        if (start == end)
        {
            yield return [];
            yield break;
        }

        foreach (var step in stepsByStart[start])
        {
            foreach (var rest in ListAlternatives(stepsByStart, step.End, end))
            {
                yield return [step.Characters, .. rest];
            }
        }
    }

    private static ILookup<string, char> IndexCharacters()
    {
        var pairs = new List<KeyValuePair<string, char>>();
        foreach (var character in ListFoldableCharacters())
        {
            var text = CleanText.ReplaceHarmfulCharacters(character.ToString());
            if (!char.IsLetterOrDigit(text[0]))
            {
                continue;
            }

            foreach (var form in WordRules.GetForms(text))
            {
                pairs.Add(KeyValuePair.Create(form, character));
            }
        }

        return pairs.ToLookup(pair => pair.Key, pair => pair.Value);
    }

    // This leaves out the Han characters, which are their own forms, and the surrogates and the private use area.
    private static IEnumerable<char> ListFoldableCharacters() =>
        ListRange('0', '\u33FF').Concat(ListRange('\uA000', '\uD7FF')).Concat(ListRange('\uF900', '\uFFEF'));

    private static IEnumerable<char> ListRange(char first, char last) =>
        Enumerable.Range(first, last - first + 1).Select(code => (char)code);

    private static string[] ListMultiLetterForms() =>
        [.. CharactersByForm.Value.Select(group => group.Key).Where(form => form.Length > 1)];

    /// <summary>One character of a text, which stands for one or more letters of a form.</summary>
    /// <param name="End">The position in the form after those letters.</param>
    /// <param name="Characters">The characters that can stand for them.</param>
    private readonly record struct Step(int End, string Characters);
}

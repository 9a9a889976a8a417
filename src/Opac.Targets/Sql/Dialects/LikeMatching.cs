using Opac.Aggregation.Queries;
using Opac.Targets.Sql.Conditions;

namespace Opac.Targets.Sql.Dialects;

/// <summary>
/// Asks about words with SQL Server's LIKE. It has sets of characters but neither alternatives nor repetition, so each
/// way to write a word takes a pattern of its own.
/// </summary>
internal sealed class LikeMatching(LikeMatching.PredicateWriter writePredicate) : ITextMatching
{
    private const int MaxPatterns = 12;

    // A pattern may have 8,000 bytes, and each character takes two.
    private const int MaxPatternLength = 3900;

    // These ranges certainly end a word. LIKE cannot take ']' inside a set or '^' at its start, so those two are left
    // to the Matcher.
    private const string SeparatorRanges =
        "\t\r /:@\\\\_`{~\u00A0\u00A9\u00AB\u00AC\u00BB\u00BF\u2000\u206F" + CharacterRanges.OtherScriptsSeparators;

    // A wildcard proves a hit only with letters that have one form.
    private const string CertainLetter = "[0-9A-Za-z]";

    private static readonly string Separator = $"[{WriteRanges(SeparatorRanges)}]";
    private static readonly string NonSeparator = $"[^{WriteRanges(SeparatorRanges)}]";
    private static readonly string NonWordCharacter = $"[^{WriteRanges(CharacterRanges.WordCharacters)}]";
    private static readonly string Mark = $"[{WriteRanges(CharacterRanges.Marks)}]";

    /// <summary>Writes the predicate that a text is like a pattern.</summary>
    /// <param name="pattern">The name of the pattern's parameter.</param>
    /// <param name="padded">Whether the text needs a space at each end, as a boundary for the words there.</param>
    public delegate string PredicateWriter(string text, string pattern, bool padded);

    // Each pattern is a parameter, and a statement has room for those of about so many words.
    public PatternLimits Limits { get; } = new(MaxWords: 40, MaxSegments: 400, HasAlternatives: false);

    public static string WriteSets(string[] sets) => string.Concat(sets.Select(set => $"[{set}]"));

    public static string WriteRanges(string ranges) =>
        CharacterRanges.Write(ranges, (first, last) => first == last ? $"{first}" : $"{first}-{last}");

    public string MayContain(string text, IReadOnlyList<Spelling[]> words, bool asWholeWords, SqlParameters parameters)
    {
        var boundary = asWholeWords ? NonWordCharacter : "";
        var hasAllWords = Condition.And(words.Select(forms => MayContainWord(text, forms, boundary, parameters)));

        // A pattern cannot allow for marks between the letters, so any text that has one may be a hit.
        var hasMark = writePredicate(text, parameters.Add($"%{Mark}%"), padded: false);
        return Condition.Or(hasAllWords, hasMark);
    }

    public string SurelyContains(string text, IReadOnlyList<Spelling[]> words, string joiners, SqlParameters parameters)
    {
        // A hyphen that opens a set means itself.
        var joiner = $"[{string.Concat(joiners.OrderBy(character => character != '-'))}]";
        var phrases = words[0].SelectMany(ListCertainPatterns);
        foreach (var (previous, forms) in words.Zip(words.Skip(1)))
        {
            var gap = previous[0].IsUnspaced || forms[0].IsUnspaced ? "" : joiner;
            phrases = Combine(phrases.Take(MaxPatterns), gap, forms.SelectMany(ListCertainPatterns));
        }

        // Leaving a pattern out is safe, since it only leaves more rows to the Matcher.
        var start = words[0][0].IsUnspaced ? "" : Separator;
        var end = words[^1][0].IsPrefix ? "" : Separator;
        var patterns = phrases
            .Take(MaxPatterns)
            .Where(phrase => phrase.Length < MaxPatternLength)
            .Select(phrase => $"%{start}{phrase}{end}%");
        return IsLikeAny(text, patterns, parameters);
    }

    public string HasShape(string text, string shape, ShapePosition position, SqlParameters parameters)
    {
        var pattern = position switch
        {
            ShapePosition.Anywhere => $"%{shape}%",
            ShapePosition.Start => $"{shape}%",
            _ => shape,
        };
        return writePredicate(text, parameters.Add(pattern), padded: false);
    }

    private string MayContainWord(string text, Spelling[] forms, string boundary, SqlParameters parameters)
    {
        var closedForms = Array.FindAll(forms, form => form.IsClosed);
        var closedPatterns = closedForms.Length == 0 ? [] : ClosedLikePatterns.List(closedForms, boundary);
        var otherPatterns = ListFewPatterns(Array.FindAll(forms, form => !form.IsClosed), boundary);
        return IsLikeAny(text, closedPatterns.Concat(otherPatterns), parameters);
    }

    /// <summary>Lists the patterns for some forms, which are cut short until few patterns are enough.</summary>
    private static List<string> ListFewPatterns(Spelling[] forms, string boundary)
    {
        for (var length = Speller.MaxFormLength; length > 0; length--)
        {
            var allPatterns = forms.SelectMany(form => ListWordPatterns(form.Shorten(length), boundary));
            var patterns = allPatterns.Distinct().Take(MaxPatterns + 1).ToList();
            if (patterns.Count <= MaxPatterns)
            {
                return patterns;
            }
        }

        return ["%"];
    }

    private string IsLikeAny(string text, IEnumerable<string> patterns, SqlParameters parameters) =>
        Condition.Or(patterns.Select(pattern => writePredicate(text, parameters.Add(pattern), padded: true)));

    private static IEnumerable<string> ListWordPatterns(Spelling form, string boundary)
    {
        var start = form.IsUnspaced || form.StartsInsideWord ? "" : boundary;
        var end = form.IsUnspaced || form.IsPrefix ? "" : boundary;
        return ListPatterns(form, ListPossibleWritings).Select(pattern => $"%{start}{pattern}{end}%");
    }

    private static IEnumerable<string> ListCertainPatterns(Spelling form) => ListPatterns(form, ListCertainWritings);

    // A letter of a form may be half of the character beside it, so a "?" may take no character of its own.
    private static IEnumerable<string> ListPossibleWritings(SpellingSegment segment) =>
        segment.Wildcard switch
        {
            Wildcards.AnyLetter => [NonSeparator, ""],
            Wildcards.AnyLetters => ["%"],
            _ => segment.Alternatives.Select(WriteSets),
        };

    private static IEnumerable<string> ListCertainWritings(SpellingSegment segment) =>
        segment.Wildcard switch
        {
            Wildcards.AnyLetter => [CertainLetter],
            Wildcards.AnyLetters => Enumerable.Range(0, MaxPatterns).Select(RepeatCertainLetter),
            _ => segment.Alternatives.Select(WriteSets),
        };

    private static string RepeatCertainLetter(int count) => string.Concat(Enumerable.Repeat(CertainLetter, count));

    /// <summary>Lists a pattern for each way to write a form. The list is lazy, as there may be very many.</summary>
    private static IEnumerable<string> ListPatterns(
        Spelling form,
        Func<SpellingSegment, IEnumerable<string>> listWritings
    )
    {
        IEnumerable<string> patterns = [""];
        foreach (var segment in form.Segments)
        {
            patterns = Combine(patterns, joiner: "", listWritings(segment));
        }

        return patterns;
    }

    private static IEnumerable<string> Combine(IEnumerable<string> starts, string joiner, IEnumerable<string> ends)
    {
        foreach (var start in starts)
        {
            foreach (var end in ends)
            {
                yield return start + joiner + end;
            }
        }
    }
}

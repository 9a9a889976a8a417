using Opac.Targets.Sql.Conditions;

namespace Opac.Targets.Sql.Dialects;

/// <summary>Asks with SQL Server's LIKE, which has sets of characters but no alternatives and no repetition.</summary>
/// <param name="test">Makes the predicate from the text, the pattern's parameter, and whether the text needs a space at each end.</param>
internal sealed class LikeMatching(Func<string, string, bool, string> test) : ITextMatching
{
    // A pattern may have 8,000 bytes.
    private const int MostPatterns = 12, LongestPattern = 3900;

    // Inside a set, LIKE cannot take ']' or start with '^', so those two are left to the Matcher.
    private const string Separators = "\t\r /:@\\\\_`{~\u00A0\u00A9\u00AB\u00AC\u00BB\u00BF\u2000\u206F";

    public string Maybe(string text, IReadOnlyList<Spelling[]> words, bool asWords, SqlValues values)
    {
        var edge = asWords ? $"[^{Ranges(Spelling.WordCharacters)}]" : "";
        string Word(Spelling[] forms) => forms.SelectMany(form => Patterns(form).Select(body => $"%{edge}{body}{(form.IsOpen ? "" : edge)}%"))
            .Take(MostPatterns + 1).ToList() is { Count: <= MostPatterns } patterns
            ? Condition.Or(patterns.Select(pattern => test(text, values.Add(pattern), true)))
            : Condition.True;
        return Condition.Or(Condition.And(words.Select(Word)), test(text, values.Add($"%[{Ranges(Spelling.Marks)}]%"), false));
    }

    public string Sure(string text, IReadOnlyList<Spelling[]> words, string gaps, SqlValues values)
    {
        // A hyphen that opens a set means itself.
        var (edge, gap) = ($"[{Ranges(Separators)}]", $"[{string.Concat(gaps.OrderBy(character => character != '-'))}]");
        var phrases = words.Select(forms => forms.SelectMany(Patterns)).Aggregate((starts, next) => starts.Take(MostPatterns).SelectMany(_ => next, (start, word) => start + gap + word));
        return Condition.Or(phrases.Take(MostPatterns).Where(phrase => phrase.Length < LongestPattern)
            .Select(phrase => test(text, values.Add($"%{edge}{phrase}{(words[^1][0].IsOpen ? "" : edge)}%"), true)));
    }

    public string HasShape(string text, string shape, bool openStart, bool openEnd, SqlValues values) => test(text, values.Add((openStart ? "%" : "") + shape + (openEnd ? "%" : "")), false);

    private static IEnumerable<string> Patterns(Spelling form) => form.Stretches.Aggregate(
        (IEnumerable<string>)[""], (starts, alternatives) => starts.SelectMany(_ => alternatives, (start, sets) => start + string.Concat(sets.Select(set => $"[{set}]"))));

    private static string Ranges(string ends) => string.Concat(ends.Chunk(2).Select(range => range[0] == range[1] ? $"{range[0]}" : $"{range[0]}-{range[1]}"));
}

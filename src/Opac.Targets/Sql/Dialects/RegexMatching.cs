using System.Globalization;
using Opac.Targets.Sql.Conditions;

namespace Opac.Targets.Sql.Dialects;

/// <summary>Asks with regular expressions that name every character, in the syntax that PostgreSQL, PCRE, ICU and .NET share.</summary>
/// <param name="test">Makes the predicate from the text and the pattern's parameter.</param>
/// <param name="escape">The format of a character's escape, from its code.</param>
internal sealed class RegexMatching(Func<string, string, string> test, string escape) : ITextMatching
{
    /// <summary>For a database whose encoding we cannot spell: any text beyond ASCII is left to the Matcher.</summary>
    public bool KnowsOnlyAscii { get; init; }

    /// <summary>A backtracking engine can skip ahead to a word's first letter only when the pattern starts with it.</summary>
    public bool LooksBehind { get; init; }

    public string Maybe(string text, IReadOnlyList<Spelling[]> words, bool asWords, SqlValues values)
    {
        var (marks, edge) = ($"[{Ranges(Spelling.Marks)}]", $"[^{Ranges(Spelling.WordCharacters)}]");

        // A decomposed umlaut stands for two letters, as in "ae", but is a letter and a mark.
        string Letter(string[] sets, int at) => $"[{Set(at > 0 && sets[at].Contains('e') && sets[at - 1].AsSpan().ContainsAny("aou") ? sets[at] + '\u0308' : sets[at])}]{marks}*";
        string Stretch(List<string[]> alternatives) => Either(alternatives.Select(sets => string.Concat(sets.Select((_, at) => Letter(sets, at)))));
        string Word(Spelling spelling) => string.Concat(spelling.Stretches.Select(Stretch));

        // Only the last word is ever open, and only one is asked for inside others.
        var pattern = string.Join(edge + "+", words.Select(forms => Either(forms.Select(Word))));
        pattern = asWords ? $"{Start(edge)}{pattern}{(words[^1].Any(form => form.IsOpen) ? "" : $"(?:{edge}|$)")}" : pattern;
        return Condition.Or(test(text, values.Add(pattern)), Foreign(text, values));
    }

    public string Sure(string text, IReadOnlyList<Spelling[]> words, string gaps, SqlValues values)
    {
        var edge = $"[{Ranges(Spelling.Separators)}]";
        string Word(Spelling spelling) => string.Concat(spelling.Stretches.Select(alternatives => Either(alternatives.Select(sets => string.Concat(sets.Select(set => $"[{Set(set)}]"))))));
        var pattern = $"{Start(edge)}{string.Join($"[{Set(gaps)}]", words.Select(forms => Either(forms.Select(Word))))}{(words[^1][0].IsOpen ? "" : $"(?:{edge}|$)")}";
        return Condition.And(test(text, values.Add(pattern)), Condition.Not(Foreign(text, values)));
    }

    public string HasShape(string text, string shape, bool openStart, bool openEnd, SqlValues values) => test(text, values.Add((openStart ? "" : "^") + shape + (openEnd ? "" : "$")));

    private static string Either(IEnumerable<string> choices) => choices.Distinct().ToList() is var all && all is [var only] ? only : $"(?:{string.Join('|', all)})";

    private string Start(string edge) => LooksBehind ? $"(?<!{(edge[1] == '^' ? edge.Remove(1, 1) : edge.Insert(1, "^"))})" : $"(?:^|{edge})";

    private string Foreign(string text, SqlValues values) => KnowsOnlyAscii ? test(text, values.Add($"[^{Ranges("\u0001\u007F")}]")) : Condition.False;

    private string Escaped(char character) => char.IsAsciiLetterOrDigit(character) ? character.ToString() : string.Format(CultureInfo.InvariantCulture, escape, (int)character);

    private string Set(string characters) => string.Concat(characters.Select(Escaped));

    private string Ranges(string ends) => string.Concat(ends.Chunk(2).Select(range => $"{Escaped(range[0])}-{Escaped(range[1])}"));
}

using System.Text.RegularExpressions;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Thesaurus.Words;

/// <summary>A label cut into words. A qualifier in brackets, as in "appeal (court)", tells meanings apart and is not part of the term.</summary>
internal sealed partial class LabelWords
{
    /// <summary>A longer label is recognised only in quotes or in <c>about(…)</c>.</summary>
    public const int MostInARun = 12;

    public LabelWords(string text)
    {
        All = [.. WordRules.Split(text)];
        var qualifier = text.EndsWith(')') ? Bracketed().Match(text) : Match.Empty;
        Term = qualifier.Success && WordRules.Split(text.AsSpan(0, qualifier.Index)) is [_, ..] term ? [.. term] : All;
    }

    public string[] All { get; }

    public string[] Term { get; }

    /// <summary>Without years, which records do not repeat.</summary>
    public string[] Qualifier => [.. All.Skip(Term.Length).Where(word => !word.All(char.IsDigit))];

    /// <summary>The word sequences by which it is recognised.</summary>
    public IEnumerable<string[]> Spellings => Term == All ? [All] : [All, Term];

    /// <summary>Words that may be the same term in one of those languages share a key.</summary>
    public static IEnumerable<string> KeysOf(IReadOnlyList<string> words, IEnumerable<string> languages)
    {
        var forms = words.Select(word => WordRules.Forms(word)).ToList();
        string Joined(Func<string[], string> choose) => string.Join(' ', forms.Select(choose));
        return languages.Select(language => Joined(form => Inflection.Stem(form[0], language))).Append(Joined(form => form[0])).Append(Joined(form => form[^1])).Distinct();
    }

    /// <summary>By the word rules.</summary>
    public bool Is(IReadOnlyList<string> typed) => Agrees(typed, (own, other) => own.Intersect(other).Any());

    public bool IsFormOf(IReadOnlyList<string> typed, string language) =>
        Agrees(typed, (own, other) => own.Any(one => other.Any(another => Inflection.AreFormsOfOne(one, another, language))));

    [GeneratedRegex(@"(\s*\([^()]*\))+\z", RegexOptions.RightToLeft)]
    private static partial Regex Bracketed();

    private bool Agrees(IReadOnlyList<string> typed, Func<string[], string[], bool> agree) =>
        Spellings.Any(words => words.Length == typed.Count && words.Zip(typed).All(pair => agree(WordRules.Forms(pair.First), WordRules.Forms(pair.Second))));
}

using System.Text.RegularExpressions;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Thesaurus.Words;

/// <summary>
/// A label cut into words. A qualifier in brackets, as in "appeal (court)", tells meanings apart and is not part of the
/// term.
/// </summary>
internal sealed partial class LabelWords
{
    /// <summary>
    /// A label with more words than this is recognised only in quotes or in <c>about(…)</c>. What is typed without a
    /// space counts as one word.
    /// </summary>
    public const int MaxUnquotedWords = 12;

    public LabelWords(string text)
    {
        All = [.. WordRules.Split(text)];
        Term = SplitBeforeQualifier(text) ?? All;
    }

    public string[] All { get; }

    /// <summary>The words before the qualifier, or all words if there is no qualifier.</summary>
    public string[] Term { get; }

    /// <summary>The words of the qualifier, without years, which records do not repeat.</summary>
    public string[] Qualifier => [.. All.Skip(Term.Length).Where(word => !word.All(char.IsDigit))];

    /// <summary>The word sequences by which the label is recognised: with its qualifier and without.</summary>
    public IEnumerable<string[]> Spellings => Term == All ? [All] : [All, Term];

    /// <summary>
    /// Returns the keys under which a word sequence is stored and looked up. Two sequences that may be the same term in
    /// one of the languages share a key.
    /// </summary>
    public static IEnumerable<string> KeysOf(IReadOnlyList<string> words, IEnumerable<string> languages)
    {
        var formsByWord = words.Select(word => WordRules.GetForms(word)).ToList();
        var firstFormsKey = WordRules.Join(formsByWord.Select(forms => forms[0]));
        var lastFormsKey = WordRules.Join(formsByWord.Select(forms => forms[^1]));
        var stemKeys = languages.Select(language => JoinStems(formsByWord, language));
        return stemKeys.Append(firstFormsKey).Append(lastFormsKey).Distinct();
    }

    /// <summary>Whether the typed words are this label by the word rules, without any inflection.</summary>
    public bool MatchesExactly(IReadOnlyList<string> typed) => Matches(typed, ShareForm);

    /// <summary>Whether the typed words are this label, or an inflection of it in that language.</summary>
    public bool MatchesInAnyForm(IReadOnlyList<string> typed, string language) =>
        Matches(typed, (labelForms, typedForms) => ShareInflection(labelForms, typedForms, language));

    /// <summary>Returns null if the text has no qualifier, or no word before it.</summary>
    private static string[]? SplitBeforeQualifier(string text)
    {
        if (!text.EndsWith(')'))
        {
            return null;
        }

        var qualifier = QualifierPattern().Match(text);
        if (!qualifier.Success)
        {
            return null;
        }

        var words = WordRules.Split(text.AsSpan(0, qualifier.Index));
        return words.Count == 0 ? null : [.. words];
    }

    private static string JoinStems(List<string[]> formsByWord, string language) =>
        WordRules.Join(formsByWord.Select(forms => Inflection.Stem(forms[0], language)));

    private static bool ShareForm(string[] labelForms, string[] typedForms) => labelForms.Intersect(typedForms).Any();

    private static bool ShareInflection(string[] labelForms, string[] typedForms, string language)
    {
        foreach (var labelForm in labelForms)
        {
            foreach (var typedForm in typedForms)
            {
                if (Inflection.AreFormsOfSameWord(labelForm, typedForm, language))
                {
                    return true;
                }
            }
        }

        return false;
    }

    private static bool MatchWordByWord(
        string[] spelling,
        IReadOnlyList<string> typed,
        Func<string[], string[], bool> formsAgree
    )
    {
        if (spelling.Length != typed.Count)
        {
            return false;
        }

        return spelling
            .Zip(typed)
            .All(pair => formsAgree(WordRules.GetForms(pair.First), WordRules.GetForms(pair.Second)));
    }

    [GeneratedRegex(@"(\s*\([^()]*\))+\z", RegexOptions.RightToLeft)]
    private static partial Regex QualifierPattern();

    private bool Matches(IReadOnlyList<string> typed, Func<string[], string[], bool> formsAgree) =>
        Spellings.Any(spelling => MatchWordByWord(spelling, typed, formsAgree));
}

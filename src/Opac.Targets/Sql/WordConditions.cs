using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Targets.Sql.Conditions;
using Opac.Targets.Sql.Dialects;

namespace Opac.Targets.Sql;

/// <summary>Conditions on the words in columns.</summary>
internal sealed class WordConditions(ITextMatching matching, string language, SqlValues values)
{
    // Longer patterns pass what regular expression engines compile.
    private const int LongestPhrase = 6;

    private readonly Dictionary<(SearchWord, bool), Spelling[]> spellings = [];

    public Condition HasValue(string text) => new($"{text} <> ''", matching.HasShape(text, "[0-9A-Za-z]", openStart: true, openEnd: true, values));

    /// <param name="texts">The columns that the rule joins, or its only one.</param>
    public Condition In(IReadOnlyList<string> texts, Query.Textual leaf, FieldRule rule)
    {
        var asWords = rule.Pattern is null && !(rule.Split?.Any(char.IsLetterOrDigit) ?? false);
        var words = leaf.Words.Select(word => SpellingsOf(word, forProof: false)).ToList();
        var isSequence = leaf is Query.Phrase && asWords && texts.Count == 1 && words.Count <= LongestPhrase && !words[..^1].Exists(forms => forms.Any(form => form.IsOpen));
        var maybe = isSequence
            ? matching.Maybe(texts[0], words, asWords, values)
            : Condition.And(words.Select(word => Condition.Or(texts.Select(text => matching.Maybe(text, [word], asWords, values)))));
        var sure = asWords && rule.ValueTable is null ? Condition.Or(texts.Select(text => Sure(text, leaf, rule))) : Condition.False;
        var hasEntity = rule.DecodesEntities ? Condition.Or(texts.Select(text => matching.HasShape(text, "&", openStart: true, openEnd: true, values))) : Condition.False;
        return new Condition(Condition.Or(maybe, hasEntity), Condition.And(sure, Condition.Not(hasEntity)));
    }

    // The words as typed, side by side, are a hit for a phrase, for proximity and for stems alike.
    private string Sure(string text, Query.Textual leaf, FieldRule rule)
    {
        var words = leaf.Words.Select((word, at) => SpellingsOf(word.Kind == WordKind.Prefix && at == leaf.Words.Count - 1 ? word : new SearchWord(word.Text), forProof: true)).ToList();
        var gaps = string.Concat(" -'’".Where(gap => rule.Split != gap.ToString()));
        return words.Count <= LongestPhrase && words.TrueForAll(forms => forms.All(form => form.IsWhole)) ? matching.Sure(text, words, gaps, values) : Condition.False;
    }

    private Spelling[] SpellingsOf(SearchWord word, bool forProof) => spellings.GetValueOrDefault((word, forProof))
        ?? (spellings[(word, forProof)] = [.. new WordPattern(word, language).Beginnings.Select(form => Spelling.Of(form, word.Kind != WordKind.Exact, forProof))]);
}

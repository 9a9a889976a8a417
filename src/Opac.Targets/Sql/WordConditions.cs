using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Text;
using Opac.Targets.Sql.Conditions;
using Opac.Targets.Sql.Dialects;

namespace Opac.Targets.Sql;

/// <summary>Makes conditions on the words in columns.</summary>
internal sealed class WordConditions(ITextMatching matching, string language, SqlParameters parameters)
{
    // The pattern for a longer phrase would be more than regular expression engines compile.
    private const int MaxPhraseWords = 6;

    // The words of unspaced scripts are single letters, so a pattern has room for more of them.
    private const int MaxUnspacedWords = 24;

    // Two words with just one of these characters between them certainly follow each other.
    private const string Joiners = " -'’";

    private readonly Dictionary<SpellingKey, Spelling[]> spellingCache = [];

    /// <summary>Gives the condition that a column has a value, which a letter or a digit makes certain.</summary>
    public Condition HasValue(SqlColumn column) => new(Maybe: column.IsNotEmpty, Sure: Contains(column, "[0-9A-Za-z]"));

    /// <summary>Gives the condition that a rule's columns hold a leaf's words.</summary>
    /// <param name="columns">The columns that the rule joins, or its only one.</param>
    public Condition Translate(Query.Textual leaf, FieldRule rule, IReadOnlyList<SqlColumn> columns)
    {
        // A rule that cuts its text may make a word from a part of another.
        var asWholeWords = rule.Pattern is null && !rule.MaySplitWords();
        var maybe = MayContain(leaf, columns, asWholeWords);

        var sure = Condition.False;
        if (asWholeWords && rule.ValueTable is null)
        {
            sure = Condition.Or(columns.Select(column => SurelyContains(leaf, rule, column)));
        }

        // An entity may stand for any character, so a text that has one is left to the Matcher.
        var hasEntity = Condition.False;
        if (rule.DecodesEntities)
        {
            hasEntity = Condition.Or(columns.Select(column => Contains(column, "&")));
        }

        return new Condition(Condition.Or(maybe, hasEntity), Condition.And(sure, Condition.Not(hasEntity)));
    }

    private string MayContain(Query.Textual leaf, IReadOnlyList<SqlColumn> columns, bool asWholeWords)
    {
        // A text that has a long run of unspaced words has the run's start too.
        var searchedWords = TakeUpToUnspaced(leaf.Words, MaxUnspacedWords);
        var words = searchedWords.ConvertAll(word => GetSpellings(word, forProof: false));
        if (leaf is Query.Phrase && asWholeWords && columns.Count == 1 && FitsOnePattern(words))
        {
            return matching.MayContain(columns[0].Text, words, asWholeWords, parameters);
        }

        // Each word takes a pattern of its own here, and a few letters narrow the rows down enough.
        var spacedWords = words.Where(forms => !forms[0].IsUnspaced);
        var letters = words.Where(forms => forms[0].IsUnspaced).Distinct().Take(MaxPhraseWords);
        var separateWords = spacedWords.Concat(letters);
        return Condition.And(separateWords.Select(forms => AnyColumnMayContain(forms, columns, asWholeWords)));
    }

    /// <summary>Returns the first words, among which are at most so many unspaced ones.</summary>
    private static List<SearchWord> TakeUpToUnspaced(IReadOnlyList<SearchWord> words, int maxUnspaced)
    {
        var taken = new List<SearchWord>();
        var unspacedCount = 0;
        foreach (var word in words)
        {
            if (Scripts.IsUnspaced(word.Text) && ++unspacedCount > maxUnspaced)
            {
                break;
            }

            taken.Add(word);
        }

        return taken;
    }

    private static bool IsShortEnough(List<Spelling[]> words)
    {
        var unspacedCount = words.Count(forms => forms[0].IsUnspaced);
        return unspacedCount <= MaxUnspacedWords && words.Count - unspacedCount <= MaxPhraseWords;
    }

    /// <summary>
    /// Tells whether a text could have the letters of these words side by side, and yet have other words. The Thai
    /// vowel "am", for one, is a part of the word before it.
    /// </summary>
    private static bool MayMergeInText(IReadOnlyList<SearchWord> words)
    {
        if (Scripts.MayContinue(words[0].Text[0]))
        {
            return true;
        }

        return words.Zip(words.Skip(1)).Any(pair => Scripts.Continues(pair.First.Text, pair.Second.Text[0]));
    }

    private static bool FitsOnePattern(List<Spelling[]> words)
    {
        var hasInnerPrefix = words.SkipLast(1).SelectMany(forms => forms).Any(form => form.IsPrefix);
        return IsShortEnough(words) && !hasInnerPrefix;
    }

    private string AnyColumnMayContain(Spelling[] forms, IReadOnlyList<SqlColumn> columns, bool asWholeWords) =>
        Condition.Or(columns.Select(column => matching.MayContain(column.Text, [forms], asWholeWords, parameters)));

    // The words as typed, side by side, are a hit for a phrase, for proximity and for stems alike.
    private string SurelyContains(Query.Textual leaf, FieldRule rule, SqlColumn column)
    {
        var words = new List<Spelling[]>();
        foreach (var (index, word) in leaf.Words.Index())
        {
            var isFinalPrefix = word.Kind == WordKind.Prefix && index == leaf.Words.Count - 1;
            words.Add(GetSpellings(isFinalPrefix ? word : new SearchWord(word.Text), forProof: true));
        }

        var areComplete = words.SelectMany(forms => forms).All(form => form.IsComplete);
        if (!IsShortEnough(words) || !areComplete || MayMergeInText(leaf.Words))
        {
            return Condition.False;
        }

        // Where the rule splits at a character, the words on its two sides are in different values.
        var joiners = string.Concat(Joiners.Where(joiner => rule.Split != joiner.ToString()));
        return matching.SurelyContains(column.Text, words, joiners, parameters);
    }

    private string Contains(SqlColumn column, string shape) =>
        matching.HasShape(column.Text, shape, ShapePosition.Anywhere, parameters);

    /// <returns>A spelling for each of the word's forms.</returns>
    private Spelling[] GetSpellings(SearchWord word, bool forProof)
    {
        var key = new SpellingKey(word, forProof);
        if (!spellingCache.TryGetValue(key, out var spellings))
        {
            var isPrefix = word.Kind != WordKind.Exact;
            var forms = new WordPattern(word, language).Beginnings;
            spellings = [.. forms.Select(form => Speller.Spell(form, isPrefix, forProof))];
            spellingCache[key] = spellings;
        }

        return spellings;
    }

    private readonly record struct SpellingKey(SearchWord Word, bool ForProof);
}

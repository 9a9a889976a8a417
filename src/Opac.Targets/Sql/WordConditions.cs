using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Text;
using Opac.Targets.Sql.Conditions;
using Opac.Targets.Sql.Dialects;

namespace Opac.Targets.Sql;

/// <summary>Makes conditions on the words in columns.</summary>
internal sealed class WordConditions(ITextMatching matching, WordSpeller speller, SqlParameters parameters)
{
    // The pattern for a longer phrase would be more than regular expression engines compile.
    private const int MaxPhraseWords = 6;

    // The words of unspaced scripts are single letters, so a pattern has room for more of them.
    private const int MaxUnspacedWords = 24;

    // Two words with just one of these characters between them certainly follow each other.
    private const string Joiners = " -'’";

    /// <summary>Gives the condition that a column has a value, which a letter or a digit makes certain.</summary>
    public Condition HasValue(SqlColumn column) => new(Maybe: column.IsNotEmpty, Sure: Contains(column, "[0-9A-Za-z]"));

    /// <summary>Gives the predicate that a column holds something other than a number or a time of the clock.</summary>
    public string IsNoNumber(SqlColumn column) => Contains(column, "[^0-9.:]");

    /// <summary>Gives the condition that a rule's columns hold the words of a leaf.</summary>
    /// <param name="leaves">That leaf, or several of one word each, of which any will do.</param>
    /// <param name="columns">The columns that the rule joins, or its only one.</param>
    public Condition Translate(IReadOnlyList<Query.Textual> leaves, FieldRule rule, IReadOnlyList<SqlColumn> columns)
    {
        // A rule that cuts its text may make a word from a part of another.
        var asWholeWords = rule.Pattern is null && !rule.MaySplitWords();
        var maybe = MayContain(leaves, columns, asWholeWords);

        var sure = Condition.False;
        if (asWholeWords && rule.ValueTable is null)
        {
            sure = Condition.Or(columns.Select(column => SurelyContains(leaves, rule, column)));
        }

        // An entity may stand for any character, so a text that has one is left to the Matcher.
        var hasEntity = Condition.False;
        if (rule.DecodesEntities)
        {
            hasEntity = Condition.Or(columns.Select(column => Contains(column, "&")));
        }

        return new Condition(Condition.Or(maybe, hasEntity), Condition.And(sure, Condition.Not(hasEntity)));
    }

    private string MayContain(IReadOnlyList<Query.Textual> leaves, IReadOnlyList<SqlColumn> columns, bool asWholeWords)
    {
        // A text that has a long run of unspaced words has the run's start too.
        var wordCount = TakeUpToUnspaced(leaves[0].Words, MaxUnspacedWords).Count;
        var words = Enumerable.Range(0, wordCount).Select(position => SpellPossible(leaves, position)).ToList();
        if (leaves[0] is Query.Phrase && asWholeWords && columns.Count == 1 && FitsOnePattern(words))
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
        var needsOwnStart = words.SelectMany(forms => forms).Any(form => form.StartsInsideWord || form.IsClosed);
        return words.Count == 1 || (IsShortEnough(words) && !hasInnerPrefix && !needsOwnStart);
    }

    private string AnyColumnMayContain(Spelling[] forms, IReadOnlyList<SqlColumn> columns, bool asWholeWords)
    {
        var texts = columns.Select(column => column.Text).ToList();

        // A closed spelling may reach from one column into the next, as "VT0457" does for a prefix and a number.
        if (texts.Count > 1 && Array.Exists(forms, form => form.IsClosed))
        {
            texts = [$"CONCAT({string.Join(", '-', ", texts)})"];
        }

        return Condition.Or(texts.Select(text => matching.MayContain(text, [forms], asWholeWords, parameters)));
    }

    // The words side by side are a hit for a phrase and for proximity alike.
    private string SurelyContains(IReadOnlyList<Query.Textual> leaves, FieldRule rule, SqlColumn column)
    {
        var positions = Enumerable.Range(0, leaves[0].Words.Count);
        var words = positions.Select(position => SpellCertain(leaves, position)).ToList();
        var lacksSpelling = words.Exists(forms => forms.Length == 0);
        if (lacksSpelling || !IsShortEnough(words) || leaves.Any(leaf => MayMergeInText(leaf.Words)))
        {
            return Condition.False;
        }

        // Where the rule splits at a character, the words on its two sides are in different values.
        var joiners = string.Concat(Joiners.Where(joiner => rule.Split != joiner.ToString()));
        return matching.SurelyContains(column.Text, words, joiners, parameters);
    }

    private string Contains(SqlColumn column, string shape) =>
        matching.HasShape(column.Text, shape, ShapePosition.Anywhere, parameters);

    /// <summary>Spells the word that each leaf has at a position, so that no hit is missed.</summary>
    private Spelling[] SpellPossible(IReadOnlyList<Query.Textual> leaves, int position)
    {
        if (leaves is [var only] && only.Words[position].Kind == WordKind.Exact)
        {
            return speller.GetPossible(only.Words[position]);
        }

        var forms = leaves.SelectMany(leaf => speller.GetPossible(leaf.Words[position]));
        return SpellingTree.ShortenToFit([.. forms], matching.Limits.MaxSegments);
    }

    /// <summary>Spells the word that each leaf has at a position, so that every match is a hit.</summary>
    private Spelling[] SpellCertain(IReadOnlyList<Query.Textual> leaves, int position)
    {
        var wordCount = leaves[0].Words.Count;
        var words = leaves.Select(leaf => leaf.Words[position]);
        var forms = position == wordCount - 1 ? words.SelectMany(speller.GetCertain) : words.SelectMany(SpellInnerWord);

        var share = Math.Max(matching.Limits.MaxSegments / wordCount, Speller.MaxFormLength);
        return SpellingTree.DropToFit([.. forms], share);
    }

    // Only the last word of a pattern can be left open at its end.
    private IEnumerable<Spelling> SpellInnerWord(SearchWord word)
    {
        var closedWord = word.Kind == WordKind.Prefix ? new SearchWord(word.Text) : word;
        return speller.GetCertain(closedWord).Where(form => !form.IsPrefix);
    }
}

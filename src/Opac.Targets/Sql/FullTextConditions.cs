using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Text;
using Opac.Targets.Sql.Conditions;

namespace Opac.Targets.Sql;

/// <summary>Makes predicates that use the database's own full-text index, where the target file names one.</summary>
internal sealed class FullTextConditions(TableShape shape, string language, SqlParameters parameters)
{
    // The likeliest forms come first, and a search by forms that uses the index is declared partial in any case.
    private const int MaxForms = 24;

    private static readonly (string Letters, string Character)[] Contractions =
    [
        ("ae", "ä"),
        ("oe", "ö"),
        ("ue", "ü"),
        ("ss", "ß"),
        ("oe", "œ"),
        ("ae", "æ"),
    ];

    private static readonly string[] LanguagesWithOwnDigits = CleanText.SplitAtWhiteSpace(
        "ara asm ben dzo guj hin kan kas kur mal mar nep ori pan per pus san snd tam tel tib urd"
    );

    /// <summary>Tells whether the index holds every word of the values that a rule gives.</summary>
    public bool Covers(FieldRule rule)
    {
        if (shape.Settings.FullText is not { } index)
        {
            return false;
        }

        var keepsWords = rule.KeepsText() && !rule.AddsWords && !rule.To.IsDate && rule.To != Element.Language;
        return keepsWords && rule.From.All(from => index.Columns.Contains(from, StringComparer.OrdinalIgnoreCase));
    }

    /// <summary>
    /// Gives the predicate that the index has each of the words for a row. It leaves out the words that an index may
    /// hold in another shape, and so would miss.
    /// </summary>
    public string HasAll(IEnumerable<SearchWord> words)
    {
        // An index takes "NHKニュース" for one word, so unspaced text hides the words next to it too.
        if (Scripts.IsUnspacedLanguage(language) || words.Any(word => Scripts.IsUnspaced(word.Text)))
        {
            return Condition.True;
        }

        return Condition.And(words.Where(word => !HasSpellingsUnknownToIndex(word)).Select(Has));
    }

    // An index knows nothing of the variants of Arabic letters, nor that ٣ is 3, and finds words by their start.
    private bool HasSpellingsUnknownToIndex(SearchWord word)
    {
        var hasNoBeginning = word.Kind == WordKind.Pattern && Wildcards.BeginningOf(word.Text) == "";
        if (hasNoBeginning || word.Text.Any(Scripts.IsArabic))
        {
            return true;
        }

        var digits = word.Text.Where(char.IsDigit);
        return digits.Any(digit => !char.IsAsciiDigit(digit) || LanguagesWithOwnDigits.Contains(language));
    }

    private string Has(SearchWord word)
    {
        var index = shape.Settings.FullText!;
        var columns = Array.ConvertAll(index.Columns, name => shape.GetColumn(child: null, name).Raw);
        return shape.Dialect.MatchFullText(index, columns, ToTerm(word), parameters);
    }

    // An index folds accents at best, so it is asked for each spelling that the word rules take for the same word.
    private FullTextTerm ToTerm(SearchWord word)
    {
        var typed = Wildcards.BeginningOf(word.Text).Normalize().ToLowerInvariant();
        List<string> spellings = [.. new WordPattern(word, language).Beginnings.Take(MaxForms), typed];
        foreach (var (letters, character) in Contractions)
        {
            var contracted = spellings.ConvertAll(spelling => spelling.Replace(letters, character));
            spellings = [.. spellings.Union(contracted)];
        }

        var isPrefix = word.Kind is not (WordKind.Exact or WordKind.Forms);
        if (isPrefix)
        {
            // A prefix may end halfway through the "ss" of a ß.
            var endingInS = spellings.FindAll(spelling => spelling.EndsWith('s'));
            spellings = [.. spellings.Union(endingInS.Select(spelling => spelling[..^1] + "ß"))];
        }

        return new FullTextTerm(spellings, isPrefix);
    }
}

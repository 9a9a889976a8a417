using Opac.Aggregation.Queries;
using Opac.Aggregation.Queries.Widening;
using Opac.Aggregation.Text;
using Opac.Aggregation.Text.Morphology;

namespace Opac.Aggregation.Searching.Matching;

/// <summary>Decides which words of one query are too common to find a record by themselves.</summary>
/// <param name="catalogues">The catalogues that are searched.</param>
/// <param name="languages">The languages of all the archives that are searched.</param>
internal sealed class CommonnessJudge(
    Query query,
    IReadOnlyList<ArchiveVocabulary> catalogues,
    IEnumerable<string> languages
)
{
    private const double FrequentShare = 0.3;

    // In fewer records than this, a word's share says nothing.
    private const int MinRecords = 100;

    // One stop word proves nothing: the English "war" is the German "was".
    private const int MinStopWordsOfTypedLanguage = 2;

    private readonly long recordCount = catalogues.Sum(catalogue => (long)catalogue.Vocabulary.RecordCount);
    private readonly string? typedLanguage = GuessLanguage(query, languages);

    /// <param name="language">The language of the archive that is asked.</param>
    public Commonness Judge(string form, string language)
    {
        if (
            StopWords.Contains(form, language) || (typedLanguage is not null && StopWords.Contains(form, typedLanguage))
        )
        {
            return Commonness.StopWord;
        }

        var count = catalogues.Sum(catalogue => (long)catalogue.Vocabulary.CountRecordsWith(form));
        return recordCount >= MinRecords && count > FrequentShare * recordCount
            ? Commonness.Frequent
            : Commonness.Telling;
    }

    /// <summary>Returns the language of which a question has the most stop words, or null if it has hardly any.</summary>
    private static string? GuessLanguage(Query query, IEnumerable<string> languages)
    {
        var words = query.TypedLeaves().OfType<Query.Phrase>().SelectMany(phrase => phrase.Words);
        var forms = words.Select(word => WordRules.GetForms(word.Text)[0]).Distinct().ToList();
        var likeliest = languages.Append(Languages.English).Distinct().MaxBy(CountStopWords)!;
        return CountStopWords(likeliest) >= MinStopWordsOfTypedLanguage ? likeliest : null;

        int CountStopWords(string language) => forms.Count(form => StopWords.Contains(form, language));
    }
}

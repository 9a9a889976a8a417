using Opac.Aggregation.Queries;
using Opac.Aggregation.Queries.Widening;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Text;
using Opac.Aggregation.Text.Morphology;

namespace Opac.Aggregation.Searching.Matching;

/// <summary>Decides which words of one query are too common to find a record by themselves.</summary>
internal sealed class CommonWordClassifier
{
    private const double FrequentShare = 0.3;

    // In fewer records than this, a word's share says nothing.
    private const int MinRecords = 100;

    // One stop word proves nothing: the English "war" is the German "was".
    private const int MinStopWordsOfTypedLanguage = 2;

    private readonly string? typedLanguage;
    private readonly HashSet<string> frequentForms;

    /// <param name="catalogues">The catalogues that are searched.</param>
    /// <param name="languages">The languages of all the archives that are searched.</param>
    public CommonWordClassifier(Query query, IReadOnlyList<ArchiveVocabulary> catalogues, IEnumerable<string> languages)
    {
        var words = query.TypedLeaves().OfType<Query.Phrase>().SelectMany(phrase => phrase.Words);
        var forms = words.Select(word => WordRules.GetForms(word.Text)[0]).Distinct().ToList();
        typedLanguage = GuessLanguage(forms, languages);
        frequentForms = FindFrequentForms(forms, catalogues);
    }

    /// <param name="language">The language of the archive that is asked.</param>
    public Commonness Classify(string form, string language)
    {
        if (
            StopWords.Contains(form, language) || (typedLanguage is not null && StopWords.Contains(form, typedLanguage))
        )
        {
            return Commonness.StopWord;
        }

        return frequentForms.Contains(form) ? Commonness.Frequent : Commonness.Telling;
    }

    /// <summary>
    /// Returns the language of which a question has the most stop words, or null if it has hardly any.
    /// </summary>
    private static string? GuessLanguage(List<string> forms, IEnumerable<string> languages)
    {
        var likeliest = languages.Append(Languages.English).Distinct().MaxBy(CountStopWords)!;
        return CountStopWords(likeliest) >= MinStopWordsOfTypedLanguage ? likeliest : null;

        int CountStopWords(string language) => forms.Count(form => StopWords.Contains(form, language));
    }

    /// <summary>
    /// Lists the forms that very many records have, unless the others would find too little without them.
    /// </summary>
    private static HashSet<string> FindFrequentForms(List<string> forms, IReadOnlyList<ArchiveVocabulary> catalogues)
    {
        var recordCount = catalogues.Sum(catalogue => (long)catalogue.Vocabulary.RecordCount);
        var frequent = forms.Where(form => CountRecords(form) > FrequentShare * recordCount).ToHashSet();
        var recordsWithOthers = forms.Except(frequent).Where(form => !IsStopWord(form)).Sum(CountRecords);
        return recordCount >= MinRecords && recordsWithOthers >= SearchExecution.EnoughHits ? frequent : [];

        long CountRecords(string form) =>
            catalogues.Sum(catalogue => (long)catalogue.Vocabulary.CountRecordsWith(form));

        bool IsStopWord(string form) =>
            catalogues.Any(catalogue => StopWords.Contains(form, catalogue.Archive.Definition.Language));
    }
}

using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Ranking;
using Opac.Aggregation.Text;
using Opac.Aggregation.Text.Morphology;

namespace Opac.Aggregation.Searching.Matching;

/// <summary>
/// Learns from the best hits of a question which words its answers use. That is pseudo-relevance feedback, after the
/// relevance model RM3. The words only reorder the hits, and find none.
/// </summary>
internal static class RelevanceFeedback
{
    /// <summary>Words are learnt from so many of the best hits.</summary>
    public const int HitCount = 10;

    /// <summary>
    /// A query with fewer telling words is no question, and says too little about which hits are good.
    /// </summary>
    public const int MinTypedWords = 4;

    private const int WordCount = 10;
    private const int MinWordLength = 3;

    // The learnt words together count this much, where the typed ones together count 1.
    private const float Share = 0.5f;

    /// <param name="bestHits">The first hits in the catalogues.</param>
    /// <param name="typedWordCount">How many telling words the question has.</param>
    public static List<FeedbackWord> ChooseWords(
        IReadOnlyList<FoundRecord> bestHits,
        int typedWordCount,
        IReadOnlyList<ArchiveVocabulary> catalogues
    )
    {
        var recordCount = catalogues.Sum(catalogue => (long)catalogue.Vocabulary.RecordCount);
        var chosen = WeighWords(bestHits)
            .Select(word => (Form: word.Key, Weight: word.Value, Records: CountRecords(word.Key)))
            .Where(word => word.Records > 1)
            .OrderByDescending(word => word.Weight * Bm25.Rarity(word.Records, recordCount))
            .ThenBy(word => word.Form, StringComparer.Ordinal)
            .Take(WordCount)
            .ToList();

        var scale = Share * typedWordCount / chosen.Sum(word => word.Weight);
        return chosen.ConvertAll(word => new FeedbackWord(word.Form, (float)(scale * word.Weight)));

        long CountRecords(string form) =>
            catalogues.Sum(catalogue => (long)catalogue.Vocabulary.CountRecordsWith(form));
    }

    /// <summary>Adds up each word's share of each hit's text, by the odds that the hit is a good one.</summary>
    private static Dictionary<string, double> WeighWords(IReadOnlyList<FoundRecord> bestHits)
    {
        var weights = new Dictionary<string, double>();
        foreach (var hit in bestHits)
        {
            // A hit that stands out teaches alone, and keeps its lead.
            var odds = Bm25.ToOdds(hit.Score - bestHits[0].Score);
            var forms = ListForms(hit);
            foreach (var form in forms.Where(form => IsTelling(form, hit.Target.Language)))
            {
                weights[form] = weights.GetValueOrDefault(form) + (odds / forms.Count);
            }
        }

        return weights;
    }

    // Publishers, rights and addresses say nothing of what a programme is about.
    private static List<string> ListForms(FoundRecord hit)
    {
        var fields = hit.Record.Fields.Where(field => field.Element.BaseName is "title" or "subject" or "description");
        return [.. fields.SelectMany(field => WordRules.Split(field.Text)).Select(word => WordRules.GetForms(word)[0])];
    }

    private static bool IsTelling(string form, string language) =>
        form.Length >= MinWordLength && !StopWords.Contains(form, language);
}

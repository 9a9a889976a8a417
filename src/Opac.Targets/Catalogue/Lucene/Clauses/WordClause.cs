using Opac.Aggregation.Searching.Ranking;

namespace Opac.Targets.Catalogue.Lucene.Clauses;

/// <summary>Finds a word in any of its forms, or a phrase, and scores it by BM25.</summary>
/// <param name="weight">What the word can earn.</param>
/// <param name="typedFormShare">The share of that which only the typed form can earn.</param>
internal sealed class WordClause(FormFrequency[] forms, FieldLengths lengths, float weight, float typedFormShare)
    : Clause
{
    public override long Cost { get; } = forms.Sum(form => form.Counts.Cost);

    public override void Find(int start, int end, HitWindow? among, HitWindow found)
    {
        if (forms.Length == 1)
        {
            FindOneForm(forms[0], start, end, among, found);
        }
        else
        {
            FindAllForms(start, end, among, found);
        }
    }

    private void FindOneForm(FormFrequency form, int start, int end, HitWindow? among, HitWindow found)
    {
        form.Counts.Find(start, end, among, found);

        var formWeight = form.IsTyped ? weight : weight * (1 - typedFormShare);
        var documents = found.Documents;
        var scores = found.Scores.AsSpan(0, found.Count);
        for (var index = 0; index < scores.Length; index++)
        {
            scores[index] =
                formWeight * Bm25.Saturate(form.Weigh(scores[index]), lengths.HalfwayFrequencyOf(documents[index]));
        }
    }

    private void FindAllForms(int start, int end, HitWindow? among, HitWindow found)
    {
        var tally = Tally.Rent();
        var typedFrequencies = tally.SecondValues;
        foreach (var form in forms)
        {
            // The window for the result is still free, and holds each form's hits meanwhile.
            form.Counts.Find(start, end, among, found);
            for (var index = 0; index < found.Count; index++)
            {
                var offset = found.Documents[index] - start;
                AddOccurrences(form, form.Weigh(found.Scores[index]), tally, offset);
            }

            found.Count = 0;
        }

        tally.CopyTo(found, start);
        for (var index = 0; index < found.Count; index++)
        {
            var document = found.Documents[index];
            var typedFrequency = typedFrequencies[document - start];
            var frequency = found.Scores[index] + typedFrequency;
            found.Scores[index] =
                weight * Bm25.Saturate(frequency, typedFrequency, typedFormShare, lengths.HalfwayFrequencyOf(document));
        }

        tally.Return(found, start);
    }

    /// <summary>Adds up the other forms in a tally's first values, and the typed ones in its second.</summary>
    private static void AddOccurrences(FormFrequency form, float frequency, Tally tally, int offset)
    {
        tally.Mark(offset);
        var values = form.IsTyped ? tally.SecondValues : tally.Values;
        values[offset] += frequency;
    }
}

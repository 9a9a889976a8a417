namespace Opac.Aggregation.Queries.Widening;

/// <summary>
/// Adds corrected spellings to a query that has its forms already. It leaves alone what is quoted, stands after NOT or
/// names a field.
/// </summary>
internal sealed class CorrectionRewriter(IReadOnlyList<Correction> corrections)
{
    /// <summary>How much a corrected spelling counts in ranking, beside the typed one.</summary>
    private const float CorrectionWeight = 0.7f;

    public Query Rewrite(Query query) =>
        query switch
        {
            _ when corrections.Count == 0 => query,
            Query.And and => new Query.And([.. and.Parts.Select(Rewrite)]),
            Query.Or or => or.With(or.Parts.Select(Rewrite)),
            Query.AndNot andNot => new Query.AndNot(Rewrite(andNot.Wanted), andNot.Unwanted),
            Query.Phrase { Element: null, UnquotedText: not null } chunk => RewriteChunk(chunk),
            _ => query,
        };

    private Query RewriteChunk(Query.Phrase chunk)
    {
        List<Query> spellings = [chunk];
        foreach (var (index, word) in chunk.Words.Index())
        {
            var correction = corrections.FirstOrDefault(correction => correction.Typed == word.Text);
            foreach (var spelling in correction?.Spellings ?? [])
            {
                var words = chunk.Words.ToArray();
                words[index] = word with { Text = spelling };
                spellings.Add(new Query.Phrase(element: null, words));
            }
        }

        return Query.Synonyms(spellings, CorrectionWeight);
    }
}

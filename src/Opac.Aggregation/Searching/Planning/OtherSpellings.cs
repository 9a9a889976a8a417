using Opac.Aggregation.Queries;
using Opac.Aggregation.Queries.Widening;
using Opac.Aggregation.Text.Morphology;

namespace Opac.Aggregation.Searching.Planning;

/// <summary>
/// Takes out of a query the spellings that the <see cref="FormsRewriter"/> has added, such as "MS 1934" for
/// <c>MS1934</c>. They may cost an archive far more than the words as typed. An instance serves one query.
/// </summary>
internal sealed class OtherSpellings(string language)
{
    private readonly ChunkSpellings spellings = new(language, Lexicon.Empty);
    private readonly List<string> affectedChunks = [];

    /// <summary>The typed texts that have lost a spelling.</summary>
    public IReadOnlyList<string> AffectedChunks => affectedChunks;

    /// <summary>Returns a query that finds some of the given one's hits. What follows NOT is left alone.</summary>
    public Query RemoveFrom(Query query) =>
        query switch
        {
            Query.And and => new Query.And([.. and.Parts.Select(RemoveFrom)]),
            Query.Or { AreSynonyms: true } synonyms => RemoveFromSynonyms(synonyms),
            Query.Or or => or.With(or.Parts.Select(RemoveFrom)),
            Query.AndNot not => new Query.AndNot(RemoveFrom(not.Wanted), not.Unwanted),
            _ => query,
        };

    /// <summary>Recognises "vt0457" or "bbc", which a chunk makes together with the chunks beside it.</summary>
    private static bool IsClosedUpWithNeighbours(Query synonym, Query.Phrase typed) =>
        synonym is Query.Phrase { Words: [{ Kind: WordKind.Forms } code] }
        && (code.Text.Any(char.IsDigit) || typed.Words.All(word => word.Text.Length == 1));

    private Query.Or RemoveFromSynonyms(Query.Or synonyms)
    {
        // Corrections may have made synonyms of the typed phrase.
        if (synonyms.Alternatives().FirstOrDefault() is not Query.Phrase { UnquotedText: { } chunk } typed)
        {
            return synonyms.With(synonyms.Parts.Select(RemoveFrom));
        }

        var others = spellings.ListOthers(chunk).ConvertAll(words => new Query.Phrase(typed.Element, words).ToString());
        var kept = synonyms.Parts.Where((part, index) => index == 0 || !IsAdded(part)).ToList();
        if (kept.Count < synonyms.Parts.Count)
        {
            affectedChunks.Add(chunk);
        }

        return synonyms.With(kept.Select(RemoveFrom));

        bool IsAdded(Query part) => others.Contains(part.ToString()) || IsClosedUpWithNeighbours(part, typed);
    }
}

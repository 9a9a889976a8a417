using Lucene.Net.Index;
using Lucene.Net.Search;
using Opac.Targets.Catalogue.Lucene.Words;

namespace Opac.Targets.Catalogue.Lucene.Clauses;

/// <summary>Finds the documents of one list.</summary>
/// <param name="postings">The list, if a document's frequency in it is to be its score.</param>
/// <param name="fixedScore">The score of every document otherwise.</param>
internal sealed class PostingsClause(DocIdSetIterator documents, DocsEnum? postings, float fixedScore, long cost)
    : Clause
{
    public override long Cost => cost;

    /// <summary>Scores each document by how often it has a term or a phrase.</summary>
    public static Clause? Counting(DocsEnum? postings, long cost) =>
        postings is null ? null : new PostingsClause(postings, postings, fixedScore: 0, cost);

    /// <summary>Gives each document the same score.</summary>
    public static Clause? Scoring(DocIdSetIterator? documents, float score, long cost) =>
        documents is null ? null : new PostingsClause(documents, postings: null, score, cost);

    public override void Find(int start, int end, HitWindow? among, HitWindow found)
    {
        if (among is null)
        {
            FindAll(start, end, found);
        }
        else
        {
            FindAmong(among, found);
        }
    }

    private void FindAll(int start, int end, HitWindow found)
    {
        for (var document = documents.MoveToAtLeast(start); document < end; document = documents.NextDoc())
        {
            found.Add(document, postings?.Freq ?? fixedScore);
        }
    }

    private void FindAmong(HitWindow among, HitWindow found)
    {
        var document = documents.DocID;
        var candidates = among.Documents.AsSpan(0, among.Count);
        if (candidates.IsEmpty || document > candidates[^1])
        {
            return;
        }

        foreach (var candidate in candidates)
        {
            if (document < candidate)
            {
                document = documents.Advance(candidate);
            }

            if (document == candidate)
            {
                found.Add(document, postings?.Freq ?? fixedScore);
            }
        }
    }
}

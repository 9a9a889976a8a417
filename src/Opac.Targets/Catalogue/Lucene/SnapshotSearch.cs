using Lucene.Net.Index;
using Opac.Aggregation.Searching.Ranking;
using Opac.Aggregation.Searching.Sharing;
using Opac.Aggregation.Searching.Targets;
using Opac.Targets.Catalogue.Index;
using Opac.Targets.Catalogue.Lucene.Clauses;
using Opac.Targets.Catalogue.Lucene.Words;

namespace Opac.Targets.Catalogue.Lucene;

/// <summary>One query on one snapshot. It is not thread-safe.</summary>
internal sealed class SnapshotSearch(SnapshotWords snapshot, IndexSearch search, CancellationToken cancellation)
{
    private readonly WordResolver words = new(snapshot, cancellation);

    /// <summary>How hits are scored, or null if no score is needed.</summary>
    private IndexScores? Scores => IsScored ? CachedScores : null;

    private bool IsScored => search.Sort == SortOrder.Relevance && search.Count > 0;

    private IndexScores CachedScores => field ??= CreateScores();

    /// <summary>Counts all hits and returns the first ones.</summary>
    /// <param name="facets">If it is set, it is given every hit.</param>
    public IndexHits Run(FacetCounter? facets)
    {
        var rescorer = Scores is { } scores ? new Rescorer(words, scores, cancellation) : null;
        var rescores = rescorer?.HasWork == true;
        var keptCount = rescores ? Math.Max(search.Count, Rescorer.HitCount) : search.Count;
        var collector = new HitCollector(search.Sort, keptCount, cancellation) { Facets = facets };
        Collect(collector);
        facets?.Flush();

        var hits = rescores ? Rescore(collector, rescorer!) : collector.TakeHits();
        return new IndexHits(collector.Total, hits, facets);
    }

    /// <summary>Returns the hits that follow one, which has to be past those that are scored again.</summary>
    public Hit[] ListHitsAfter(Hit last)
    {
        var collector = new HitCollector(search.Sort, search.Count, cancellation) { After = last };
        Collect(collector);
        return collector.TakeHits();
    }

    private Hit[] Rescore(HitCollector collector, Rescorer rescorer)
    {
        var documents =
            search.Count > Rescorer.HitCount ? collector.TakeDocuments() : collector.TakeDocumentsInAnyOrder();
        rescorer.Rescore(documents.AsSpan(0, Math.Min(Rescorer.HitCount, documents.Length)));

        var firstHits = new HitCollector(search.Sort, search.Count, cancellation);
        foreach (var document in documents.OrderBy(document => document.Number))
        {
            firstHits.Add(document);
        }

        return firstHits.TakeHits();
    }

    private IndexScores CreateScores()
    {
        var scoring = search.Scoring ?? Scoring.For(search.Query, snapshot.Language);
        var statistics = scoring.Statistics ?? TermCounter.Count(scoring.Ranking, words);
        return new IndexScores(new ScoringModel(scoring.Ranking, statistics), snapshot);
    }

    private void Collect(HitCollector collector)
    {
        using var found = HitWindow.Rent();
        foreach (var segment in snapshot.Reader.Leaves)
        {
            // The clauses of the segment before are garbage by now.
            CurrentWork.HeldBytes = collector.HeldBytes;
            if (CreateClause(segment) is not { } clause)
            {
                continue;
            }

            var clauseBytes = CurrentWork.HeldBytes - collector.HeldBytes;
            var documentCount = segment.AtomicReader.MaxDoc;
            for (var start = 0; start < documentCount; start += HitWindow.Size)
            {
                CurrentWork.HeldBytes = clauseBytes + collector.HeldBytes;
                CurrentWork.YieldPoint(cancellation);
                found.Count = 0;
                clause.Find(start, Math.Min(start + HitWindow.Size, documentCount), among: null, found);
                collector.Collect(segment, found);
            }
        }
    }

    private Clause? CreateClause(AtomicReaderContext segment)
    {
        var clause = new QueryTranslator(segment, words, Scores, cancellation).Translate(search.Query);
        if (clause is null || Scores?.Model.Ranking.Words.Title is not { } title)
        {
            return clause;
        }

        return TitleClauses.Find(title, segment.AtomicReader, words) is { } titles
            ? new BonusClause(clause, titles)
            : clause;
    }
}

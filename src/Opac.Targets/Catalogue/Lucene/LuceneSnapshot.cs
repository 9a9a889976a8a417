using Lucene.Net.Index;
using Lucene.Net.Util;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Ranking;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text.Morphology;
using Opac.Targets.Catalogue.Index;
using Opac.Targets.Catalogue.Lucene.Layout;
using Opac.Targets.Catalogue.Lucene.Words;
using Opac.Targets.Catalogue.Store;
using Query = Opac.Aggregation.Queries.Query;

namespace Opac.Targets.Catalogue.Lucene;

/// <summary>
/// A Lucene index as one commit left it. It works on the caller's thread, so its tasks are complete when they are
/// returned. The reader counts its holders, and the last one closes its files.
/// </summary>
internal sealed class LuceneSnapshot(DirectoryReader reader, string language) : IIndexSnapshot
{
    // A whole result is read in passes over all hits, each of which keeps this many more.
    private const int HitsPerPass = 40_000;

    private readonly SnapshotWords words = new(reader, language);
    private FacetTable? facetTable;
    private object? facetTableLock;

    public LogMark Mark { get; } = CommitData.ReadMark(reader.IndexCommit.UserData);

    public bool TryShare() => reader.TryIncRef();

    public Task<IndexHits> SearchAsync(IndexSearch search, CancellationToken cancellation)
    {
        var facets = search.CountsFacets ? new FacetCounter(GetFacetTable()) : null;
        return Task.FromResult(new SnapshotSearch(words, search, cancellation).Run(facets));
    }

    public IAsyncEnumerable<IReadOnlyList<Hit>> ListHitsAsync(
        Query query,
        SortOrder sort,
        Scoring scoring,
        CancellationToken cancellation
    )
    {
        var search = new IndexSearch(query, sort, HitsPerPass, CountsFacets: false) { Scoring = scoring };
        return ListHits(new SnapshotSearch(words, search, cancellation)).ToAsyncEnumerable();
    }

    public Task<WordStatistics> CountTermsAsync(QueryRanking ranking, CancellationToken cancellation) =>
        Task.FromResult(TermCounter.Count(ranking, new WordResolver(words, cancellation)));

    public Task<Vocabulary> GetVocabularyAsync(CancellationToken cancellation) => Task.FromResult(words.Vocabulary);

    public Task<IndexedWord?> FindWordAsync(string form, CancellationToken cancellation) =>
        Task.FromResult(new WordSuggester(reader).FindWord(form));

    public Task<IReadOnlyList<Heading>> ListHeadingsAsync(ListWindow window, CancellationToken cancellation)
    {
        var headings = new HeadingLister(reader, language, cancellation).List(window);
        return Task.FromResult<IReadOnlyList<Heading>>(headings);
    }

    public Task<IReadOnlyList<Heading>> ListWordsAsync(
        Element? element,
        string from,
        int count,
        CancellationToken cancellation
    )
    {
        var candidates = words.Elements.WordFieldsOf(element).SelectMany(FirstWordsIn).DistinctBy(word => word.Text);
        var firstWords = candidates.OrderBy(word => word.Text, StringComparer.Ordinal).Take(count).ToList();
        return Task.FromResult<IReadOnlyList<Heading>>(firstWords);

        IEnumerable<Heading> FirstWordsIn(string field) => ReadWords(field, element, from, cancellation).Take(count);
    }

    public Task<IReadOnlyList<IndexedWord>> FindCompletionsAsync(
        string prefix,
        int count,
        CancellationToken cancellation
    )
    {
        var found = new WordSuggester(reader).FindCompletions(prefix, count, cancellation);
        return Task.FromResult<IReadOnlyList<IndexedWord>>(found);
    }

    public Task<IReadOnlyList<IndexedWord>> FindSimilarWordsAsync(
        string word,
        int edits,
        int count,
        CancellationToken cancellation
    )
    {
        var found = new WordSuggester(reader).FindSimilarWords(word, edits, count);
        return Task.FromResult<IReadOnlyList<IndexedWord>>(found);
    }

    public void Dispose() => reader.DecRef();

    private FacetTable GetFacetTable() =>
        LazyInitializer.EnsureInitialized(ref facetTable, ref facetTableLock, BuildFacetTable);

    private FacetTable BuildFacetTable() => FacetTableBuilder.Build(reader, words.Elements.Dates, language);

    private static IEnumerable<IReadOnlyList<Hit>> ListHits(SnapshotSearch search)
    {
        var hits = search.Run(facets: null).First;
        yield return hits;
        while (hits.Count == HitsPerPass)
        {
            hits = search.ListHitsAfter(hits[^1]);
            yield return hits;
        }
    }

    /// <summary>Reads a field's words from one on, and keeps those that a search of the element finds.</summary>
    private IEnumerable<Heading> ReadWords(string field, Element? element, string from, CancellationToken cancellation)
    {
        if (MultiFields.GetTerms(reader, field)?.GetEnumerator() is not { } terms)
        {
            yield break;
        }

        for (var hasTerm = terms.TrySeekFrom(new BytesRef(from)); hasTerm; hasTerm = terms.MoveNext())
        {
            if (!IndexLayout.IsWord(terms.Term))
            {
                continue;
            }

            var word = terms.Term.Utf8ToString();
            var query = new Query.Phrase(element, [new SearchWord(word)]);
            var count = new IndexSearch(query, SortOrder.Relevance, Count: 0, CountsFacets: false);
            var total = new SnapshotSearch(words, count, cancellation).Run(facets: null).Total;
            if (total > 0)
            {
                yield return new Heading(word, total, language);
            }
        }
    }
}

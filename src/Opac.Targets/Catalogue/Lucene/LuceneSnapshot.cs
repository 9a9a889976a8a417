using System.Collections.Concurrent;
using Lucene.Net.Index;
using Lucene.Net.Search;
using Lucene.Net.Util;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Targets;
using Opac.Targets.Catalogue.Index;
using Opac.Targets.Catalogue.Lucene.Layout;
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

    private readonly Searcher searcher = new(reader) { Similarity = IndexLayout.Similarity };
    private readonly IndexedElements elements = IndexedElements.Read(reader);
    private readonly CommonWords commonWords = CommitData.ReadCommonWords(reader.IndexCommit.UserData);
    private readonly LikenessSearch likeness = new();
    private FacetTable? facetTable;
    private object? facetTableLock;

    public LogMark Mark { get; } = CommitData.ReadMark(reader.IndexCommit.UserData);

    public bool TryShare() => reader.TryIncRef();

    public Task<IndexHits> SearchAsync(IndexSearch search, CancellationToken cancellation)
    {
        var facets = search.CountsFacets ? new FacetCounter(GetFacetTable()) : null;
        var collector = new HitCollector(search.Sort, search.Count, cancellation) { Facets = facets };
        Collect(search.Query, collector, cancellation);
        facets?.Flush();
        return Task.FromResult(new IndexHits(collector.Total, collector.TakeHits(), facets));
    }

    public IAsyncEnumerable<IReadOnlyList<Hit>> ListHitsAsync(
        Query query,
        SortOrder sort,
        CancellationToken cancellation
    ) => ListHits(query, sort, cancellation).ToAsyncEnumerable();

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
        var candidates = elements.WordFieldsOf(element).SelectMany(FirstWordsIn).DistinctBy(word => word.Text);
        var words = candidates.OrderBy(word => word.Text, StringComparer.Ordinal).Take(count).ToList();
        return Task.FromResult<IReadOnlyList<Heading>>(words);

        IEnumerable<Heading> FirstWordsIn(string field) => ReadWords(field, element, from, cancellation).Take(count);
    }

    public Task<IReadOnlyList<IndexedWord>> FindCompletionsAsync(
        string prefix,
        int count,
        CancellationToken cancellation
    )
    {
        var words = new WordSuggester(reader).FindCompletions(prefix, count, cancellation);
        return Task.FromResult<IReadOnlyList<IndexedWord>>(words);
    }

    public Task<IReadOnlyList<IndexedWord>> FindSimilarWordsAsync(
        string word,
        int edits,
        int count,
        CancellationToken cancellation
    )
    {
        var words = new WordSuggester(reader).FindSimilarWords(word, edits, count);
        return Task.FromResult<IReadOnlyList<IndexedWord>>(words);
    }

    public void Dispose() => reader.DecRef();

    private FacetTable GetFacetTable() =>
        LazyInitializer.EnsureInitialized(ref facetTable, ref facetTableLock, BuildFacetTable);

    private FacetTable BuildFacetTable() => FacetTableBuilder.Build(reader, elements.Dates, language);

    private void Collect(Query query, HitCollector collector, CancellationToken cancellation)
    {
        var translator = new QueryTranslator(reader, elements, language, commonWords, likeness, cancellation);
        var translated = translator.Translate(query);
        collector.BestScore = translated.BestScore;
        searcher.Search(translated.Query, collector);
    }

    private IEnumerable<IReadOnlyList<Hit>> ListHits(Query query, SortOrder sort, CancellationToken cancellation)
    {
        var collector = new HitCollector(sort, HitsPerPass, cancellation);
        while (true)
        {
            Collect(query, collector, cancellation);
            var hits = collector.TakeHits();
            yield return hits;
            if (hits.Length < HitsPerPass)
            {
                yield break;
            }

            collector.After = hits[^1];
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
            var word = terms.Term.Utf8ToString();
            var counter = new HitCollector(SortOrder.Relevance, count: 0, cancellation);
            Collect(new Query.Phrase(element, [new SearchWord(word)]), counter, cancellation);
            if (counter.Total > 0)
            {
                yield return new Heading(word, counter.Total, language);
            }
        }
    }

    /// <summary>A searcher that works out each field's statistics once.</summary>
    private sealed class Searcher(IndexReader reader) : IndexSearcher(reader)
    {
        private readonly ConcurrentDictionary<string, CollectionStatistics> statistics = new();

        public override CollectionStatistics CollectionStatistics(string field)
        {
            // A pair of words is scored by the length of the field that it stands in, as the phrase would be.
            var scoredField = field == IndexLayout.PairsField ? IndexLayout.AnyField : field;
            return statistics.GetOrAdd(scoredField, base.CollectionStatistics);
        }
    }
}

using System.Runtime.CompilerServices;
using Lucene.Net.Index;
using Lucene.Net.Util;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Ranking;
using Opac.Aggregation.Searching.Sharing;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text.Morphology;
using Opac.Targets.Catalogue.Index;
using Opac.Targets.Catalogue.Lucene.Layout;
using Opac.Targets.Catalogue.Lucene.Words;
using Opac.Targets.Catalogue.Store;
using Query = Opac.Aggregation.Queries.Query;

namespace Opac.Targets.Catalogue.Lucene;

/// <summary>
/// A Lucene index as one commit left it. Its work takes turns with all other work in the
/// <see cref="WorkScheduler"/>. The reader counts its holders, and the last one closes its files.
/// </summary>
internal sealed class LuceneSnapshot(DirectoryReader reader, string language) : IIndexSnapshot
{
    // A whole result is read in passes over all hits, each of which keeps this many more.
    private const int HitsPerPass = 40_000;

    private readonly SnapshotWords words = new(reader, language);
    private readonly SnapshotTable<FacetTable> facetTable = new(reader, () => BuildFacetTable(reader, language));

    public LogMark Mark { get; } = CommitData.ReadMark(reader.IndexCommit.UserData);

    public bool TryShare() => reader.TryIncRef();

    public Task<IndexHits> SearchAsync(IndexSearch search, CancellationToken cancellation)
    {
        return RunAsync(Search, cancellation);

        IndexHits Search()
        {
            var facets = search.CountsFacets ? new FacetCounter(facetTable.Value) : null;
            return new SnapshotSearch(words, search, cancellation).Run(facets);
        }
    }

    public async IAsyncEnumerable<IReadOnlyList<Hit>> ListHitsAsync(
        Query query,
        SortOrder sort,
        Scoring scoring,
        [EnumeratorCancellation] CancellationToken cancellation
    )
    {
        var search = new IndexSearch(query, sort, HitsPerPass, CountsFacets: false) { Scoring = scoring };
        var hits = (await SearchAsync(search, cancellation)).First;
        yield return hits;

        while (hits.Count == HitsPerPass)
        {
            var last = hits[^1];
            hits = await RunAsync(
                () => new SnapshotSearch(words, search, cancellation).ListHitsAfter(last),
                cancellation
            );
            yield return hits;
        }
    }

    public Task<WordStatistics> CountTermsAsync(QueryRanking ranking, CancellationToken cancellation) =>
        RunAsync(() => TermCounter.Count(ranking, new WordResolver(words, cancellation)), cancellation);

    public Task<Vocabulary> GetVocabularyAsync(CancellationToken cancellation) =>
        words.HasVocabulary ? Task.FromResult(words.Vocabulary) : RunAsync(() => words.Vocabulary, cancellation);

    public Task<IndexedWord?> FindWordAsync(string form, CancellationToken cancellation) =>
        RunAsync(() => new WordSuggester(reader, cancellation).FindWord(form), cancellation);

    public async Task<IReadOnlyList<Heading>> ListHeadingsAsync(ListWindow window, CancellationToken cancellation) =>
        await RunAsync(() => new HeadingLister(reader, language, cancellation).List(window), cancellation);

    public async Task<IReadOnlyList<Heading>> ListWordsAsync(
        Element? element,
        string from,
        int count,
        CancellationToken cancellation
    )
    {
        return await RunAsync(ListFirstWords, cancellation);

        List<Heading> ListFirstWords()
        {
            var fields = words.Elements.WordFieldsOf(element);
            var candidates = fields.SelectMany(FirstWordsIn).DistinctBy(word => word.Text);
            return [.. candidates.OrderBy(word => word.Text, StringComparer.Ordinal).Take(count)];
        }

        IEnumerable<Heading> FirstWordsIn(string field) => ReadWords(field, element, from, cancellation).Take(count);
    }

    public async Task<IReadOnlyList<IndexedWord>> FindCompletionsAsync(
        string prefix,
        int count,
        CancellationToken cancellation
    ) => await RunAsync(() => new WordSuggester(reader, cancellation).FindCompletions(prefix, count), cancellation);

    public async Task<IReadOnlyList<IndexedWord>> FindSimilarWordsAsync(
        string word,
        int edits,
        int count,
        CancellationToken cancellation
    )
    {
        var suggester = new WordSuggester(reader, cancellation);
        return await RunAsync(() => suggester.FindSimilarWords(word, edits, count), cancellation);
    }

    public void Dispose() => reader.DecRef();

    private static FacetTable BuildFacetTable(DirectoryReader reader, string language) =>
        FacetTableBuilder.Build(reader, IndexedElements.Read(reader).Dates, language);

    private static async Task<T> RunAsync<T>(Func<T> compute, CancellationToken cancellation)
    {
        while (true)
        {
            try
            {
                return await WorkScheduler.Shared.RunAsync(compute, cancellation);
            }
            catch (TableNotReadyException exception)
            {
                await exception.Building.WaitAsync(cancellation);
            }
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

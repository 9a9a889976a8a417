using System.Collections.Concurrent;
using Lucene.Net.Index;
using Lucene.Net.Search;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Targets;
using Opac.Targets.Catalogue.Store;
using Query = Opac.Aggregation.Queries.Query;

namespace Opac.Targets.Catalogue.Lucene;

/// <summary>The index as one commit left it. Each holder disposes it once, and the last one closes its files.</summary>
internal sealed class IndexSnapshot(DirectoryReader reader, LogMark mark, string language) : IDisposable
{
    private readonly Searcher searcher = new(reader) { Similarity = IndexLayout.Similarity };
    private readonly Element[] elements = [.. MultiFields.GetIndexedFields(reader).Where(name => name[0] != '#').Order(StringComparer.Ordinal).Select(Element.Named)];
    private readonly CommonWords common = IndexFolder.CommonWordsIn(reader.IndexCommit.UserData);
    private readonly LikenessSearch likeness = new();
    private FacetTable? facets;
    private object? facetsLock;

    public LogMark Mark => mark;

    public FacetTable Facets => LazyInitializer.EnsureInitialized(ref facets, ref facetsLock, () => new FacetTable(reader, elements.Where(element => element.IsDate), language));

    /// <summary>Adds a holder; false when the snapshot is closed already.</summary>
    public bool TryShare() => reader.TryIncRef();

    /// <summary>A hit's handle is the number of the change that holds the record.</summary>
    public void Search(Query query, HitCollector collector, CancellationToken cancellation)
    {
        var translated = new QueryTranslator(reader, elements, language, common, likeness, cancellation).Translate(query);
        collector.BestScore = translated.BestScore;
        searcher.Search(translated.Query, collector);
        collector.Facets?.Flush();
    }

    public List<Heading> Headings(ListWindow window, CancellationToken cancellation)
    {
        IEnumerable<List<Heading>> From(byte[] start) =>
            HeadingTerms.From(reader, window.Kind, start, language).Select(same => same.ConvertAll(found => found.Heading)).TakeWhile(_ => !cancellation.IsCancellationRequested);
        var found = From(window.Key).TakeWhile(same => !window.StaysWithinKey || same[0].SortKey.AsSpan().StartsWith(window.Key)).Take(window.Count);

        // Terms outlast their deleted records, so the way back may be longer than it seemed.
        for (var reach = window.Count; window.IsBackwards; reach *= 4)
        {
            var start = HeadingTerms.Before(reader, window.Kind, window.Key, reach, cancellation);
            found = [.. From(start).TakeWhile(same => same[0].SortKey.AsSpan().SequenceCompareTo(window.Key) < 0).TakeLast(window.Count)];
            if (start.Length == 0 || found.Count() == window.Count)
            {
                break;
            }
        }

        List<Heading> headings = [.. found.SelectMany(same => same)];
        cancellation.ThrowIfCancellationRequested();
        return headings;
    }

    /// <summary>Each with the number of records that a search for it finds.</summary>
    public List<Heading> WordsFrom(Element? element, string from, int count, CancellationToken cancellation)
    {
        IEnumerable<Heading> In(string field)
        {
            var terms = MultiFields.GetTerms(reader, field)?.GetEnumerator();
            for (var more = terms is not null && terms.SeekCeil(new global::Lucene.Net.Util.BytesRef(from)) != TermsEnum.SeekStatus.END; more; more = terms!.MoveNext())
            {
                var (word, collector) = (terms!.Term.Utf8ToString(), new HitCollector(SortOrder.Relevance, 0, cancellation));
                Search(new Query.Phrase(element, [new SearchWord(word)]), collector, cancellation);
                yield return new Heading(word, collector.Total, language);
            }
        }

        var fields = element is null ? [IndexLayout.Any] : elements.Where(element.Covers).Select(covered => covered.Name);
        return [.. fields.SelectMany(field => In(field).Where(word => word.Count > 0).Take(count)).DistinctBy(word => word.Text).OrderBy(word => word.Text, StringComparer.Ordinal)
            .Take(count)];
    }

    public IndexedWords Words(CancellationToken cancellation) => new(reader, cancellation);

    public void Dispose() => reader.DecRef();

    private sealed class Searcher(IndexReader reader) : IndexSearcher(reader)
    {
        private readonly ConcurrentDictionary<string, CollectionStatistics> statistics = new();

        // A pair is scored by the length of the field that it stands in, as the phrase would be.
        public override CollectionStatistics CollectionStatistics(string field) =>
            statistics.GetOrAdd(field == IndexLayout.Pairs ? IndexLayout.Any : field, base.CollectionStatistics);
    }
}

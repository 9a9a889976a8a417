using Lucene.Net.Index;
using Lucene.Net.Search;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching;
using Opac.Targets.Catalogue.Store;
using Query = Opac.Aggregation.Queries.Query;

namespace Opac.Targets.Catalogue.Index;

/// <summary>The index as one commit left it. Each holder disposes it once, and the last one closes its files.</summary>
internal sealed class IndexSnapshot(DirectoryReader reader, LogMark mark) : IDisposable
{
    private readonly IndexSearcher searcher = new(reader) { Similarity = IndexLayout.Similarity };
    private readonly Element[] elements = [.. MultiFields.GetIndexedFields(reader).Where(name => name[0] != '#').Order(StringComparer.Ordinal).Select(Element.Named)];

    public LogMark Mark => mark;

    /// <summary>Adds a holder; false when the snapshot is closed already.</summary>
    public bool TryShare() => reader.TryIncRef();

    /// <summary>A hit's handle is the number of the change that holds the record.</summary>
    public (long Total, IReadOnlyList<Hit> First) Search(Query query, string language, SortOrder sort, int count, CancellationToken cancellation)
    {
        var translated = new QueryTranslator(reader, elements, language, cancellation).Translate(query);
        var collector = new HitCollector(sort, count, translated.BestScore, cancellation);
        searcher.Search(translated.Query, collector);
        return (collector.Total, collector.TakeHits());
    }

    public void Dispose() => reader.DecRef();
}

using Lucene.Net.Index;
using Lucene.Net.Search;
using Lucene.Net.Util;

namespace Opac.Targets.Catalogue.Lucene;

/// <summary>A filter whose documents a function finds, segment by segment.</summary>
/// <param name="findDocuments">
/// It gets a segment and the documents that it may find, or null if it may find all.
/// </param>
internal sealed class SegmentFilter(Func<AtomicReader, IBits?, FixedBitSet> findDocuments) : Filter
{
    public override DocIdSet GetDocIdSet(AtomicReaderContext context, IBits acceptDocs) =>
        findDocuments(context.AtomicReader, acceptDocs);
}

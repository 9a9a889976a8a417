using Lucene.Net.Index;
using Lucene.Net.Search;
using Lucene.Net.Util;

namespace Opac.Targets.Catalogue.Lucene;

/// <summary>A filter whose documents a function finds, segment by segment.</summary>
internal sealed class SegmentFilter(Func<AtomicReader, IBits?, FixedBitSet> find) : Filter
{
    public override DocIdSet GetDocIdSet(AtomicReaderContext context, IBits acceptDocs) => find(context.AtomicReader, acceptDocs);
}

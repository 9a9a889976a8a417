using Lucene.Net.Index;

namespace Opac.Targets.Catalogue.Lucene;

/// <summary>A hit whose sort keys have not been read.</summary>
internal readonly record struct ScoredDocument(AtomicReaderContext Segment, int Document, float Score)
{
    /// <summary>The document's number in the whole snapshot.</summary>
    public int Number => Segment.DocBase + Document;
}

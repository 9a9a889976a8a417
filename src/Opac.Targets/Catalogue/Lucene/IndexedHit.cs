using Lucene.Net.Index;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Targets.Catalogue.Lucene;

/// <summary>A hit, and the document that it is.</summary>
internal readonly record struct IndexedHit(Hit Hit, AtomicReaderContext Segment, int Document);

using Opac.Aggregation.Searching.Targets;

namespace Opac.Aggregation.Searching;

/// <summary>The archives that a request searches, and the collection that it is restricted to, if any.</summary>
internal readonly record struct SearchScope(IReadOnlyList<Archive> Archives, RecordCollection? Collection);

using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Thesaurus.Expanding;

namespace Opac.Aggregation.Searching.Dispatch;

/// <summary>One archive of a search, with the query as it has been expanded for that archive.</summary>
internal readonly record struct ArchiveQuery(Archive Archive, Expansion Expansion);

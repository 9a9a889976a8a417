using Opac.Aggregation.Queries;

namespace Opac.Access.Z3950;

/// <summary>
/// What the server keeps of a search. The query is asked again for each Present, so a result set holds no records
/// and no rights.
/// </summary>
/// <param name="ArchiveIds">The archives that were searched. An empty list stands for all of them.</param>
internal sealed record NamedResultSet(Query Query, string[] ArchiveIds);

using Opac.Aggregation.Queries;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Searching;

/// <summary>
/// A named part of the holdings: some archives, and a condition on their records. It lies within its parent.
/// </summary>
/// <param name="ArchiveIds">The ids of the collection's archives, or null if it spans all of them.</param>
/// <param name="Condition">
/// What the collection's records match, including its ancestors' conditions. It is null if every record belongs.
/// </param>
internal sealed record RecordCollection(
    string Id,
    MultilingualText Name,
    MultilingualText Description,
    RecordCollection? Parent,
    IReadOnlySet<string>? ArchiveIds,
    Query? Condition
)
{
    public bool Includes(TargetDefinition archive) => ArchiveIds is null || ArchiveIds.Contains(archive.Id);

    /// <summary>Restricts a query to the collection's records.</summary>
    public Query Narrow(Query query)
    {
        if (Condition is null)
        {
            return query;
        }

        return query is Query.Everything ? Condition : Query.AllOf([query, Condition]);
    }
}

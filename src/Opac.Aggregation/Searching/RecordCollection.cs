using Opac.Aggregation.Queries;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Searching;

/// <summary>A named view: some archives, and a condition on their records. It lies within its parent.</summary>
/// <param name="Targets">Archive ids; null for all.</param>
/// <param name="Condition">With its parents' conditions; null for none.</param>
internal sealed record RecordCollection(string Id, MultilingualText Name, MultilingualText Description, RecordCollection? Parent, IReadOnlySet<string>? Targets, Query? Condition)
{
    public bool Has(TargetDefinition archive) => Targets?.Contains(archive.Id) ?? true;

    public Query Narrow(Query query) => Condition is null ? query : query is Query.Everything ? Condition : Query.AllOf([query, Condition]);
}

using Opac.Aggregation.Queries;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Thesaurus.Expanding;

namespace Opac.Aggregation.Searching.Matching;

/// <summary>The parts of what one archive is asked, each as the thesaurus has expanded it.</summary>
/// <param name="Typed">The request's query.</param>
/// <param name="Filter">The request's filter, or null.</param>
/// <param name="Condition">The collection's condition, or null. It is neither given other forms nor ranked.</param>
internal sealed record ExpandedQuery(Archive Archive, Expansion Typed, Expansion? Filter, Expansion? Condition)
{
    /// <summary>All of it, as an exact search asks it.</summary>
    public ArchiveQuery ToArchiveQuery() => new(Archive, With(QueryAlgebra.Restrict(Typed.Query, Filter?.Query)));

    /// <summary>Makes the whole expansion, with a query that stands for the typed one and the filter.</summary>
    public Expansion With(Query filteredQuery)
    {
        var expansion = Typed with
        {
            Query = filteredQuery,
            Additions = [.. Typed.Additions, .. Filter?.Additions ?? []],
            IsTruncated = Typed.IsTruncated || Filter?.IsTruncated == true,
        };
        return expansion.RestrictTo(Condition);
    }
}

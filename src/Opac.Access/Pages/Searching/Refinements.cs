using Opac.Aggregation.Queries;

namespace Opac.Access.Pages.Searching;

/// <summary>The filters of a search, parsed. They only decide which records may be hits.</summary>
/// <param name="conditions">Each filter, with the query for the records that have its value.</param>
internal sealed class Refinements(IReadOnlyList<Refinements.Condition> conditions)
{
    /// <summary>Makes the query for the records that pass every filter, or null if there is none.</summary>
    public Query? ToQuery()
    {
        if (conditions.Count == 0)
        {
            return null;
        }

        var required = InMode(FilterMode.All).Select(condition => condition.Query);
        var facets = InMode(FilterMode.Any).GroupBy(condition => condition.Filter.Name, condition => condition.Query);
        var wanted = FormQueryParser.RequireAll([.. required, .. facets.Select(Query.AnyOf)]);

        var unwanted = InMode(FilterMode.Not).Select(condition => condition.Query).ToList();
        return unwanted.Count == 0 ? wanted : new Query.AndNot(wanted, Query.AnyOf(unwanted));
    }

    /// <summary>Leaves out the values of one facet of which a hit needs any one.</summary>
    public Refinements WithoutAlternativesIn(string facet) =>
        new([.. conditions.Where(condition => !condition.Filter.IsAlternativeIn(facet))]);

    private IEnumerable<Condition> InMode(FilterMode mode) =>
        conditions.Where(condition => condition.Filter.Mode == mode);

    internal sealed record Condition(Filter Filter, Query Query);
}

using Opac.Aggregation.Queries;

namespace Opac.Aggregation.Thesaurus.Expanding;

/// <summary>A query as the thesaurus has expanded it for one archive.</summary>
/// <param name="Additions">The labels that were added to the query.</param>
/// <param name="IsTruncated">Whether a limit was reached, so that some terms were left out.</param>
internal sealed record Expansion(Query Query, IReadOnlyList<ExpansionTerm> Additions, bool IsTruncated = false)
{
    /// <summary>The typed terms that are concepts, but have no label in this archive's language.</summary>
    public IReadOnlyList<string> UntranslatedTerms { get; init; } = [];

    /// <summary>Restricts the query to the records of a collection.</summary>
    /// <param name="condition">The collection's expanded condition, or null if there is none.</param>
    public Expansion RestrictTo(Expansion? condition)
    {
        if (condition is null)
        {
            return this;
        }

        var restricted = Query is Query.Everything ? condition.Query : Query.AllOf([Query, condition.Query]);
        return this with { Query = restricted, IsTruncated = IsTruncated || condition.IsTruncated };
    }
}

using Opac.Aggregation.Queries;

namespace Opac.Aggregation.Thesaurus.Expanding;

/// <summary>A query as the thesaurus has expanded it for one archive.</summary>
/// <param name="Additions">The labels that were added to the query.</param>
/// <param name="IsTruncated">Whether a limit was reached, so that some terms were left out.</param>
internal sealed record Expansion(Query Query, IReadOnlyList<ExpansionTerm> Additions, bool IsTruncated = false)
{
    /// <summary>The typed terms that are concepts, but have no label in this archive's language.</summary>
    public IReadOnlyList<string> UntranslatedTerms { get; init; } = [];

    /// <summary>The typed words and phrases that were to be translated, but that the thesaurus does not know.</summary>
    public IReadOnlyList<Query.Phrase> UnknownTerms { get; init; } = [];

    /// <summary>Restricts the query to the records of a collection, or of a filter.</summary>
    /// <param name="condition">The expanded condition, or null if there is none.</param>
    public Expansion RestrictTo(Expansion? condition)
    {
        if (condition is null)
        {
            return this;
        }

        return this with
        {
            Query = QueryAlgebra.Restrict(Query, condition.Query),
            IsTruncated = IsTruncated || condition.IsTruncated,
        };
    }
}

using Lucene.Net.Index;

namespace Opac.Targets.Catalogue.Lucene.Words;

/// <summary>The terms of one field that a searched word accepts.</summary>
/// <param name="Counted">The terms whose occurrences are counted.</param>
/// <param name="WalkUncounted">
/// Walks through further terms in a segment's field, which are too many to be counted. It is null if there are none.
/// </param>
internal sealed record WordTerms(
    IReadOnlyList<CountedTerm> Counted,
    Func<Terms?, IEnumerable<TermsEnum>>? WalkUncounted
)
{
    public bool IsEmpty => Counted.Count == 0 && WalkUncounted is null;

    /// <summary>Whether the uncounted terms are compounds. Otherwise each is as good as the typed word.</summary>
    public bool AreUncountedCompounds { get; init; }

    /// <summary>
    /// The share of all records that have a term outside the ubiquitous values, if the terms are independent.
    /// </summary>
    public double Share { get; init; }

    /// <summary>Walks through all the terms in a segment's field.</summary>
    public IEnumerable<TermsEnum> Walk(Terms? field, CancellationToken cancellation)
    {
        var counted = IndexTerms.FindListed(field, Counted.Select(term => term.Term.Text), cancellation);
        return WalkUncounted is null ? counted : counted.Concat(WalkUncounted(field));
    }
}

using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Thesaurus.Lookup;

namespace Opac.Aggregation.Thesaurus.Expanding;

/// <summary>A part of a query that names one or more concepts.</summary>
/// <param name="TypedQuery">
/// That part, which stays in the expanded query. It is null for <c>about(…)</c>, which is replaced by labels.
/// </param>
/// <param name="Element">The element that is searched, or null if the query names none.</param>
internal sealed record RecognisedTerm(string Text, Query? TypedQuery, Element? Element, List<LabelMatch> Matches)
{
    /// <summary>Whether the term is an <c>about(…)</c>, rather than words that happen to be a label.</summary>
    public bool IsAbout => About is not null;

    /// <summary>The <c>about(…)</c> that the term is, or null.</summary>
    public Query.About? About { get; init; }

    /// <summary>Whether the term is several words in quotes, which are not to be broadened.</summary>
    public bool IsQuotedPhrase => TypedQuery is Query.Phrase { IsQuoted: true, Words.Count: > 1 };
}

using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Thesaurus.Lookup;

namespace Opac.Aggregation.Thesaurus.Expanding;

/// <summary>A part of a query that names concepts.</summary>
/// <param name="Typed">Null for <c>about(…)</c>, which is replaced rather than widened.</param>
internal sealed record RecognisedTerm(string Text, Query? Typed, Element? Element, List<LabelMatch> Matches);

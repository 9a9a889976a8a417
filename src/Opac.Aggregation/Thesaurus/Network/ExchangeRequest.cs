namespace Opac.Aggregation.Thesaurus.Network;

/// <summary>From a partner. Its mark acknowledges all that it has taken in.</summary>
/// <param name="Candidates">Those that the centre has not yet answered for.</param>
internal sealed record ExchangeRequest(ExchangeMark Mark, IReadOnlyList<Concept> Candidates);

namespace Opac.Aggregation.Thesaurus.Network;

/// <summary>What a partner sends to the centre, as JSON.</summary>
/// <param name="Mark">Acknowledges all the changes that the partner has applied.</param>
/// <param name="Candidates">The partner's candidates for which the centre has not yet answered.</param>
internal sealed record ExchangeRequest(ExchangeMark Mark, IReadOnlyList<Concept> Candidates);

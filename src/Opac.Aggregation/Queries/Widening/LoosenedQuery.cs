namespace Opac.Aggregation.Queries.Widening;

/// <summary>A query that asks for any of its words, where the typed one asked for all.</summary>
/// <param name="Words">The typed words that a hit may lack.</param>
internal sealed record LoosenedQuery(Query Query, IReadOnlyList<OptionalWord> Words);

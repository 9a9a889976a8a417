namespace Opac.Aggregation.Thesaurus.Network;

/// <summary>
/// What the centre sends to a partner, as JSON. It carries each concept's full state, so a lost or repeated answer does
/// no harm.
/// </summary>
/// <param name="Mark">How far the partner has come once it has applied this answer.</param>
/// <param name="Concepts">
/// The centre's version of each candidate that was sent, and then the concepts that changed after the partner's mark.
/// </param>
/// <param name="Deleted">The ids of the concepts that were deleted after the partner's mark.</param>
internal sealed record ExchangeAnswer(
    ExchangeMark Mark,
    IReadOnlyList<Concept> Concepts,
    IReadOnlyList<string> Deleted,
    IReadOnlyList<VocabularyInfo> Vocabularies
)
{
    /// <summary>The path at which the centre answers.</summary>
    public const string Route = "/api/thesaurus/exchange";

    /// <summary>Whether the centre's history lacks the partner's mark, so that the partner has to start over.</summary>
    public bool IsRewound { get; init; }

    /// <summary>The ids of the candidates that were sent but cannot be concepts.</summary>
    public IReadOnlyList<string> Refused { get; init; } = [];
}

namespace Opac.Aggregation.Thesaurus.Network;

/// <summary>From the centre. It holds states and no steps, so taking it in twice, or never, does no harm.</summary>
/// <param name="Concepts">Its version of each candidate that was sent, and the concepts that changed after the partner's mark.</param>
internal sealed record ExchangeAnswer(ExchangeMark Mark, IReadOnlyList<Concept> Concepts, IReadOnlyList<string> Deleted, IReadOnlyList<VocabularyInfo> Vocabularies)
{
    public const string Route = "/api/thesaurus/exchange";

    /// <summary>Whether the centre never passed the partner's mark, so that the partner has to start again.</summary>
    public bool IsRewound { get; init; }

    /// <summary>Candidates that cannot be concepts, by id.</summary>
    public IReadOnlyList<string> Refused { get; init; } = [];
}

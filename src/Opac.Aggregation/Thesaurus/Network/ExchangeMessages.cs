using Opac.Aggregation.Configuration;

namespace Opac.Aggregation.Thesaurus.Network;

/// <summary>How far a partner has followed the centre's changes, in the order of revision and id.</summary>
/// <param name="Token">That revision's, which tells this history from a restored one.</param>
internal sealed record ExchangeMark(long Revision, string Token, string After)
{
    public static ExchangeMark Start { get; } = new(0, "", "");
}

/// <summary>From a partner. Its mark acknowledges all that it has taken in.</summary>
/// <param name="Candidates">Those that the centre has not yet answered for.</param>
internal sealed record ExchangeRequest(ExchangeMark Mark, IReadOnlyList<Concept> Candidates);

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

/// <summary>A partner's <c>&lt;centre&gt;</c>.</summary>
/// <param name="Interval">Null where the exchange runs only on command.</param>
internal sealed record CentreSettings(Uri Address, string User, string Password, TimeSpan? Interval)
{
    public static CentreSettings? Read(ConfigNode? node) => node is null ? null : new(node.Address("url"), node["user"] ?? "", node.Required("password"), node.Interval("every"));
}

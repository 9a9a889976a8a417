using NodaTime;

namespace Opac.Aggregation.Site.Accounts;

/// <summary>A stored session, API key or mailed link, without its secret. It is a row of <c>tokens</c>.</summary>
internal sealed record Credential
{
    public long Id { get; init; }

    public long UserId { get; init; }

    public TokenPurpose Purpose { get; init; }

    public string Label { get; init; } = "";

    public Instant CreatedAt { get; init; }
}

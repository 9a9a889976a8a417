using NodaTime;

namespace Opac.Aggregation.Site.Accounts;

internal sealed record Credential
{
    public long Id { get; init; }

    public long UserId { get; init; }

    public TokenPurpose Purpose { get; init; }

    public string Label { get; init; } = "";

    public Instant CreatedAt { get; init; }
}

using NodaTime;

namespace Opac.Aggregation.Configuration.Editing;

internal sealed record EarlierVersion
{
    public long Id { get; init; }

    public string Content { get; init; } = "";

    public Instant ReplacedAt { get; init; }

    public string ReplacedBy { get; init; } = "";
}

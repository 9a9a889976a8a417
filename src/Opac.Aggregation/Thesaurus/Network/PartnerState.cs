using NodaTime;

namespace Opac.Aggregation.Thesaurus.Network;

/// <param name="Pending">How many changes it has not acknowledged.</param>
internal sealed record PartnerState(string Name, Instant SeenAt, long Pending);

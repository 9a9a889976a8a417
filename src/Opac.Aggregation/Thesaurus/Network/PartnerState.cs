using NodaTime;

namespace Opac.Aggregation.Thesaurus.Network;

/// <summary>What the centre knows of one partner.</summary>
/// <param name="LastSeenAt">When the partner last took part in an exchange.</param>
/// <param name="PendingChanges">How many changes the partner has not acknowledged.</param>
internal sealed record PartnerState(string Name, Instant LastSeenAt, long PendingChanges);

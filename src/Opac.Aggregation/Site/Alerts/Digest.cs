using NodaTime;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Site.Alerts;

/// <summary>One mail's content.</summary>
/// <param name="Id">The message's, which a repeat after a crash has too.</param>
/// <param name="Listed">The best of its records.</param>
/// <param name="Troubles">Why records may be missing.</param>
internal sealed record Digest(string Id, Instant CreatedAt, Subscription Subscription, long Total, IReadOnlyList<Notification> Listed, IReadOnlyList<LocalizableText> Troubles);

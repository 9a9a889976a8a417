using NodaTime;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Site.Alerts;

/// <summary>The content of one mail that tells a user of new records.</summary>
/// <param name="Id">The message's id. A digest that is sent again after a crash has the same one.</param>
/// <param name="Total">The number of all its records.</param>
/// <param name="Listed">The best of its records, which the mail shows.</param>
/// <param name="Warnings">Why records may be missing.</param>
internal sealed record Digest(
    string Id,
    Instant CreatedAt,
    Subscription Subscription,
    long Total,
    IReadOnlyList<Notification> Listed,
    IReadOnlyList<LocalizableText> Warnings
);

using System.Security.Cryptography;
using NodaTime;
using Opac.Aggregation.Site.Settings;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Site.Alerts;

/// <summary>How one user is told.</summary>
internal sealed record Subscription
{
    private static readonly LocalTime Morning = new(7, 0);

    public long UserId { get; init; }

    public Frequency Frequency { get; init; }

    public DigestFormat Format { get; init; }

    /// <summary>An id of the tz database.</summary>
    public string Zone { get; init; } = "UTC";

    /// <summary>A language tag; empty for the site's first.</summary>
    public string Language { get; init; } = "";

    public Instant DueAt { get; init; }

    public string FeedSecret { get; init; } = NewSecret();

    public string UnsubscribeSecret { get; init; } = NewSecret();

    public DateTimeZone TimeZone => DateTimeZoneProviders.Tzdb.GetZoneOrNull(Zone) ?? DateTimeZone.Utc;

    public static string NewSecret() => RandomNumberGenerator.GetHexString(40, lowercase: true);

    /// <summary>The next morning, Monday morning or first of a month.</summary>
    public Instant NextAfter(Instant time) => Enumerable.Range(0, 33).Select(time.InZone(TimeZone).Date.PlusDays)
        .Where(day => Frequency switch { Frequency.Week => day.DayOfWeek == IsoDayOfWeek.Monday, Frequency.Month => day.Day == 1, _ => true })
        .Select(day => day.At(Morning).InZoneLeniently(TimeZone).ToInstant()).First(morning => morning > time);

    public Localizer TextsIn(SiteSettings site) => site.Languages.Find(Language) ?? site.Languages.Offered[0].Texts;
}

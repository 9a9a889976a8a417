using NodaTime;
using Opac.Aggregation.Site.Accounts;
using Opac.Aggregation.Site.Settings;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Site.Alerts;

/// <summary>How and when one user is told of new records. It is a row of <c>subscriptions</c>.</summary>
internal sealed record Subscription
{
    private static readonly LocalTime SendingTime = new(7, 0);

    public long UserId { get; init; }

    public Frequency Frequency { get; init; }

    public DigestFormat Format { get; init; }

    /// <summary>The id of the user's time zone in the tz database.</summary>
    public string Zone { get; init; } = "UTC";

    /// <summary>The tag of the digests' language. If it is empty, the site's first language is used.</summary>
    public string Language { get; init; } = "";

    /// <summary>When the next digest is due.</summary>
    public Instant DueAt { get; init; }

    public string FeedSecret { get; init; } = AddressSecret.Create();

    public string UnsubscribeSecret { get; init; } = AddressSecret.Create();

    public DateTimeZone TimeZone => DateTimeZoneProviders.Tzdb.GetZoneOrNull(Zone) ?? DateTimeZone.Utc;

    /// <summary>
    /// Finds when a digest is next due: on the next morning, Monday morning or first morning of a month, in the user's
    /// time zone.
    /// </summary>
    public Instant NextDueAfter(Instant time)
    {
        var zone = TimeZone;
        for (var day = time.InZone(zone).Date; ; day = day.PlusDays(1))
        {
            var morning = day.At(SendingTime).InZoneLeniently(zone).ToInstant();
            if (IsSendingDay(day) && morning > time)
            {
                return morning;
            }
        }
    }

    public Localizer GetLocalizer(SiteSettings site) =>
        site.Languages.Find(Language) ?? site.Languages.Offered[0].Localizer;

    private bool IsSendingDay(LocalDate day) =>
        Frequency switch
        {
            Frequency.Week => day.DayOfWeek == IsoDayOfWeek.Monday,
            Frequency.Month => day.Day == 1,
            _ => true,
        };
}

using NodaTime;
using Opac.Aggregation.Site.Accounts;
using Opac.Aggregation.Storage;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Site.Alerts;

/// <summary>Thread-safe.</summary>
internal sealed class SubscriptionStore(SiteDatabase database)
{
    /// <summary>One is made on first use, in the server's time zone.</summary>
    /// <param name="language">For a new one.</param>
    public Subscription Of(User user, string language = "")
    {
        if (Find("user_id = @key", user.Id) is null)
        {
            var zone = DateTimeZoneProviders.Tzdb.GetZoneOrNull(TimeZoneInfo.Local.Id)?.Id.Replace("Etc/UTC", "UTC") ?? "UTC";
            Write(new Subscription { UserId = user.Id, Language = language, Zone = zone }, "NOTHING");
        }

        return Find("user_id = @key", user.Id)!;
    }

    public Subscription? WithFeed(string secret) => Find("feed_secret = @key", secret);

    public Subscription? WithUnsubscribeLink(string secret) => Find("unsubscribe_secret = @key", secret);

    /// <exception cref="RequestException">Its zone is unknown.</exception>
    public void Save(Subscription changed) => Write(
        DateTimeZoneProviders.Tzdb.GetZoneOrNull(changed.Zone) is null ? throw new RequestException(LocalizableText.Of("There is no time zone '{0}'.", CleanText.Excerpt(changed.Zone))) : changed,
        """
        UPDATE SET frequency = @frequency, format = @format, zone = @Zone, language = @Language, feed_secret = @FeedSecret,
        due_at = CASE WHEN subscriptions.frequency = @frequency AND subscriptions.zone = @Zone THEN subscriptions.due_at ELSE @due END
        """);

    private Subscription? Find(string condition, object key) => database.List<Subscription>($"SELECT * FROM subscriptions WHERE {condition}", new { key }).FirstOrDefault();

    private void Write(Subscription one, string onConflict) => database.Execute(
        $"INSERT INTO subscriptions VALUES (@UserId, @frequency, @format, @Zone, @Language, @due, @FeedSecret, @UnsubscribeSecret) ON CONFLICT (user_id) DO {onConflict}",
        new { one.UserId, frequency = $"{one.Frequency}", format = $"{one.Format}", one.Zone, one.Language, due = one.NextAfter(database.Now), one.FeedSecret, one.UnsubscribeSecret });
}

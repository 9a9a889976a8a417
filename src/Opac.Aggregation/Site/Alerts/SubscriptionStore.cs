using NodaTime;
using Opac.Aggregation.Site.Accounts;
using Opac.Aggregation.Storage;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Site.Alerts;

/// <summary>Stores each user's <see cref="Subscription"/>. It is thread-safe.</summary>
internal sealed class SubscriptionStore(SiteDatabase database)
{
    /// <summary>Reads a user's subscription. It is created on first use, in the server's time zone.</summary>
    /// <param name="language">The language of the subscription, if it has to be created.</param>
    public Subscription GetOrCreate(User user, string language = "")
    {
        if (FindByUser(user) is null)
        {
            var subscription = new Subscription
            {
                UserId = user.Id,
                Language = language,
                Zone = GetServerZone(),
            };
            Insert(subscription, onConflict: "DO NOTHING");
        }

        return FindByUser(user)!;
    }

    public Subscription? FindByUser(User user) => FindWhere("user_id = @key", user.Id);

    public Subscription? FindByFeedSecret(string secret) => FindWhere("feed_secret = @key", secret);

    public Subscription? FindByUnsubscribeSecret(string secret) => FindWhere("unsubscribe_secret = @key", secret);

    /// <summary>
    /// Saves a subscription. Its next digest is rescheduled only if the frequency or the zone changes. It keeps
    /// its stored secrets, so that a request under way cannot bring back a feed's address that has just been replaced.
    /// </summary>
    /// <exception cref="RequestException">Its time zone is unknown.</exception>
    public void Save(Subscription subscription)
    {
        const string Update = """
            DO UPDATE SET
                frequency = @frequency, format = @format, zone = @Zone, language = @Language,
                due_at = CASE
                    WHEN subscriptions.frequency = @frequency AND subscriptions.zone = @Zone THEN subscriptions.due_at
                    ELSE @due
                END
            """;
        if (DateTimeZoneProviders.Tzdb.GetZoneOrNull(subscription.Zone) is null)
        {
            throw new RequestException(
                LocalizableText.Of("There is no time zone '{0}'.", CleanText.Excerpt(subscription.Zone))
            );
        }

        Insert(subscription, onConflict: Update);
    }

    /// <summary>Gives the user's feed a new address. The old one stops working.</summary>
    public void ReplaceFeedSecret(Subscription subscription)
    {
        const string Update = "UPDATE subscriptions SET feed_secret = @secret WHERE user_id = @UserId";
        database.Execute(Update, new { subscription.UserId, secret = AddressSecret.Create() });
    }

    private static string GetServerZone()
    {
        var zone = DateTimeZoneProviders.Tzdb.GetZoneOrNull(TimeZoneInfo.Local.Id);
        return zone?.Id.Replace("Etc/UTC", "UTC") ?? "UTC";
    }

    private Subscription? FindWhere(string condition, object key) =>
        database.List<Subscription>($"SELECT * FROM subscriptions WHERE {condition}", new { key }).FirstOrDefault();

    private void Insert(Subscription subscription, string onConflict)
    {
        var sql = $"""
            INSERT INTO subscriptions
            VALUES (@UserId, @frequency, @format, @Zone, @Language, @due, @FeedSecret, @UnsubscribeSecret)
            ON CONFLICT (user_id) {onConflict}
            """;
        var values = new
        {
            subscription.UserId,
            frequency = subscription.Frequency.ToString(),
            format = subscription.Format.ToString(),
            subscription.Zone,
            subscription.Language,
            due = subscription.NextDueAfter(database.Now),
            subscription.FeedSecret,
            subscription.UnsubscribeSecret,
        };
        database.Execute(sql, values);
    }
}

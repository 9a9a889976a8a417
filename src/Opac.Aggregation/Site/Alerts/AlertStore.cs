using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Site.Accounts;
using Opac.Aggregation.Storage;

namespace Opac.Aggregation.Site.Alerts;

/// <summary>What alerts keep in the site's database.</summary>
internal sealed class AlertStore(SiteDatabase database, UserStore users)
{
    public SiteDatabase Database => database;

    public AlertProfileStore Profiles { get; } = new(database);

    public SubscriptionStore Subscriptions { get; } = new(database);

    public Inbox Inbox { get; } = new(database);

    /// <summary>With the rights of this moment; null for a user who is gone or blocked.</summary>
    public Caller? Owner(long id) => users.Find(id) is { IsActive: true } user ? new SignedInCaller(user) : null;

    /// <summary>The mail server's reply to the user's waiting digest; empty where it was away, and null where none has failed.</summary>
    public string? MailTroubleOf(User user) => database.List<string?>("SELECT trouble FROM outbox WHERE user_id = @Id", new { user.Id }).FirstOrDefault();
}

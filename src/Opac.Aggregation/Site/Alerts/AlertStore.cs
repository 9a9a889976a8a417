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

    public DeferralStore Deferrals { get; } = new(database);

    /// <summary>The previews that users are waiting for.</summary>
    public UserSlots Previews { get; } = new(slotsPerUser: 2);

    /// <summary>The polls that users have started by saving a profile.</summary>
    public UserSlots FirstPolls { get; } = new(slotsPerUser: 4);

    /// <summary>
    /// Finds the owner of a profile or a subscription, with the rights that they have at this moment.
    /// </summary>
    /// <returns>The owner, or null if the user is gone or blocked.</returns>
    public Caller? FindOwner(long userId) =>
        users.Find(userId) is { IsActive: true } user ? new SignedInCaller(user) : null;

    /// <summary>Says why the user's waiting digest could not be sent.</summary>
    /// <returns>
    /// The mail server's reply, an empty text if the server was down, or null if no digest has failed.
    /// </returns>
    public string? FindMailFailure(User user) =>
        database.List<string?>("SELECT trouble FROM outbox WHERE user_id = @Id", new { user.Id }).FirstOrDefault();
}

using Dapper;
using MimeKit;
using MimeKit.Utils;
using NodaTime;
using Opac.Aggregation.Searching;
using Opac.Aggregation.Site.Accounts;
using Opac.Aggregation.Site.Mail;

namespace Opac.Aggregation.Site.Alerts;

/// <summary>
/// One run that composes the digests that are due, and sends them. A digest is stored with its id and its records before it is sent, and leaves the outbox
/// only after the server has taken it. The caller holds the lock of alerts.
/// </summary>
internal sealed class Outbox(AlertStore store, SearchService search, Mailer mailer, Func<Digest, MimeMessage> write)
{
    public const int MostListed = 50;

    private readonly HashSet<string> tried = [];
    private bool isServerAway;

    public int Sent { get; private set; }

    public List<string> Troubles { get; } = [];

    /// <param name="isForced">Whether the frequency does not count.</param>
    /// <param name="isPatient">Whether a digest that has failed waits for its time.</param>
    public async Task RunAsync(bool isForced, bool isPatient, CancellationToken cancellation)
    {
        // A user has one digest in the outbox at most, so those that wait go first.
        await SendAsync(isPatient, cancellation);
        Compose(isForced, cancellation);
        await SendAsync(isPatient, cancellation);
    }

    private void Compose(bool isForced, CancellationToken cancellation)
    {
        var now = store.Database.Now;
        foreach (var due in store.Database.List<Subscription>(
            "SELECT * FROM subscriptions WHERE (@isForced OR due_at <= @now) AND user_id NOT IN (SELECT user_id FROM outbox)", new { isForced, now }))
        {
            cancellation.ThrowIfCancellationRequested();
            var isWanted = due.Format != DigestFormat.None && store.Owner(due.UserId)?.User?.ConfirmedEmail is not null;
            var values = new { due.UserId, now, next = due.NextAfter(now), id = MimeUtils.GenerateMessageId(mailer.Domain) };
            store.Database.Write(connection =>
            {
                connection.Execute("UPDATE subscriptions SET due_at = @next WHERE user_id = @UserId", values);
                return isWanted && connection.Execute(
                    "UPDATE notifications SET digest = @id WHERE user_id = @UserId AND digest IS NULL AND EXISTS (SELECT 1 FROM matches WHERE notification_id = id)", values) > 0
                    ? connection.Execute("INSERT INTO outbox VALUES (@UserId, @id, @now, 0, @now, NULL)", values)
                    : 0;
            });
        }
    }

    private async Task SendAsync(bool isPatient, CancellationToken cancellation)
    {
        using var session = mailer.Open();
        var waiting = store.Database.List<Waiting>("SELECT * FROM outbox WHERE NOT @isPatient OR next_try_at <= @Now ORDER BY attempts, created_at", new { isPatient, store.Database.Now });
        foreach (var one in waiting.Where(one => !isServerAway && tried.Add(one.MessageId)))
        {
            try
            {
                await SendAsync(one, session, cancellation);
            }
            catch (MailException fault)
            {
                // A server that is away is tried again soon, and an address that it refuses ever more rarely.
                var pause = Duration.FromMinutes(fault.IsAboutMessage ? Math.Min(24 * 60, 5 << Math.Min(one.Attempts, 10)) : 5);
                store.Database.Execute(
                    """
                    UPDATE outbox SET attempts = attempts + 1, trouble = @trouble WHERE user_id = @UserId;
                    UPDATE outbox SET next_try_at = @next WHERE user_id = @UserId OR (@isAway AND next_try_at < @next)
                    """,
                    new { one.UserId, next = store.Database.Now + pause, trouble = fault.IsAboutMessage ? fault.Reply : "", isAway = !fault.IsAboutMessage });
                isServerAway = !fault.IsAboutMessage;
                Troubles.Add(fault.IsAboutMessage ? $"The digest for {store.Owner(one.UserId)?.User} was refused: {fault.Reply}" : fault.Message);
            }
        }
    }

    // Rights, the address and the wish for mail are read now, since any may have changed while it waited.
    private async Task SendAsync(Waiting waiting, MailSession session, CancellationToken cancellation)
    {
        if (store.Owner(waiting.UserId) is not { User: { ConfirmedEmail: { } address } user } owner || store.Subscriptions.Of(user) is not { Format: not DigestFormat.None } subscription)
        {
            store.Database.Execute("UPDATE notifications SET digest = NULL WHERE user_id = @UserId AND digest = @MessageId; DELETE FROM outbox WHERE user_id = @UserId", waiting);
            return;
        }

        var ((total, listed), profiles) = (store.Inbox.Read(search, owner, 0, MostListed, waiting.MessageId), store.Profiles.Of(user));
        if (total > 0)
        {
            using var message = write(
                new Digest(waiting.MessageId, waiting.CreatedAt, subscription, total, listed, [.. profiles.SelectMany(profile => store.Profiles.TroublesOf(profile, search, owner))]));
            message.MessageId = waiting.MessageId;
            await session.SendAsync(address, message, cancellation);
            Sent++;
        }

        store.Database.Write(connection => connection.Execute("DELETE FROM outbox WHERE user_id = @UserId", waiting)
            + connection.Execute(
            "UPDATE profiles SET unlisted = unlisted - @Unlisted WHERE id = @Id", profiles.Where(profile => profile.Unlisted > 0).Select(one => new { one.Id, one.Unlisted })));
    }

    private sealed record Waiting
    {
        public long UserId { get; init; }

        public string MessageId { get; init; } = "";

        public Instant CreatedAt { get; init; }

        public int Attempts { get; init; }
    }
}

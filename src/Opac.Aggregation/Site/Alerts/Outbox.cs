using Dapper;
using MimeKit;
using MimeKit.Utils;
using NodaTime;
using Opac.Aggregation.Searching;
using Opac.Aggregation.Site.Accounts;
using Opac.Aggregation.Site.Mail;
using Opac.Aggregation.Storage;

namespace Opac.Aggregation.Site.Alerts;

/// <summary>
/// One run that composes the digests that are due, and sends them. A digest is stored with its id and its records
/// before it is sent, and leaves the outbox only after the mail server has taken it. The caller holds the alerts lock.
/// </summary>
internal sealed class Outbox(
    AlertStore store,
    SearchService search,
    Mailer mailer,
    Func<Digest, MimeMessage> createMessage
)
{
    /// <summary>How many records a digest lists. It links to the others.</summary>
    public const int MaxListed = 50;

    private const int MinRetryMinutes = 5;
    private const int MaxRetryMinutes = 24 * 60;
    private const int MaxRetryDoublings = 10;
    private const int MaxDaysInMonth = 31;

    // A user who is catching up gets what there is once their digest is this late.
    private static readonly Duration MaxDeferral = Duration.FromDays(1);

    private readonly HashSet<string> triedMessageIds = [];
    private bool isServerDown;

    public int SentCount { get; private set; }

    /// <summary>Why digests could not be sent.</summary>
    public List<string> Failures { get; } = [];

    /// <param name="isForced">Whether digests are composed even if they are not due.</param>
    /// <param name="honoursRetryDelay">Whether a digest that has failed waits until its next try is due.</param>
    /// <param name="deferredUsers">The users who are still catching up, and whose digests wait for that.</param>
    public async Task RunAsync(
        bool isForced,
        bool honoursRetryDelay,
        IReadOnlySet<long> deferredUsers,
        CancellationToken cancellation
    )
    {
        // A user has at most one digest in the outbox, so the waiting ones have to leave before new ones are composed.
        await SendWaitingAsync(honoursRetryDelay, cancellation);
        ComposeDue(isForced, deferredUsers, cancellation);
        await SendWaitingAsync(honoursRetryDelay, cancellation);
    }

    private void ComposeDue(bool isForced, IReadOnlySet<long> deferredUsers, CancellationToken cancellation)
    {
        var now = store.Database.Now;
        foreach (var subscription in ListDue(isForced, now))
        {
            cancellation.ThrowIfCancellationRequested();
            var waitsForMatches = deferredUsers.Contains(subscription.UserId) && now - subscription.DueAt < MaxDeferral;
            if (!waitsForMatches)
            {
                Compose(subscription, now);
            }
        }
    }

    /// <summary>Lists the subscriptions that are due, and have no digest in the outbox.</summary>
    private List<Subscription> ListDue(bool isForced, Instant now)
    {
        // A digest that is due more than its period ahead was scheduled under a clock that was ahead.
        const string SelectDue = """
            SELECT * FROM subscriptions
            WHERE user_id NOT IN (SELECT user_id FROM outbox) AND (
                @isForced
                OR due_at <= @now
                OR due_at > CASE frequency WHEN @month THEN @inMonth WHEN @week THEN @inWeek ELSE @inDay END
            )
            """;
        var latestNow = now + ClockWatch.MaxDifference;
        var values = new
        {
            isForced,
            now,
            month = nameof(Frequency.Month),
            week = nameof(Frequency.Week),
            inMonth = latestNow + Duration.FromDays(MaxDaysInMonth),
            inWeek = latestNow + Duration.FromDays(NodaConstants.DaysPerWeek),
            inDay = latestNow + Duration.FromDays(1),
        };
        return store.Database.List<Subscription>(SelectDue, values);
    }

    /// <summary>
    /// Schedules the user's next digest, and puts their unmailed notifications into the outbox as one.
    /// </summary>
    private void Compose(Subscription subscription, Instant now)
    {
        const string Reschedule = "UPDATE subscriptions SET due_at = @next WHERE user_id = @UserId";
        const string ClaimNotifications = """
            UPDATE notifications SET digest = @id
            WHERE user_id = @UserId AND digest IS NULL AND EXISTS (SELECT 1 FROM matches WHERE notification_id = id)
            """;
        const string Enqueue = "INSERT INTO outbox VALUES (@UserId, @id, @now, 0, @now, NULL)";

        var getsMail =
            subscription.Format != DigestFormat.None
            && store.FindOwner(subscription.UserId)?.User?.ConfirmedEmail is not null;
        var values = new
        {
            subscription.UserId,
            now,
            next = subscription.NextDueAfter(now),
            id = MimeUtils.GenerateMessageId(mailer.Domain),
        };
        store.Database.Write(connection =>
        {
            connection.Execute(Reschedule, values);
            if (!getsMail)
            {
                return;
            }

            var notificationCount = connection.Execute(ClaimNotifications, values);
            if (notificationCount > 0)
            {
                connection.Execute(Enqueue, values);
            }
        });
    }

    /// <summary>
    /// Tries each waiting digest at most once in a run, and stops when the server turns out to be down.
    /// </summary>
    private async Task SendWaitingAsync(bool honoursRetryDelay, CancellationToken cancellation)
    {
        const string SelectWaiting = """
            SELECT * FROM outbox
            WHERE NOT @honoursRetryDelay OR next_try_at <= @now OR next_try_at > @latest
            ORDER BY attempts, created_at
            """;
        using var session = mailer.OpenSession();

        // A try that is further ahead than any is ever put off was scheduled under a clock that was ahead.
        var now = store.Database.Now;
        var values = new
        {
            honoursRetryDelay,
            now,
            latest = now + Duration.FromMinutes(MaxRetryMinutes) + ClockWatch.MaxDifference,
        };
        foreach (var waiting in store.Database.List<WaitingDigest>(SelectWaiting, values))
        {
            if (isServerDown || !triedMessageIds.Add(waiting.MessageId))
            {
                continue;
            }

            try
            {
                await SendAsync(waiting, session, cancellation);
            }
            catch (MailException exception)
            {
                ScheduleRetry(waiting, exception);
                isServerDown = !exception.IsAboutMessage;
                Failures.Add(DescribeFailure(waiting, exception));
            }
        }
    }

    private async Task SendAsync(WaitingDigest waiting, MailSession session, CancellationToken cancellation)
    {
        // The user's rights, address and wish for mail are read again, because any may have changed during the wait.
        var owner = store.FindOwner(waiting.UserId);
        if (owner?.User is not { ConfirmedEmail: { } address } user)
        {
            Discard(waiting);
            return;
        }

        var subscription = store.Subscriptions.GetOrCreate(user);
        if (subscription.Format == DigestFormat.None)
        {
            Discard(waiting);
            return;
        }

        var (total, listed) = store.Inbox.Read(search, owner, offset: 0, MaxListed, waiting.MessageId);
        var profiles = store.Profiles.ListFor(user);
        if (total > 0)
        {
            var warnings = store.Profiles.GetWarnings(profiles, search, owner);
            var date = Instant.Min(waiting.CreatedAt, store.Database.Now);
            var digest = new Digest(waiting.MessageId, date, subscription, total, listed, warnings);
            using var message = createMessage(digest);
            message.MessageId = waiting.MessageId;
            await session.SendAsync(address, message, cancellation);
            SentCount++;
        }

        Complete(waiting, profiles);
    }

    /// <summary>Takes an unsent digest out of the outbox, and frees its notifications for a later one.</summary>
    private void Discard(WaitingDigest waiting)
    {
        const string ReleaseAndDelete = """
            UPDATE notifications SET digest = NULL WHERE user_id = @UserId AND digest = @MessageId;
            DELETE FROM outbox WHERE user_id = @UserId
            """;
        store.Database.Execute(ReleaseAndDelete, waiting);
    }

    /// <summary>Takes a digest out of the outbox, and deducts the unlisted matches of which it has told.</summary>
    private void Complete(WaitingDigest waiting, List<AlertProfile> profiles)
    {
        var reported = profiles
            .Where(profile => profile.Unlisted > 0)
            .Select(profile => new { profile.Id, profile.Unlisted });

        // If this failed by waiting too long for another writer, the digest would be sent again.
        store.Database.WriteUnlocked(connection =>
        {
            connection.Execute("DELETE FROM outbox WHERE user_id = @UserId", waiting);
            connection.Execute("UPDATE profiles SET unlisted = unlisted - @Unlisted WHERE id = @Id", reported);
        });
    }

    /// <summary>
    /// A server that is down is tried again soon, and until then it holds back all digests. A digest that the server
    /// rejects is tried ever more rarely.
    /// </summary>
    private void ScheduleRetry(WaitingDigest waiting, MailException exception)
    {
        const string Postpone = """
            UPDATE outbox SET attempts = attempts + 1, trouble = @reply WHERE user_id = @UserId;
            UPDATE outbox SET next_try_at = @next WHERE user_id = @UserId OR (@holdsBackAll AND next_try_at < @next)
            """;
        var doublings = exception.IsAboutMessage ? Math.Min(waiting.Attempts, MaxRetryDoublings) : 0;
        var delay = Duration.FromMinutes(Math.Min(MaxRetryMinutes, MinRetryMinutes << doublings));
        var values = new
        {
            waiting.UserId,
            next = store.Database.Now + delay,
            reply = exception.IsAboutMessage ? exception.Reply : "",
            holdsBackAll = !exception.IsAboutMessage,
        };
        store.Database.Execute(Postpone, values);
    }

    private string DescribeFailure(WaitingDigest waiting, MailException exception) =>
        exception.IsAboutMessage
            ? $"The digest for {store.FindOwner(waiting.UserId)?.User} was refused: {exception.Reply}"
            : exception.Message;

    /// <summary>A digest that has been composed and not yet sent. It is a row of <c>outbox</c>.</summary>
    private sealed record WaitingDigest
    {
        public long UserId { get; init; }

        public string MessageId { get; init; } = "";

        public Instant CreatedAt { get; init; }

        public int Attempts { get; init; }
    }
}

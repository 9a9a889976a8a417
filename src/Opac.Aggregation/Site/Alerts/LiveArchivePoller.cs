using System.Collections.Concurrent;
using System.Data;
using System.Data.Common;
using Dapper;
using NodaTime;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Searching;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Storage;

namespace Opac.Aggregation.Site.Alerts;

/// <summary>
/// One run that asks live archives for the profiles' hits. An archive's first complete answer is only remembered, as
/// the baseline. After that, each hit that has not been seen before is news.
/// </summary>
internal sealed class LiveArchivePoller(AlertStore store, SearchService search, TimeSpan interval, TimeProvider time)
{
    private const int MaxHits = ChangeLogMatcher.MaxMatches;

    private static readonly Duration RetryDelay = Duration.FromMinutes(30);
    private static readonly TimeSpan MaxPollTime = TimeSpan.FromMinutes(10);

    // An archive that is down is not asked again in this run, because it would cost its time-out for each profile.
    private readonly ConcurrentDictionary<string, TargetOutcome> outagesByArchive = new();
    private long matchCount;

    /// <summary>One message for each archive that did not answer.</summary>
    public IEnumerable<string> Failures => outagesByArchive.Values.Select(outcome => outcome.Sentence);

    /// <summary>The users whose time ran out, so that some of their profiles are left for the next run.</summary>
    public List<long> DeferredUsers { get; } = [];

    /// <param name="isForced">Whether profiles that are not due are polled too.</param>
    /// <returns>The number of matches.</returns>
    public async Task<long> RunAsync(bool isForced, CancellationToken cancellation)
    {
        if (search.Archives.Any(archive => archive.Definition.IsLive))
        {
            var profiles = isForced
                ? store.Profiles.ListAllForPoll()
                : store.Profiles.ListDueForPoll(Duration.FromTimeSpan(interval));
            DeferredUsers.AddRange(await new PollingRound(PollAsync, time).RunAsync(profiles, cancellation));
        }

        return matchCount;
    }

    /// <summary>Polls all of a profile's live archives at once, and schedules its next poll.</summary>
    public async Task PollAsync(AlertProfile profile, CancellationToken cancellation)
    {
        var delay = Duration.FromTimeSpan(interval);
        using var timeLimit = new CancellationTokenSource(MaxPollTime, time);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation, timeLimit.Token);
        string? warning;
        try
        {
            var requests = GetLiveRequests(profile);
            var successes = await Task.WhenAll(
                requests.Select(request => PollArchiveAsync(profile, request, stop.Token))
            );
            if (successes.Contains(false))
            {
                delay = Duration.Min(delay, RetryDelay);
            }

            // The warning of a cut expansion belongs to the change-log matcher, so a good poll does not clear it.
            warning = profile.Warning == PartialReason.ExpansionTruncated.ToString() ? profile.Warning : null;
        }
        catch (OpacException exception) when (exception is RequestException or QueryException)
        {
            warning = exception.Message;
        }
        catch (OperationCanceledException) when (timeLimit.IsCancellationRequested)
        {
            warning = $"A live archive took over {MaxPollTime.Minutes} minutes to list its hits. Narrow the query.";
        }

        ScheduleNextPoll(profile, delay, warning);
    }

    /// <summary>Makes one request for each live archive that the profile watches and its owner may search.</summary>
    private IEnumerable<SearchRequest> GetLiveRequests(AlertProfile profile)
    {
        if (
            store.FindOwner(profile.UserId) is not { } owner
            || profile.DecodedDefinition.CreateRequest(search, owner) is not { } request
        )
        {
            return [];
        }

        var liveIds = request.Targets.Where(id => search.GetArchive(id, request.Caller).Definition.IsLive);
        return liveIds.Select(id => request with { Targets = [id], BypassesCache = true });
    }

    /// <returns>False if the archive failed, so that it is worth asking again soon.</returns>
    private async Task<bool> PollArchiveAsync(
        AlertProfile profile,
        SearchRequest request,
        CancellationToken cancellation
    )
    {
        var queries = await new FormsExpander(search, cancellation).ExpandAsync(request);
        var (archive, expansion) = queries[0];
        var key = ArchiveKey.Of(archive.Definition);
        var result = search.ListAll(request);
        List<FoundRecord> hits = [];
        if (!outagesByArchive.TryGetValue(key, out var outcome))
        {
            // One hit more than the limit shows that the archive has too many.
            hits = await result.ReadAsync(cancellation).Take(MaxHits + 1).ToListAsync(cancellation);
            outcome = result.Outcomes[0];
        }

        if (outcome.FailureKind is FailureKind.Outage or FailureKind.TimeOut)
        {
            outagesByArchive[key] = outcome;
        }

        var matches = hits.Select(hit => new ProfileMatch(profile.Id, expansion.Query, hit.Record));
        var unseen = PrepareUnseen(profile, archive.Definition, matches);
        var poll = new Poll(profile, archive.Definition, hits.Count, unseen, outcome);
        store.Database.Write(connection => SavePoll(connection, poll));
        return outcome.FailureKind is null or FailureKind.Unanswerable;
    }

    private void SavePoll(DbConnection connection, Poll poll)
    {
        const string Upsert = """
            INSERT INTO polls VALUES (@Id, @key, @isComplete, @warning)
            ON CONFLICT (profile_id, target)
            DO UPDATE SET has_baseline = polls.has_baseline OR @isComplete, trouble = @warning
            """;
        if (!IsStillCurrent(connection, poll.Profile))
        {
            return;
        }

        var news = RememberHits(connection, poll);
        store.Inbox.Add(connection, poll.Target, news);
        Interlocked.Add(ref matchCount, news.Count);

        var values = new
        {
            poll.Profile.Id,
            key = ArchiveKey.Of(poll.Target),
            isComplete = poll.Outcome.FailureKind is null,
            warning = GetWarning(poll),
        };
        connection.Execute(Upsert, values);
    }

    // The profile may have been edited, paused or deleted while the archive was answering.
    private static bool IsStillCurrent(DbConnection connection, AlertProfile profile)
    {
        const string Count = """
            SELECT count(*) FROM profiles WHERE id = @Id AND definition = @Definition AND NOT is_paused
            """;
        return connection.ExecuteScalar<int>(Count, new { profile.Id, profile.Definition }) > 0;
    }

    /// <summary>Picks the matches that no earlier poll has given, and scores them if they will be news.</summary>
    private List<ProfileMatch> PrepareUnseen(
        AlertProfile profile,
        TargetDefinition target,
        IEnumerable<ProfileMatch> matches
    )
    {
        var key = ArchiveKey.Of(target);
        var seen = store.Database.Read(connection => ReadSeen(connection, profile, key));
        var unseen = matches.ExceptBy(seen, match => match.Record.Identifier).ToList();
        var isNews = unseen.Count > 0 && store.Database.Read(connection => HasBaseline(connection, profile, key));
        return isNews ? unseen.ConvertAll(match => match.WithScore(target.Language)) : unseen;
    }

    private static List<string> ReadSeen(IDbConnection connection, AlertProfile profile, string key)
    {
        const string Select = "SELECT identifier FROM seen WHERE profile_id = @Id AND target = @key";
        return connection.Query<string>(Select, new { profile.Id, key }).AsList();
    }

    private static bool HasBaseline(IDbConnection connection, AlertProfile profile, string key)
    {
        const string Select = "SELECT has_baseline FROM polls WHERE profile_id = @Id AND target = @key";
        return connection.ExecuteScalar<bool>(Select, new { profile.Id, key });
    }

    /// <summary>Marks all hits of a poll as seen.</summary>
    /// <returns>The matches that had not been seen, or none while there is no baseline.</returns>
    private static List<ProfileMatch> RememberHits(DbConnection connection, Poll poll)
    {
        if (poll.Unseen.Count == 0)
        {
            return [];
        }

        // Another poll of this profile may have been saved since this one looked.
        var key = ArchiveKey.Of(poll.Target);
        var seen = ReadSeen(connection, poll.Profile, key);
        var unseen = poll.Unseen.ExceptBy(seen, match => match.Record.Identifier).ToList();
        using var statements = new RepeatedStatements(connection);
        foreach (var match in unseen)
        {
            statements.Write("INSERT INTO seen VALUES (@p0, @p1, @p2)", poll.Profile.Id, key, match.Record.Identifier);
        }

        return HasBaseline(statements.Connection, poll.Profile, key) ? unseen : [];
    }

    private static string? GetWarning(Poll poll)
    {
        if (poll.HitCount > MaxHits)
        {
            return FormattableString.Invariant($"It has more than the limit of {MaxHits:N0} hits.");
        }

        // An archive that cannot be asked for some forms never can, and every digest would repeat that.
        return poll.Outcome.LacksOnlyForms ? null : poll.Outcome.Message;
    }

    private void ScheduleNextPoll(AlertProfile profile, Duration delay, string? warning)
    {
        const string Update = """
            UPDATE profiles SET next_poll_at = @next, trouble = @warning WHERE id = @Id AND definition = @Definition
            """;
        var next = store.Database.Now + delay;
        store.Database.Execute(
            Update,
            new
            {
                profile.Id,
                profile.Definition,
                warning,
                next,
            }
        );
    }

    /// <summary>What one archive answered for one profile.</summary>
    /// <param name="Unseen">The hits that no earlier poll had given.</param>
    private sealed record Poll(
        AlertProfile Profile,
        TargetDefinition Target,
        int HitCount,
        List<ProfileMatch> Unseen,
        TargetOutcome Outcome
    );
}

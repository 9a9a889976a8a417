using System.Collections.Concurrent;
using Dapper;
using NodaTime;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Searching;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Thesaurus.Expanding;

namespace Opac.Aggregation.Site.Alerts;

/// <summary>One run that asks live archives for profiles' hits. The first whole answer is only remembered; after it, what has not been seen is news.</summary>
internal sealed class LiveArchivePoller(AlertStore store, SearchService search, TimeSpan interval)
{
    private static readonly Duration PauseAfterTrouble = Duration.FromMinutes(30);

    // An archive that is away would cost its time-out for each profile.
    private readonly ConcurrentDictionary<string, TargetOutcome> away = new();
    private long matches;

    /// <summary>One for each archive that did not answer.</summary>
    public IEnumerable<string> Troubles => away.Values.Select(outcome => outcome.Sentence);

    /// <param name="isForced">Whether profiles that are not due are polled too.</param>
    /// <returns>The number of matches.</returns>
    public async Task<long> RunAsync(bool isForced, CancellationToken cancellation)
    {
        var due = !search.Archives.Any(archive => archive.Definition.IsLive) ? []
            : isForced ? store.Profiles.Active()
            : store.Database.List<AlertProfile>("SELECT * FROM profiles WHERE next_poll_at <= @Now AND NOT is_paused ORDER BY next_poll_at LIMIT 100000", new { store.Database.Now });
        foreach (var profile in due)
        {
            await PollAsync(profile, cancellation);
        }

        return matches;
    }

    public async Task PollAsync(AlertProfile profile, CancellationToken cancellation)
    {
        var (wait, trouble) = (Duration.FromTimeSpan(interval), profile.Trouble);
        try
        {
            var request = store.Owner(profile.UserId) is { } owner ? profile.Asked.RequestFor(search, owner) : null;
            var live = request?.Targets.Where(id => search.Named(id, request.Caller).Definition.IsLive) ?? [];
            var answered = await Task.WhenAll(live.Select(id => AskAsync(profile, request! with { Targets = [id], IsFresh = true }, cancellation)));
            (wait, trouble) = (answered.Contains(false) ? Duration.Min(wait, PauseAfterTrouble) : wait, trouble == Expansion.CutShort ? trouble : null);
        }
        catch (OpacException fault) when (fault is RequestException or QueryException)
        {
            trouble = fault.Message;
        }

        store.Database.Execute(
            "UPDATE profiles SET next_poll_at = @next, trouble = @trouble WHERE id = @Id AND definition = @Definition",
                new { profile.Id, profile.Definition, trouble, next = store.Database.Now + wait });
    }

    /// <returns>False when the archive failed.</returns>
    private async Task<bool> AskAsync(AlertProfile profile, SearchRequest request, CancellationToken cancellation)
    {
        var (archive, expansion) = search.Expand(request)[0];
        var (key, hits) = (AlertProfile.KeyOf(archive.Definition), search.List(request));
        var outcome = away.GetValueOrDefault(key);
        var found = outcome is null ? await hits.ReadAsync(cancellation).Take(ChangeLogMatcher.MostMatches + 1).ToListAsync(cancellation) : [];
        outcome ??= hits.Outcomes[0];
        if (outcome.FailureKind is FailureKind.Outage or FailureKind.TimeOut)
        {
            away[key] = outcome;
        }

        var trouble = found.Count > ChangeLogMatcher.MostMatches ? FormattableString.Invariant($"It has more than the limit of {ChangeLogMatcher.MostMatches:N0} hits.") : outcome.Message;
        store.Database.Write(connection =>
        {
            var values = new { profile.Id, profile.Definition, key, trouble, isWhole = outcome.FailureKind is null };
            // It may have been edited or deleted meanwhile.
            if (connection.ExecuteScalar<int>("SELECT count(*) FROM profiles WHERE id = @Id AND definition = @Definition AND NOT is_paused", values) == 0)
            {
                return;
            }

            var hasBaseline = connection.ExecuteScalar<bool>("SELECT has_baseline FROM polls WHERE profile_id = @Id AND target = @key", values);
            var unseen = found.FindAll(one =>
                connection.Execute("INSERT INTO seen VALUES (@Id, @key, @Identifier) ON CONFLICT DO NOTHING", new { profile.Id, key, one.Record.Identifier }) > 0 && hasBaseline);
            store.Inbox.Add(connection, archive.Definition, unseen.Select(one => new ProfileMatch(profile.Id, expansion.Query, one.Record)));
            Interlocked.Add(ref matches, unseen.Count);
            connection.Execute(
                """
                INSERT INTO polls VALUES (@Id, @key, @isWhole, @trouble)
                ON CONFLICT (profile_id, target) DO UPDATE SET has_baseline = polls.has_baseline OR @isWhole, trouble = @trouble
                """,
                values);
        });
        return outcome.FailureKind is null or FailureKind.Unanswerable;
    }
}

using Opac.Aggregation.Searching;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Aggregation.Site.Alerts;

/// <summary>
/// One run that matches the catalogues' new records against the profiles, and puts the matches into the inbox. A user
/// whose profiles take too long is left to the <see cref="DeferredMatcher"/>. Its caller holds the alerts lock.
/// </summary>
/// <param name="time">Measures what each user's profiles take.</param>
internal sealed class ChangeLogMatcher(AlertStore store, SearchService search, TimeProvider? time = null)
{
    /// <summary>How many matches one profile gets from one archive in one run. Further ones are only counted.</summary>
    public const int MaxMatches = 10_000;

    private readonly ProfileOwners owners = new(store);
    private readonly MatchingBudget budget = new(time ?? TimeProvider.System);

    /// <summary>Why catalogues could not be read.</summary>
    public List<string> Failures { get; } = [];

    private ProfileLoader Loader => new(store, search, owners, budget);

    /// <returns>The number of matches.</returns>
    public async Task<long> RunAsync(CancellationToken cancellation)
    {
        // The logs' heads are read before the profiles, so a profile that is saved meanwhile starts no earlier than
        // those heads, and misses nothing.
        var backlogs = FindBacklogs();
        var matchCount = 0L;
        foreach (var sameLanguage in backlogs.GroupBy(backlog => backlog.Target.Language))
        {
            var profiles = await LoadProfilesForAsync([.. sameLanguage], cancellation);
            foreach (var backlog in sameLanguage)
            {
                try
                {
                    matchCount += MatchBacklog(backlog, profiles, cancellation);
                }
                catch (OpacException exception)
                {
                    Failures.Add(exception.Message);
                }
            }
        }

        return matchCount;
    }

    /// <summary>Indexes all active profiles, with their queries expanded for the language of that catalogue.</summary>
    public Task<ActiveProfiles> LoadProfilesAsync(TargetDefinition catalogue, CancellationToken cancellation) =>
        Loader.LoadAsync(store.Profiles.ReadActive(), catalogue, cancellation);

    /// <summary>Loads the profiles that the backlogs of some catalogues of one language need.</summary>
    private async Task<ActiveProfiles> LoadProfilesForAsync(List<Backlog> backlogs, CancellationToken cancellation)
    {
        var needed = backlogs.Exists(backlog => backlog.HasChanges) ? store.Profiles.ReadActive().Where(IsNeeded) : [];
        return await Loader.LoadAsync(needed, backlogs[0].Target, cancellation);

        bool IsNeeded(AlertProfile profile) =>
            backlogs.Exists(backlog => !backlog.DeferredUsers.Contains(profile.UserId));
    }

    private List<Backlog> FindBacklogs()
    {
        var checkpoints = Checkpoint.ReadAll(store.Database);
        var backlogs = new List<Backlog>();
        foreach (var archive in search.Archives)
        {
            if (archive.Target is not IChangeFeed feed)
            {
                continue;
            }

            try
            {
                var key = ArchiveKey.Of(archive.Definition);
                var checkpoint = checkpoints.GetValueOrDefault(key) ?? new Checkpoint { Target = key };
                if (FindBacklog(archive.Definition, feed, checkpoint) is { } backlog)
                {
                    backlogs.Add(backlog);
                }
            }
            catch (OpacException exception)
            {
                Failures.Add(exception.Message);
            }
        }

        return backlogs;
    }

    /// <returns>What is left to do, or null if the log is empty or the checkpoint is at its head.</returns>
    private Backlog? FindBacklog(TargetDefinition target, IChangeFeed feed, Checkpoint checkpoint)
    {
        var head = feed.Mark;
        var last = feed.ChangeNumberAt(head) ?? 0;
        var isBehind = checkpoint.Number < last || checkpoint.Mark != head;
        if (last == 0 || !isBehind)
        {
            return null;
        }

        // A store that was deleted and filled again holds mostly what it held before, which is not news.
        var start = checkpoint with { Mark = head };
        var wasRefilled = checkpoint.Mark is not null && feed.ChangeNumberAt(checkpoint.Mark) is null;
        if (wasRefilled)
        {
            store.Database.Write(connection => DeferralStore.DeleteAll(connection, checkpoint.Target));
            start = start with { Number = last, Baseline = last };
        }

        var deferrals = store.Deferrals.ListInTurn().Where(deferral => deferral.Target == checkpoint.Target);
        return new Backlog(target, feed, start, last, [.. deferrals.Select(deferral => deferral.UserId)]);
    }

    /// <summary>
    /// Works through a backlog in batches. It commits at least once, so that the checkpoint moves on.
    /// </summary>
    /// <returns>The number of matches.</returns>
    private long MatchBacklog(Backlog backlog, ActiveProfiles profiles, CancellationToken cancellation)
    {
        var (target, feed, checkpoint, last, deferredUsers) = backlog;
        var eligibility = new ProfileEligibility(search, target, feed, profiles.DistinctMarks, checkpoint.Baseline);
        var collector = new MatchCollector(search, target, profiles, eligibility, owners, budget)
        {
            DeferredUsers = deferredUsers,
            MatchedUpTo = checkpoint.Number,
        };
        do
        {
            cancellation.ThrowIfCancellationRequested();

            // Changes from before the oldest profile started are news to nobody.
            var after = Math.Max(checkpoint.Number, eligibility.EarliestStart ?? last);
            var changes = after < last ? feed.ReadChangesAfter(after, last) : [];
            var reached = collector.CollectSome(changes, () => !cancellation.IsCancellationRequested);
            var next = checkpoint with { Number = reached ?? last };
            CommitBatch(collector, deferredUsers, checkpoint, next);
            checkpoint = next;
        } while (checkpoint.Number < last);

        return collector.MatchCount;
    }

    /// <summary>
    /// Stores a batch's matches, the deferrals of those whose budget has run out, and the checkpoint after the batch
    /// together, so that a crash loses nothing.
    /// </summary>
    private void CommitBatch(MatchCollector collector, HashSet<long> deferredUsers, Checkpoint before, Checkpoint after)
    {
        var newlyDeferred = budget.ExhaustedUsers.Except(deferredUsers).ToList();
        store.Database.Write(connection =>
        {
            collector.Store(connection, store.Inbox);
            DeferralStore.Add(connection, before.Target, newlyDeferred, before.Number);
            after.Save(connection);
        });
        deferredUsers.UnionWith(newlyDeferred);
    }

    /// <summary>The part of a catalogue's change log that is still to be matched.</summary>
    /// <param name="Start">Where this run starts. Its mark is the log's at <paramref name="Last"/>.</param>
    /// <param name="Last">The number of the last change that this run takes on.</param>
    /// <param name="DeferredUsers">The users who are further behind in this log.</param>
    private sealed record Backlog(
        TargetDefinition Target,
        IChangeFeed Feed,
        Checkpoint Start,
        long Last,
        HashSet<long> DeferredUsers
    )
    {
        public bool HasChanges => Start.Number < Last;
    }
}

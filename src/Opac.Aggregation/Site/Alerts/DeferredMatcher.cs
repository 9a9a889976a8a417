using Opac.Aggregation.Searching;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Aggregation.Site.Alerts;

/// <summary>
/// One run in which the users whom the <see cref="ChangeLogMatcher"/> has deferred take turns at catching up. It ends
/// after some seconds, so that the others' next run is not kept waiting. Its caller holds the alerts lock.
/// </summary>
internal sealed class DeferredMatcher(AlertStore store, SearchService search, TimeProvider time)
{
    private static readonly TimeSpan MaxRunTime = TimeSpan.FromSeconds(10);

    private readonly ProfileOwners owners = new(store);

    // A turn ends between two records, so that each one makes headway however slow the profiles are.
    private readonly MatchingBudget budget = new(time) { IsUnlimited = true };

    /// <summary>Why catalogues could not be read.</summary>
    public List<string> Failures { get; } = [];

    /// <summary>Lists the users who are behind in a catalogue that the site still has.</summary>
    public HashSet<long> ListDeferredUsers() => [.. ListTurns().Select(turn => turn.Deferral.UserId)];

    /// <returns>The number of matches.</returns>
    public async Task<long> RunAsync(CancellationToken cancellation)
    {
        var startTimestamp = time.GetTimestamp();
        var turns = new Queue<Turn>(ListTurns());
        var matchCount = 0L;
        while (turns.Count > 0)
        {
            var share = (MaxRunTime - time.GetElapsedTime(startTimestamp)) / turns.Count;
            if (share <= TimeSpan.Zero)
            {
                break;
            }

            try
            {
                matchCount += await TakeTurnAsync(turns.Dequeue(), share, cancellation);
            }
            catch (OpacException exception)
            {
                Failures.Add(exception.Message);
            }
        }

        return matchCount;
    }

    private IEnumerable<Turn> ListTurns() =>
        from deferral in store.Deferrals.ListInTurn()
        join archive in search.Archives on deferral.Target equals ArchiveKey.Of(archive.Definition)
        where archive.Target is IChangeFeed
        select new Turn(deferral, archive.Definition, (IChangeFeed)archive.Target);

    /// <returns>The number of matches.</returns>
    private async Task<long> TakeTurnAsync(Turn turn, TimeSpan share, CancellationToken cancellation)
    {
        var (deferral, target, feed) = turn;
        var checkpoint = Checkpoint.ReadAll(store.Database)[deferral.Target];
        if (feed.ChangeNumberAt(checkpoint.Mark!) is null)
        {
            // The store has been lost, so the numbers mean nothing. The deferral goes when it is filled again.
            return 0;
        }

        var startTimestamp = time.GetTimestamp();
        var loader = new ProfileLoader(store, search, owners, budget);
        var profiles = await loader.LoadAsync(store.Profiles.ListActiveOf(deferral.UserId), target, cancellation);
        var eligibility = new ProfileEligibility(search, target, feed, profiles.DistinctMarks, checkpoint.Baseline);
        var collector = new MatchCollector(search, target, profiles, eligibility, owners, budget)
        {
            CountsByProfile = DeferralStore.DecodeCounts(deferral),
            MatchedUpTo = deferral.Number,
        };

        var last = checkpoint.Number;
        var number = Math.Max(deferral.Number, eligibility.EarliestStart ?? last);
        do
        {
            var changes = number < last ? feed.ReadChangesAfter(number, last) : [];
            number = collector.CollectSome(changes, HasTimeLeft) ?? last;
            Commit(deferral, collector, number, isCaughtUp: number >= last);
        } while (number < last && HasTimeLeft());

        return collector.MatchCount;

        bool HasTimeLeft()
        {
            cancellation.ThrowIfCancellationRequested();
            return time.GetElapsedTime(startTimestamp) < share;
        }
    }

    /// <summary>Stores the matches together with how far they reach, so that a crash loses nothing.</summary>
    private void Commit(Deferral deferral, MatchCollector collector, long number, bool isCaughtUp) =>
        store.Database.Write(connection =>
        {
            collector.Store(connection, store.Inbox, deferral.UserId);
            if (isCaughtUp)
            {
                DeferralStore.Delete(connection, deferral);
            }
            else
            {
                DeferralStore.Advance(connection, deferral, number, collector.CountsByProfile);
            }
        });

    private sealed record Turn(Deferral Deferral, TargetDefinition Target, IChangeFeed Feed);
}

namespace Opac.Aggregation.Site.Alerts;

/// <summary>
/// Shares one run of polling among the users. They are served one after another, to spare the archives, but one whose
/// polls are slow goes on beside the next, and only for a limited time. Their other profiles stay due.
/// </summary>
/// <param name="poll">Polls one profile, and schedules its next poll.</param>
internal sealed class PollingRound(Func<AlertProfile, CancellationToken, Task> poll, TimeProvider time)
{
    private const int MaxUsersAtOnce = 4;

    private static readonly TimeSpan HeadStart = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan TimePerUser = TimeSpan.FromMinutes(1);

    /// <param name="profiles">The profiles, with the longest overdue first.</param>
    /// <returns>The users whose time ran out before all their profiles were polled.</returns>
    public async Task<List<long>> RunAsync(IEnumerable<AlertProfile> profiles, CancellationToken cancellation)
    {
        using var places = new SemaphoreSlim(MaxUsersAtOnce);
        var turnsByUser = new Dictionary<long, Task<bool>>();
        foreach (var ofOneUser in profiles.GroupBy(profile => profile.UserId))
        {
            // Every turn has to end before the places are disposed of, so only the turns heed a cancellation.
            await places.WaitAsync(CancellationToken.None);
            var turn = Task.Run(() => TakeTurnAsync(ofOneUser, places, cancellation), CancellationToken.None);
            turnsByUser[ofOneUser.Key] = turn;
            await WaitBrieflyAsync(turn);
            if (turn.IsFaulted || turn.IsCanceled)
            {
                break;
            }
        }

        await Task.WhenAll(turnsByUser.Values);
        return [.. turnsByUser.Where(pair => !pair.Value.Result).Select(pair => pair.Key)];
    }

    private static async Task WaitBrieflyAsync(Task turn) =>
        await turn.WaitAsync(HeadStart).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

    /// <returns>Whether all of the profiles were polled.</returns>
    private async Task<bool> TakeTurnAsync(
        IEnumerable<AlertProfile> profiles,
        SemaphoreSlim places,
        CancellationToken cancellation
    )
    {
        try
        {
            var startTimestamp = time.GetTimestamp();
            foreach (var profile in profiles)
            {
                cancellation.ThrowIfCancellationRequested();
                if (time.GetElapsedTime(startTimestamp) > TimePerUser)
                {
                    return false;
                }

                await poll(profile, cancellation);
            }

            return true;
        }
        finally
        {
            places.Release();
        }
    }
}

using System.Runtime.InteropServices;

namespace Opac.Aggregation.Site.Alerts;

/// <summary>
/// How much time each user's profiles may take in one run of matching. It grows with the number of records, so that a
/// large import alone exhausts nobody's. It is not thread-safe.
/// </summary>
internal sealed class MatchingBudget(TimeProvider time)
{
    private static readonly TimeSpan BaseTime = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan TimePerRecord = TimeSpan.FromMicroseconds(200);

    private readonly Dictionary<long, TimeSpan> spentByUser = [];
    private readonly HashSet<long> exhaustedUsers = [];
    private TimeSpan timePerUser = BaseTime;

    /// <summary>Whether time is only counted, and nobody's ever runs out.</summary>
    public bool IsUnlimited { get; init; }

    /// <summary>The users whose time has run out. They stay so for the rest of the run.</summary>
    public IReadOnlySet<long> ExhaustedUsers => exhaustedUsers;

    public void AddRecord() => timePerUser += TimePerRecord;

    /// <summary>Returns the timestamp that <see cref="Charge"/> takes once a piece of work is done.</summary>
    public long StartWork() => time.GetTimestamp();

    public void Charge(long userId, long startTimestamp)
    {
        ref var spent = ref CollectionsMarshal.GetValueRefOrAddDefault(spentByUser, userId, out _);
        spent += time.GetElapsedTime(startTimestamp);
        if (spent > timePerUser && !IsUnlimited)
        {
            exhaustedUsers.Add(userId);
        }
    }
}

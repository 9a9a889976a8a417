namespace Opac.Aggregation.Site.Alerts;

/// <summary>Limits how many pieces of one kind of work each user has under way on this node. Thread-safe.</summary>
internal sealed class UserSlots(int slotsPerUser)
{
    private readonly Lock sync = new();

    // A user's id is here once for each slot that they hold.
    private readonly List<long> holders = [];

    /// <summary>Takes a slot until the result is disposed, or returns null if the user has none left.</summary>
    public IDisposable? TryTake(long userId)
    {
        lock (sync)
        {
            if (holders.Count(holder => holder == userId) == slotsPerUser)
            {
                return null;
            }

            holders.Add(userId);
            return new Slot(this, userId);
        }
    }

    private void Release(long userId)
    {
        lock (sync)
        {
            holders.Remove(userId);
        }
    }

    private sealed class Slot(UserSlots slots, long userId) : IDisposable
    {
        public void Dispose() => slots.Release(userId);
    }
}

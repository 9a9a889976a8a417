namespace Opac.Aggregation.Searching.Sharing;

/// <summary>
/// Counts the processor time that each client has had while others wanted some too. Nobody saves time up by staying
/// away, and nobody pays later for the use of an idle server. It is not thread-safe.
/// </summary>
internal sealed class ClientShares
{
    // A newcomer starts this far behind those who are being served, so that a cheap search ends before it waits again.
    private static readonly TimeSpan HeadStart = TimeSpan.FromMilliseconds(50);

    private readonly Dictionary<string, TimeSpan> servedByClient = [];

    // No client counts as having had less than this.
    private TimeSpan floor;

    public TimeSpan ServedTo(string client) =>
        servedByClient.TryGetValue(client, out var served) && served > floor ? served : floor;

    /// <summary>Notes that no client who can go on has had less than this one.</summary>
    public void NoteTurnOf(string client)
    {
        var nextFloor = ServedTo(client) - HeadStart;
        if (nextFloor <= floor)
        {
            return;
        }

        floor = nextFloor;
        foreach (var (other, served) in servedByClient)
        {
            if (served <= floor)
            {
                servedByClient.Remove(other);
            }
        }
    }

    public void Charge(string client, TimeSpan time) => servedByClient[client] = ServedTo(client) + time;

    /// <summary>Forgets everybody, which is right once there is no work.</summary>
    public void Clear() => servedByClient.Clear();
}

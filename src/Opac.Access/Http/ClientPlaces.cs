namespace Opac.Access.Http;

/// <summary>
/// Counts the places that each client has in the <see cref="LoadShedder"/>, and keeps a reserve for those that have
/// none. Thread-safe.
/// </summary>
internal sealed class ClientPlaces(int reserveSize)
{
    private readonly Lock sync = new();
    private readonly Dictionary<string, int> countsByClient = [];
    private int reservedCount;

    /// <summary>Counts an ordinary place for a client. Disposing of the result gives it up.</summary>
    public IDisposable Count(string client, IDisposable lease)
    {
        lock (sync)
        {
            countsByClient[client] = countsByClient.GetValueOrDefault(client) + 1;
        }

        return new Place(this, client, lease);
    }

    /// <returns>A place to dispose of, or null if the client has one already or the reserve is used up.</returns>
    public IDisposable? TryTakeReserved(string client)
    {
        lock (sync)
        {
            if (reservedCount == reserveSize || !countsByClient.TryAdd(client, 1))
            {
                return null;
            }

            reservedCount++;
            return new Place(this, client, lease: null);
        }
    }

    private void Release(string client, bool isReserved)
    {
        lock (sync)
        {
            countsByClient[client]--;
            if (countsByClient[client] == 0)
            {
                countsByClient.Remove(client);
            }

            if (isReserved)
            {
                reservedCount--;
            }
        }
    }

    /// <param name="lease">The ordinary place, or null for one of the reserve.</param>
    private sealed class Place(ClientPlaces owner, string client, IDisposable? lease) : IDisposable
    {
        public void Dispose()
        {
            owner.Release(client, isReserved: lease is null);
            lease?.Dispose();
        }
    }
}

namespace Opac.Targets.Z3950;

/// <summary>Keeps a server's idle connections, since opening one costs two round trips. It is thread-safe.</summary>
internal sealed class ConnectionPool : IDisposable
{
    // Servers license few connections, and drop idle ones without notice.
    private static readonly TimeSpan MaxIdleTime = TimeSpan.FromMinutes(1);
    private static readonly TimeSpan SweepInterval = MaxIdleTime / 2;

    private readonly Lock sync = new();
    private readonly List<Z3950Connection> idle = [];
    private Timer? sweeper;
    private bool isDisposed;

    /// <summary>Takes the connection that holds a query's result set, or else the one that was used last.</summary>
    /// <returns>Null if no connection is idle.</returns>
    public Z3950Connection? Take(string query)
    {
        lock (sync)
        {
            var chosen = idle.Find(connection => connection.ResultSet?.Query == query) ?? idle.LastOrDefault();
            if (chosen is not null)
            {
                idle.Remove(chosen);
            }

            return chosen;
        }
    }

    /// <summary>Keeps a connection for a later request, or closes it if the pool has been disposed.</summary>
    public void Return(Z3950Connection connection)
    {
        lock (sync)
        {
            if (isDisposed)
            {
                connection.Close();
                return;
            }

            connection.IdleSince = Environment.TickCount64;
            idle.Add(connection);
            sweeper ??= StartSweeper();
        }
    }

    public void Dispose()
    {
        lock (sync)
        {
            isDisposed = true;
            sweeper?.Dispose();
            CloseIdleBefore(long.MaxValue);
        }
    }

    private Timer StartSweeper()
    {
        // The timer outlives the first request, and must not keep that request's context alive.
        using (ExecutionContext.SuppressFlow())
        {
            return new Timer(_ => CloseExpired(), state: null, SweepInterval, SweepInterval);
        }
    }

    private void CloseExpired()
    {
        lock (sync)
        {
            CloseIdleBefore(Environment.TickCount64 - (long)MaxIdleTime.TotalMilliseconds);
        }
    }

    private void CloseIdleBefore(long tickCount)
    {
        foreach (var connection in idle.FindAll(connection => connection.IdleSince < tickCount))
        {
            connection.Close();
            idle.Remove(connection);
        }
    }
}

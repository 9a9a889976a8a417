namespace Opac.Targets.Z3950;

/// <summary>Keeps a server's idle connections, since opening one costs two round trips. Thread-safe.</summary>
internal sealed class ConnectionPool : IDisposable
{
    // Servers license few connections, and drop idle ones without notice.
    private static readonly TimeSpan LongestIdle = TimeSpan.FromMinutes(1);

    private readonly List<Z3950Connection> idle = [];
    private readonly Timer sweeper;
    private bool isClosed;

    public ConnectionPool() => sweeper = new Timer(_ => Close(Environment.TickCount64 - (long)LongestIdle.TotalMilliseconds), null, LongestIdle / 2, LongestIdle / 2);

    /// <summary>Prefers the connection that holds the query's result set.</summary>
    public Z3950Connection? Take(string query)
    {
        lock (idle)
        {
            var chosen = idle.Find(connection => connection.ResultSet?.Query == query) ?? idle.LastOrDefault();
            return chosen is not null && idle.Remove(chosen) ? chosen : null;
        }
    }

    public void Return(Z3950Connection connection)
    {
        lock (idle)
        {
            connection.IdleSince = Environment.TickCount64;
            idle.Add(connection);
            Close(isClosed ? long.MaxValue : long.MinValue);
        }
    }

    public void Dispose()
    {
        isClosed = true;
        sweeper.Dispose();
        Close(long.MaxValue);
    }

    private void Close(long idleBefore)
    {
        lock (idle)
        {
            idle.FindAll(connection => connection.IdleSince < idleBefore).ForEach(connection => connection.Close());
            idle.RemoveAll(connection => connection.IdleSince < idleBefore);
        }
    }
}

using System.IO.Hashing;
using Dapper;
using Microsoft.Data.Sqlite;
using NodaTime;
using Opac.Aggregation.Records;

namespace Opac.Targets.Catalogue.Store;

/// <summary>What an import does to a catalogue, net of records that it holds twice.</summary>
internal sealed record ChangeCounts
{
    public long Added { get; set; }

    public long Changed { get; set; }

    public long Unchanged { get; set; }

    public long Deleted { get; set; }
}

/// <summary>An import holds one identifier again.</summary>
/// <param name="Place">What the caller gave for the earlier record.</param>
/// <param name="Replaced">The earlier record, where the two differ.</param>
internal sealed record Repeat(long Place, Record? Replaced);

/// <summary>One import's transaction. The caller holds the catalogue's lock. Disposing it without a commit leaves the store as it was.</summary>
internal sealed class StoreWriter : IDisposable
{
    private const int PageLength = 4096;

    private readonly SqliteConnection connection;
    private readonly SqliteTransaction transaction;
    private readonly Statement addRecord, findRecord, moveRecord, addChange;
    private readonly Dictionary<long, long[]> placesByArrival = [];
    private readonly LogMark start;
    private long lastNumber;

    public StoreWriter(SqliteConnection connection)
    {
        this.connection = connection;
        connection.Execute("PRAGMA synchronous = FULL; PRAGMA wal_autocheckpoint = 0; PRAGMA cache_size = -65536");
        transaction = connection.BeginTransaction();
        Log = new ChangeLog(connection);
        start = Log.Head;
        lastNumber = start.Number;
        connection.Execute("DELETE FROM changes WHERE number IN (SELECT replaces FROM changes WHERE replaces IS NOT NULL)");
        addRecord = new Statement(connection, "INSERT OR IGNORE INTO records (identifier, number, arrived, hash) VALUES (?1, ?2, ?2, ?3)");
        findRecord = new Statement(connection, "SELECT number, arrived, hash FROM records WHERE identifier = ?1");
        moveRecord = new Statement(connection, "UPDATE records SET number = ?2, hash = ?3 WHERE identifier = ?1");
        addChange = new Statement(connection, "INSERT INTO changes (number, identifier, arrived, replaces, body) VALUES (?1, ?2, ?3, ?4, ?5)");
    }

    /// <summary>The log with this import's changes.</summary>
    public ChangeLog Log { get; }

    public ChangeCounts Counts { get; } = new();

    /// <summary>Adds or replaces a record. Of two with one identifier in one import, the later stays.</summary>
    /// <param name="place">Where it comes from, in the caller's own numbering; not 0.</param>
    public Repeat? Put(string identifier, byte[] body, long place)
    {
        var hash = XxHash128.Hash(body);
        if (addRecord.Run(identifier, lastNumber + 1, hash) == 1)
        {
            addChange.Run(++lastNumber, identifier, lastNumber, null, body);
            PlaceOf(lastNumber) = place;
            Counts.Added++;
            return null;
        }

        var (number, arrived, storedHash) = Stored(identifier);
        var (earlierPlace, isSame) = (PlaceOf(arrived), storedHash.AsSpan().SequenceEqual(hash));
        if (earlierPlace != 0)
        {
            var repeat = new Repeat(earlierPlace, isSame ? null : Log.Find(identifier));
            if (!isSame)
            {
                Undo(identifier, number, arrived);
                Put(identifier, body, place);
            }

            return repeat;
        }

        PlaceOf(arrived) = place;
        if (isSame)
        {
            Counts.Unchanged++;
            return null;
        }

        addChange.Run(++lastNumber, identifier, arrived, number, body);
        moveRecord.Run(identifier, lastNumber, hash);
        Counts.Changed++;
        return null;
    }

    /// <summary>Does nothing for a record that does not exist.</summary>
    public void Delete(string identifier)
    {
        if (Log.Find(identifier) is null)
        {
            return;
        }

        var (number, arrived, _) = Stored(identifier);
        if (PlaceOf(arrived) != 0)
        {
            Undo(identifier, number, arrived);
            Delete(identifier);
            return;
        }

        addChange.Run(++lastNumber, identifier, arrived, number, null);
        Counts.Deleted += connection.Execute("DELETE FROM records WHERE identifier = @identifier", new { identifier });
    }

    /// <summary>Deletes every record that was not put, and is not spared.</summary>
    public void DeleteOthers(IReadOnlySet<string> spared, CancellationToken cancellation)
    {
        var before = lastNumber;
        using (var older = new Statement(connection, "SELECT identifier, number, arrived FROM records WHERE number <= ?1"))
        using (var rows = older.Read(start.Number))
        {
            while (rows.Read())
            {
                cancellation.ThrowIfCancellationRequested();
                if (PlaceOf(rows.GetInt64(2)) == 0 && !spared.Contains(rows.GetString(0)))
                {
                    addChange.Run(++lastNumber, rows.GetString(0), rows.GetInt64(2), rows.GetInt64(1), null);
                }
            }
        }

        Counts.Deleted += connection.Execute("DELETE FROM records WHERE identifier IN (SELECT identifier FROM changes WHERE number > @before AND body IS NULL)", new { before });
    }

    public void SetSourceVersion(string version) => connection.Execute("INSERT OR REPLACE INTO source VALUES (1, @version)", new { version });

    public void SetHarvestState(string json) => connection.Execute("INSERT OR REPLACE INTO harvest VALUES (1, @json)", new { json });

    /// <summary>Ends this import's part of the log.</summary>
    public void Seal()
    {
        if (Counts.Added + Counts.Changed + Counts.Deleted > 0)
        {
            connection.Execute("INSERT INTO imports VALUES (@lastNumber, @token, '')", new { lastNumber, token = Guid.NewGuid().ToString("N") });
        }
    }

    public void Commit(IClock clock)
    {
        transaction.Commit();
        try
        {
            new DatedLog(connection, clock.GetCurrentInstant()).Stamp();
        }
        catch (SqliteException)
        {
            // It has taken effect, and the next import gives it a time.
        }
    }

    public void Dispose()
    {
        foreach (var statement in new[] { addRecord, findRecord, moveRecord, addChange })
        {
            statement.Dispose();
        }

        try
        {
            transaction.Dispose();
            connection.Execute("PRAGMA cache_size = -2000; PRAGMA wal_checkpoint(TRUNCATE)");
        }
        catch (SqliteException)
        {
            // The disk is full, or SQLite has rolled back by itself. What is committed is safe in the write-ahead log.
        }

        connection.Dispose();
    }

    private (long Number, long Arrived, byte[] Hash) Stored(string identifier)
    {
        using var row = findRecord.Read(identifier);
        row.Read();
        return (row.GetInt64(0), row.GetInt64(1), (byte[])row.GetValue(2));
    }

    // Without this, a file that holds two versions of a record would change that record at every import.
    private void Undo(string identifier, long number, long arrived)
    {
        PlaceOf(arrived) = 0;
        if (number <= start.Number)
        {
            Counts.Unchanged--;
        }
        else if (connection.ExecuteScalar<long?>("DELETE FROM changes WHERE number = @number RETURNING replaces", new { number }) is { } previous)
        {
            moveRecord.Run(identifier, previous, XxHash128.Hash(connection.QuerySingle<byte[]>("SELECT body FROM changes WHERE number = @previous", new { previous })));
            Counts.Changed--;
        }
        else
        {
            connection.Execute("DELETE FROM records WHERE identifier = @identifier", new { identifier });
            Counts.Added--;
        }
    }

    private ref long PlaceOf(long arrived)
    {
        if (!placesByArrival.TryGetValue(arrived / PageLength, out var page))
        {
            placesByArrival[arrived / PageLength] = page = new long[PageLength];
        }

        return ref page[arrived % PageLength];
    }
}

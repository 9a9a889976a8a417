using System.Data.Common;
using System.IO.Hashing;
using Dapper;
using Microsoft.Data.Sqlite;
using NodaTime;
using Npgsql;
using Opac.Aggregation.Storage;

namespace Opac.Targets.Catalogue.Store;

/// <summary>One import's transaction. Disposing it without a commit leaves the store as it was.</summary>
internal sealed class StoreWriter : IDisposable
{
    private const int PageLength = 4096;

    private readonly DbConnection connection;
    private readonly DbTransaction? transaction;
    private readonly RecordRows rows = null!;
    private readonly Dictionary<long, long[]> placesByArrival = [];
    private readonly LogMark start;
    private long lastNumber;

    /// <param name="waiting">Called if another node's import has to end first.</param>
    public StoreWriter(StoreDatabase store, Action waiting, CancellationToken cancellation)
    {
        connection = store.Open();
        try
        {
            rows = connection is NpgsqlConnection shared ? new PostgresRows(shared) : new SqliteRows((SqliteConnection)connection);
            transaction = store.BeginWriting(connection, waiting, cancellation);
            lastNumber = (start = Log.Head).Number;
            connection.Execute("DELETE FROM changes WHERE number IN (SELECT replaces FROM changes WHERE replaces IS NOT NULL)");
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>The log with this import's changes so far.</summary>
    public ChangeLog Log => new(Flushed);

    public ChangeCounts Counts { get; } = new();

    private DbConnection Flushed
    {
        get
        {
            rows.Flush();
            return connection;
        }
    }

    /// <inheritdoc cref="RecordRows.Expect"/>
    public void Expect(IEnumerable<string> identifiers) => rows.Expect(identifiers);

    /// <summary>Adds or replaces a record. Of two with one identifier in one import, the later stays.</summary>
    /// <param name="place">Where it comes from, in the caller's own numbering; not 0.</param>
    public RepeatedIdentifier? Put(string identifier, byte[] body, long place)
    {
        var (hash, stored) = (XxHash128.HashToUInt128(body), rows.Find(identifier));
        if (stored is { } earlier && PlaceOf(earlier.Arrived) is not 0 and var earlierPlace)
        {
            var repeat = new RepeatedIdentifier(earlierPlace, earlier.Hash == hash ? null : Log.Find(identifier));
            if (earlier.Hash != hash)
            {
                Undo(identifier, earlier);
                Put(identifier, body, place);
            }

            return repeat;
        }

        var arrived = stored?.Arrived ?? lastNumber + 1;
        PlaceOf(arrived) = place;
        _ = stored is null ? Counts.Added++ : stored.Value.Hash == hash ? Counts.Unchanged++ : Counts.Changed++;
        if (stored?.Hash != hash)
        {
            rows.Set(identifier, new StoredRecord(++lastNumber, arrived, hash));
            rows.Log(lastNumber, identifier, arrived, stored?.Number, body);
        }

        return null;
    }

    /// <summary>Does nothing for a record that does not exist.</summary>
    public void Delete(string identifier)
    {
        if (rows.Find(identifier) is not { } stored)
        {
            return;
        }

        if (PlaceOf(stored.Arrived) != 0)
        {
            Undo(identifier, stored);
            Delete(identifier);
            return;
        }

        rows.Log(++lastNumber, identifier, stored.Arrived, stored.Number, null);
        Counts.Deleted += Flushed.Execute("DELETE FROM records WHERE identifier = @identifier", new { identifier });
    }

    /// <summary>Deletes every record that was not put, and is not spared.</summary>
    public void DeleteOthers(IReadOnlySet<string> spared, CancellationToken cancellation)
    {
        const string Next = "SELECT identifier, number, arrived FROM records WHERE identifier > @last ORDER BY identifier LIMIT 5000";
        var before = lastNumber;
        for (var last = ""; Flushed.Query<(string Identifier, long Number, long Arrived)>(Next, new { last }).AsList() is [_, ..] page; last = page[^1].Identifier)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (var (identifier, number, arrived) in page.Where(row => row.Number <= start.Number && PlaceOf(row.Arrived) == 0 && !spared.Contains(row.Identifier)))
            {
                rows.Log(++lastNumber, identifier, arrived, number, null);
            }
        }

        Counts.Deleted += Flushed.Execute("DELETE FROM records WHERE identifier IN (SELECT identifier FROM changes WHERE number > @before AND body IS NULL)", new { before });
    }

    public void SetSourceVersion(string version) => SetOnlyRow("source", version);

    public void SetHarvestState(string json) => SetOnlyRow("harvest", json);

    /// <param name="json">Null for none.</param>
    public void SetSample(string? json) => SetOnlyRow("sample", json);

    /// <summary>Ends this import's part of the log.</summary>
    /// <param name="evenIfUnchanged">Only for a log that has no mark yet.</param>
    public void Seal(bool evenIfUnchanged = false)
    {
        if (evenIfUnchanged || Counts.Added + Counts.Changed + Counts.Deleted > 0)
        {
            Flushed.Execute("INSERT INTO imports VALUES (@lastNumber, @token, '')", new { lastNumber, token = Guid.NewGuid().ToString("N") });
        }
    }

    public void Commit(IClock clock)
    {
        rows.Flush();
        transaction!.Commit();
        try
        {
            new DatedLog(connection, clock.GetCurrentInstant()).Stamp();
        }
        catch (DbException)
        {
            // It has taken effect, and the next import gives it a time.
        }
    }

    public void Dispose()
    {
        try
        {
            transaction?.Dispose();
        }
        catch (DbException)
        {
            // The database has rolled back by itself, as when its disk is full.
        }

        rows?.Dispose();
        connection.Dispose();
    }

    private void SetOnlyRow(string table, string? text) => Flushed.Execute($"DELETE FROM {table}; INSERT INTO {table} SELECT 1, @text WHERE @text IS NOT NULL", new { text });

    // Without this, a file that holds two versions of a record would change that record at every import.
    private void Undo(string identifier, StoredRecord stored)
    {
        PlaceOf(stored.Arrived) = 0;
        if (stored.Number <= start.Number)
        {
            Counts.Unchanged--;
        }
        else if (Flushed.ExecuteScalar<long?>("DELETE FROM changes WHERE number = @Number RETURNING replaces", new { stored.Number }) is { } previous)
        {
            var body = connection.QuerySingle<byte[]>("SELECT body FROM changes WHERE number = @previous", new { previous });
            rows.Set(identifier, stored with { Number = previous, Hash = XxHash128.HashToUInt128(body) });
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

using System.Data.Common;
using System.IO.Hashing;
using Dapper;
using Microsoft.Data.Sqlite;
using NodaTime;
using NodaTime.Text;
using Npgsql;
using Opac.Aggregation.Storage;

namespace Opac.Targets.Catalogue.Store;

/// <summary>One import's transaction. Disposing it without a commit leaves the store as it was.</summary>
internal sealed class StoreWriter : IDisposable
{
    private const string DeleteRecordSql = "DELETE FROM records WHERE identifier = @identifier";

    private readonly DbConnection connection;
    private readonly RecordRows rows;
    private readonly DbTransaction transaction;
    private readonly SourcePositions putRecords = new();

    // Changes with higher numbers than this are the import's own.
    private readonly long startNumber;
    private long lastNumber;

    private StoreWriter(DbConnection connection, RecordRows rows, DbTransaction transaction, long startNumber)
    {
        this.connection = connection;
        this.rows = rows;
        this.transaction = transaction;
        this.startNumber = startNumber;
        lastNumber = startNumber;
    }

    /// <summary>The log with this import's changes so far.</summary>
    public ChangeLog Log
    {
        get
        {
            rows.Flush();
            return new ChangeLog(connection);
        }
    }

    public ChangeCounts Counts { get; } = new();

    /// <summary>Begins the transaction, and drops the versions that earlier imports have replaced.</summary>
    /// <param name="waiting">Called if another node's import has to end first.</param>
    public static StoreWriter Begin(StoreDatabase store, Action waiting, CancellationToken cancellation)
    {
        const string DropReplacedVersions =
            "DELETE FROM changes WHERE number IN (SELECT replaces FROM changes WHERE replaces IS NOT NULL)";

        var connection = store.Open();
        RecordRows? rows = null;
        DbTransaction? transaction = null;
        try
        {
            rows = OpenRows(connection);
            transaction = store.BeginWriting(connection, waiting, cancellation);
            var head = new ChangeLog(connection).Head;
            connection.Execute(DropReplacedVersions);
            return new StoreWriter(connection, rows, transaction, head.Number);
        }
        catch
        {
            Close(connection, rows, transaction);
            throw;
        }
    }

    /// <inheritdoc cref="RecordRows.Prefetch"/>
    public void Prefetch(IEnumerable<string> identifiers) => rows.Prefetch(identifiers);

    /// <summary>Adds or replaces a record. Of two with one identifier in one import, the later stays.</summary>
    /// <param name="position">The record's position in its source, in the caller's own numbering. It is not 0.</param>
    /// <returns>Null, unless this import has put the identifier before.</returns>
    public RepeatedIdentifier? Put(string identifier, byte[] body, long position)
    {
        var hash = XxHash128.HashToUInt128(body);
        if (rows.FindRecord(identifier) is not { } stored)
        {
            var arrived = lastNumber + 1;
            putRecords.Set(arrived, position);
            Counts.Added++;
            WriteVersion(identifier, body, hash, arrived, replaces: null);
            return null;
        }

        if (putRecords.Contains(stored.Arrived))
        {
            return PutAgain(identifier, body, hash, position, stored);
        }

        putRecords.Set(stored.Arrived, position);
        if (stored.Hash == hash)
        {
            Counts.Unchanged++;
            return null;
        }

        Counts.Changed++;
        WriteVersion(identifier, body, hash, stored.Arrived, replaces: stored.Number);
        return null;
    }

    /// <summary>Deletes a record. It does nothing if the record does not exist.</summary>
    public void Delete(string identifier)
    {
        if (rows.FindRecord(identifier) is not { } stored)
        {
            return;
        }

        if (putRecords.Contains(stored.Arrived))
        {
            UndoPut(identifier, stored);
            Delete(identifier);
            return;
        }

        LogDeletion(identifier, stored.Arrived, replaces: stored.Number);
        Counts.Deleted += FlushAndExecute(DeleteRecordSql, new { identifier });
    }

    /// <summary>Deletes every record that this import has not put, apart from the spared identifiers.</summary>
    public void DeleteOthers(IReadOnlySet<string> spared, CancellationToken cancellation)
    {
        const string DeleteLoggedRecords = """
            DELETE FROM records
            WHERE identifier IN (SELECT identifier FROM changes WHERE number > @before AND body IS NULL)
            """;

        var before = lastNumber;
        LogDeletionOfOthers(spared, cancellation);
        Counts.Deleted += FlushAndExecute(DeleteLoggedRecords, new { before });
    }

    /// <summary>Sets what <see cref="ChangeLog.SourceVersion"/> reads.</summary>
    public void SetSourceVersion(string version) => SetOnlyRow("source", version);

    /// <summary>Sets what <see cref="ChangeLog.HarvestState"/> reads.</summary>
    public void SetHarvestState(string json) => SetOnlyRow("harvest", json);

    /// <summary>Sets what <see cref="ChangeLog.Sample"/> reads. Null removes the sample.</summary>
    public void SetSample(string? json) => SetOnlyRow("sample", json);

    /// <summary>Ends this import's part of the log with a new mark, if it has changed any record.</summary>
    public void Seal()
    {
        if (Counts.Added + Counts.Changed + Counts.Deleted > 0)
        {
            AddMark();
        }
    }

    /// <summary>
    /// Adds a mark at the last change. Without a change, it works only on a log that has no mark yet.
    /// </summary>
    public void AddMark()
    {
        var token = Guid.NewGuid().ToString("N");
        FlushAndExecute("INSERT INTO imports VALUES (@lastNumber, @token, '')", new { lastNumber, token });
    }

    /// <summary>Commits the import, and only then gives it a time. <see cref="IDatedLog"/> says why.</summary>
    public void Commit(IClock clock)
    {
        rows.Flush();
        transaction.Commit();
        try
        {
            StampImports(clock.GetCurrentInstant());
        }
        catch (DbException)
        {
            // The import has taken effect, and the next one gives it a time.
        }
    }

    public void Dispose() => Close(connection, rows, transaction);

    private static RecordRows OpenRows(DbConnection connection)
    {
        if (connection is NpgsqlConnection postgres)
        {
            return new PostgresRows(postgres);
        }

        return SqliteRows.Open((SqliteConnection)connection);
    }

    private static void Close(DbConnection connection, RecordRows? rows, DbTransaction? transaction)
    {
        try
        {
            transaction?.Dispose();
        }
        catch (DbException)
        {
            // The database has rolled back by itself, as it does when its disk is full.
        }

        rows?.Dispose();
        connection.Dispose();
    }

    private void WriteVersion(string identifier, byte[] body, UInt128 hash, long arrived, long? replaces)
    {
        lastNumber++;
        rows.SetRecord(identifier, new StoredRecord(lastNumber, arrived, hash));
        rows.AddChange(lastNumber, identifier, arrived, replaces, body);
    }

    private RepeatedIdentifier PutAgain(
        string identifier,
        byte[] body,
        UInt128 hash,
        long position,
        StoredRecord earlier
    )
    {
        var earlierPosition = putRecords.Get(earlier.Arrived);
        if (earlier.Hash == hash)
        {
            return new RepeatedIdentifier(earlierPosition, Replaced: null);
        }

        var replaced = Log.FindRecord(identifier);
        UndoPut(identifier, earlier);
        Put(identifier, body, position);
        return new RepeatedIdentifier(earlierPosition, replaced);
    }

    /// <summary>
    /// Takes a record back to how it was before this import. Without that, a file that holds two versions of a record
    /// would change it at every import.
    /// </summary>
    private void UndoPut(string identifier, StoredRecord stored)
    {
        putRecords.Remove(stored.Arrived);
        if (stored.Number <= startNumber)
        {
            Counts.Unchanged--;
            return;
        }

        const string DeleteChange = "DELETE FROM changes WHERE number = @Number RETURNING replaces";
        rows.Flush();
        if (connection.ExecuteScalar<long?>(DeleteChange, new { stored.Number }) is not { } previous)
        {
            connection.Execute(DeleteRecordSql, new { identifier });
            Counts.Added--;
            return;
        }

        var body = connection.QuerySingle<byte[]>(
            "SELECT body FROM changes WHERE number = @previous",
            new { previous }
        );
        rows.SetRecord(identifier, new StoredRecord(previous, stored.Arrived, XxHash128.HashToUInt128(body)));
        Counts.Changed--;
    }

    private void LogDeletionOfOthers(IReadOnlySet<string> spared, CancellationToken cancellation)
    {
        const string SelectPage =
            "SELECT identifier, number, arrived FROM records WHERE identifier > @last ORDER BY identifier LIMIT 5000";

        var last = "";
        while (true)
        {
            rows.Flush();
            var page = connection.Query<(string, long, long)>(SelectPage, new { last }).AsList();
            if (page.Count == 0)
            {
                return;
            }

            cancellation.ThrowIfCancellationRequested();
            foreach (var (identifier, number, arrived) in page)
            {
                var wasPut = number > startNumber || putRecords.Contains(arrived);
                if (!wasPut && !spared.Contains(identifier))
                {
                    LogDeletion(identifier, arrived, replaces: number);
                }

                last = identifier;
            }
        }
    }

    private void LogDeletion(string identifier, long arrived, long replaces)
    {
        lastNumber++;
        rows.AddChange(lastNumber, identifier, arrived, replaces, body: null);
    }

    /// <summary>Gives the imports without a time this one, or their predecessor's if the clock has gone back.</summary>
    private void StampImports(Instant now)
    {
        const string Sql = """
            UPDATE imports
            SET committed_at =
              (SELECT max(CASE WHEN committed_at > @time THEN committed_at ELSE @time END) FROM imports)
            WHERE committed_at = ''
            """;
        connection.Execute(Sql, new { time = InstantPattern.General.Format(now) });
    }

    /// <summary>Replaces the row of a table that has at most one. A null text leaves the table empty.</summary>
    private void SetOnlyRow(string table, string? text)
    {
        var sql = $"DELETE FROM {table}; INSERT INTO {table} SELECT 1, @text WHERE @text IS NOT NULL";
        FlushAndExecute(sql, new { text });
    }

    /// <returns>The number of rows that the statement has affected.</returns>
    private int FlushAndExecute(string sql, object parameters)
    {
        rows.Flush();
        return connection.Execute(sql, parameters);
    }
}

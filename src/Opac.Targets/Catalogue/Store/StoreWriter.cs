using System.Data.Common;
using Dapper;
using Microsoft.Data.Sqlite;
using NodaTime;
using Npgsql;
using Opac.Aggregation.Storage;

namespace Opac.Targets.Catalogue.Store;

/// <summary>One change set's transaction. Disposing it without a commit leaves the store as it was.</summary>
internal sealed class StoreWriter : IDisposable
{
    private readonly DbConnection connection;
    private readonly RecordRows rows;
    private readonly DbTransaction transaction;

    private StoreWriter(DbConnection connection, RecordRows rows, DbTransaction transaction, long startNumber)
    {
        this.connection = connection;
        this.rows = rows;
        this.transaction = transaction;
        Versions = new VersionWriter(connection, rows, startNumber);
    }

    public VersionWriter Versions { get; }

    /// <summary>The log with this set's changes so far.</summary>
    public ChangeLog Log => new(Versions.Connection);

    public ChangeCounts Counts => Versions.Counts;

    /// <param name="waiting">Called if another node's import has to end first.</param>
    public static StoreWriter Begin(StoreDatabase store, Action waiting, CancellationToken cancellation)
    {
        var connection = store.Open();
        RecordRows? rows = null;
        DbTransaction? transaction = null;
        try
        {
            rows = OpenRows(connection);
            transaction = store.BeginWriting(connection, waiting, cancellation);
            var head = new ChangeLog(connection).Head;
            return new StoreWriter(connection, rows, transaction, head.Number);
        }
        catch
        {
            Close(connection, rows, transaction);
            throw;
        }
    }

    /// <summary>Sets what <see cref="ChangeLog.SourceVersion"/> reads.</summary>
    public void SetSourceVersion(string version) => SetOnlyRow("source", version);

    /// <summary>Sets what <see cref="ChangeLog.HarvestState"/> reads.</summary>
    public void SetHarvestState(string json) => SetOnlyRow("harvest", json);

    /// <summary>Sets what <see cref="ChangeLog.Sample"/> reads. Null removes the sample.</summary>
    public void SetSample(string? json) => SetOnlyRow("sample", json);

    /// <summary>Ends this part of the log with a new mark, and stores its change set.</summary>
    /// <returns>The change set's number, or null if no record has changed, and so nothing was added.</returns>
    public long? Seal(ChangeOrigin origin, Instant now)
    {
        if (!Counts.HasChanges)
        {
            return null;
        }

        AddMark();
        return new ChangeSets(connection).Add(origin, Versions, now);
    }

    /// <summary>
    /// Adds a mark at the last change. Without a change, it works only on a log that has no mark yet.
    /// </summary>
    public void AddMark()
    {
        const string Sql = "INSERT INTO imports VALUES (@LastNumber, @token, '')";
        var token = Guid.NewGuid().ToString("N");
        Versions.Connection.Execute(Sql, new { Versions.LastNumber, token });
    }

    /// <summary>Commits the changes, and only then gives them a time. <see cref="IDatedLog"/> says why.</summary>
    public void Commit(IClock clock)
    {
        rows.Flush();
        transaction.Commit();
        try
        {
            Datestamps.StampImports(connection, clock.GetCurrentInstant());
        }
        catch (DbException)
        {
            // The changes have taken effect, and the next commit gives them a time.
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

    /// <summary>Replaces the row of a table that has at most one. A null text leaves the table empty.</summary>
    private void SetOnlyRow(string table, string? text)
    {
        var sql = $"DELETE FROM {table}; INSERT INTO {table} SELECT 1, @text WHERE @text IS NOT NULL";
        Versions.Connection.Execute(sql, new { text });
    }
}

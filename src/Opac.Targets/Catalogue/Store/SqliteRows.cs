using System.Buffers.Binary;
using Dapper;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace Opac.Targets.Catalogue.Store;

/// <summary>Through SQLite's own interface, since binding through ADO.NET costs as much as the statements do.</summary>
internal sealed class SqliteRows : RecordRows
{
    private readonly SqliteConnection connection;
    private readonly sqlite3_stmt find, set, log;

    /// <summary>Comes before the transaction, within which SQLite would ignore its settings.</summary>
    public SqliteRows(SqliteConnection connection)
    {
        this.connection = connection;
        connection.Execute("PRAGMA synchronous = FULL; PRAGMA wal_autocheckpoint = 0; PRAGMA cache_size = -65536");
        find = Prepared("SELECT number, arrived, hash FROM records WHERE identifier = ?1");
        set = Prepared("INSERT OR REPLACE INTO records (identifier, number, arrived, hash) VALUES (?1, ?2, ?3, ?4)");
        log = Prepared("INSERT INTO changes (identifier, number, arrived, replaces, body) VALUES (?1, ?2, ?3, ?4, ?5)");
    }

    public override StoredRecord? Find(string identifier)
    {
        raw.sqlite3_bind_text(find, 1, identifier);
        StoredRecord? found = Step(find)
            ? new StoredRecord(raw.sqlite3_column_int64(find, 0), raw.sqlite3_column_int64(find, 1), BinaryPrimitives.ReadUInt128BigEndian(raw.sqlite3_column_blob(find, 2)))
            : null;
        raw.sqlite3_reset(find);
        return found;
    }

    public override void Set(string identifier, StoredRecord record)
    {
        Span<byte> hash = stackalloc byte[HashBytes];
        BinaryPrimitives.WriteUInt128BigEndian(hash, record.Hash);
        raw.sqlite3_bind_blob(set, 4, hash);
        Run(set, identifier, record.Number, record.Arrived);
    }

    public override void Log(long number, string identifier, long arrived, long? replaces, byte[]? body)
    {
        _ = replaces is { } earlier ? raw.sqlite3_bind_int64(log, 4, earlier) : raw.sqlite3_bind_null(log, 4);
        _ = body is null ? raw.sqlite3_bind_null(log, 5) : body.Length == 0 ? raw.sqlite3_bind_zeroblob(log, 5, 0) : raw.sqlite3_bind_blob(log, 5, body);
        Run(log, identifier, number, arrived);
    }

    public override void Dispose()
    {
        Array.ForEach([find, set, log], statement => statement.Dispose());
        try
        {
            connection.Execute("PRAGMA cache_size = -2000; PRAGMA wal_checkpoint(TRUNCATE)");
        }
        catch (SqliteException)
        {
            // The disk is full. What is committed is safe in the write-ahead log.
        }
    }

    private sqlite3_stmt Prepared(string sql)
    {
        SqliteException.ThrowExceptionForRC(raw.sqlite3_prepare_v2(connection.Handle, sql, out var statement), connection.Handle);
        return statement;
    }

    private void Run(sqlite3_stmt statement, string identifier, long number, long arrived)
    {
        raw.sqlite3_bind_text(statement, 1, identifier);
        raw.sqlite3_bind_int64(statement, 2, number);
        raw.sqlite3_bind_int64(statement, 3, arrived);
        Step(statement);
        raw.sqlite3_reset(statement);
    }

    private bool Step(sqlite3_stmt statement)
    {
        var result = raw.sqlite3_step(statement);
        SqliteException.ThrowExceptionForRC(result, connection.Handle);
        return result == raw.SQLITE_ROW;
    }
}

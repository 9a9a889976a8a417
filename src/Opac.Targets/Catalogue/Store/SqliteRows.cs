using System.Buffers.Binary;
using Dapper;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace Opac.Targets.Catalogue.Store;

/// <summary>
/// Reads and writes an import's rows through SQLite's own interface, since binding through ADO.NET costs as much as
/// the statements do.
/// </summary>
internal sealed class SqliteRows : RecordRows
{
    private const string SelectRecordSql = "SELECT number, arrived, hash FROM records WHERE identifier = ?1";
    private const string SetRecordSql =
        "INSERT OR REPLACE INTO records (identifier, number, arrived, hash) VALUES (?1, ?2, ?3, ?4)";
    private const string SelectDeletionSql =
        "SELECT number, arrived FROM changes WHERE body IS NULL AND identifier = ?1 ORDER BY number DESC LIMIT 1";
    private const string RemoveRecordSql = "DELETE FROM records WHERE identifier = ?1";
    private const string AddChangeSql =
        "INSERT INTO changes (identifier, number, arrived, replaces, body) VALUES (?1, ?2, ?3, ?4, ?5)";

    // The statements share their first parameters.
    private const int IdentifierParameter = 1;
    private const int NumberParameter = 2;
    private const int ArrivedParameter = 3;
    private const int HashParameter = 4;
    private const int ReplacesParameter = 4;
    private const int BodyParameter = 5;

    private readonly SqliteConnection connection;
    private readonly sqlite3_stmt selectRecord;
    private readonly sqlite3_stmt selectDeletion;
    private readonly sqlite3_stmt setRecord;
    private readonly sqlite3_stmt removeRecord;
    private readonly sqlite3_stmt addChange;

    private SqliteRows(SqliteConnection connection)
    {
        this.connection = connection;
        selectRecord = Prepare(SelectRecordSql);
        selectDeletion = Prepare(SelectDeletionSql);
        setRecord = Prepare(SetRecordSql);
        removeRecord = Prepare(RemoveRecordSql);
        addChange = Prepare(AddChangeSql);
    }

    /// <summary>
    /// Tunes the connection for an import. Call it before the transaction begins, within which SQLite would ignore
    /// the settings.
    /// </summary>
    public static SqliteRows Open(SqliteConnection connection)
    {
        // A negative cache size is in KiB.
        connection.Execute("PRAGMA synchronous = FULL; PRAGMA wal_autocheckpoint = 0; PRAGMA cache_size = -65536");
        return new SqliteRows(connection);
    }

    public override StoredRecord? FindRecord(string identifier)
    {
        raw.sqlite3_bind_text(selectRecord, IdentifierParameter, identifier);
        StoredRecord? record = Step(selectRecord) ? ReadRecord(selectRecord) : null;
        raw.sqlite3_reset(selectRecord);
        return record ?? FindDeletion(identifier);
    }

    public override void SetRecord(string identifier, StoredRecord? record)
    {
        if (record is not { Hash: { } hash } existing)
        {
            raw.sqlite3_bind_text(removeRecord, IdentifierParameter, identifier);
            Step(removeRecord);
            raw.sqlite3_reset(removeRecord);
            return;
        }

        Span<byte> hashBytes = stackalloc byte[HashLength];
        BinaryPrimitives.WriteUInt128BigEndian(hashBytes, hash);
        raw.sqlite3_bind_blob(setRecord, HashParameter, hashBytes);
        Insert(setRecord, identifier, existing.Number, existing.Arrived);
    }

    public override void AddChange(long number, string identifier, long arrived, long? replaces, byte[]? body)
    {
        BindNumber(addChange, ReplacesParameter, replaces);
        BindBlob(addChange, BodyParameter, body);
        Insert(addChange, identifier, number, arrived);
    }

    public override void Dispose()
    {
        selectRecord.Dispose();
        selectDeletion.Dispose();
        setRecord.Dispose();
        removeRecord.Dispose();
        addChange.Dispose();
        try
        {
            connection.Execute("PRAGMA cache_size = -2000; PRAGMA wal_checkpoint(TRUNCATE)");
        }
        catch (SqliteException)
        {
            // The disk is full. What is committed is safe in the write-ahead log.
        }
    }

    private static StoredRecord ReadRecord(sqlite3_stmt row)
    {
        var number = raw.sqlite3_column_int64(row, 0);
        var arrived = raw.sqlite3_column_int64(row, 1);
        var hash = BinaryPrimitives.ReadUInt128BigEndian(raw.sqlite3_column_blob(row, 2));
        return new StoredRecord(number, arrived, hash);
    }

    private static void BindNumber(sqlite3_stmt statement, int parameter, long? number)
    {
        if (number is null)
        {
            raw.sqlite3_bind_null(statement, parameter);
        }
        else
        {
            raw.sqlite3_bind_int64(statement, parameter, number.Value);
        }
    }

    private static void BindBlob(sqlite3_stmt statement, int parameter, byte[]? blob)
    {
        if (blob is null)
        {
            raw.sqlite3_bind_null(statement, parameter);
        }
        else if (blob.Length == 0)
        {
            // Bound in the usual way, an empty blob could become NULL, which marks a deletion.
            raw.sqlite3_bind_zeroblob(statement, parameter, 0);
        }
        else
        {
            raw.sqlite3_bind_blob(statement, parameter, blob);
        }
    }

    private StoredRecord? FindDeletion(string identifier)
    {
        raw.sqlite3_bind_text(selectDeletion, IdentifierParameter, identifier);
        StoredRecord? deletion = null;
        if (Step(selectDeletion))
        {
            var number = raw.sqlite3_column_int64(selectDeletion, 0);
            var arrived = raw.sqlite3_column_int64(selectDeletion, 1);
            deletion = new StoredRecord(number, arrived, Hash: null);
        }

        raw.sqlite3_reset(selectDeletion);
        return deletion;
    }

    private sqlite3_stmt Prepare(string sql)
    {
        var result = raw.sqlite3_prepare_v2(connection.Handle, sql, out var statement);
        SqliteException.ThrowExceptionForRC(result, connection.Handle);
        return statement;
    }

    /// <summary>Binds the parameters that both inserts have, and runs the statement.</summary>
    private void Insert(sqlite3_stmt statement, string identifier, long number, long arrived)
    {
        raw.sqlite3_bind_text(statement, IdentifierParameter, identifier);
        raw.sqlite3_bind_int64(statement, NumberParameter, number);
        raw.sqlite3_bind_int64(statement, ArrivedParameter, arrived);
        Step(statement);
        raw.sqlite3_reset(statement);
    }

    /// <summary>Runs a statement, and returns whether it has produced a row.</summary>
    private bool Step(sqlite3_stmt statement)
    {
        var result = raw.sqlite3_step(statement);
        SqliteException.ThrowExceptionForRC(result, connection.Handle);
        return result == raw.SQLITE_ROW;
    }
}

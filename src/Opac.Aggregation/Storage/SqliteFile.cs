using System.Data.Common;
using Dapper;
using DbUp;
using DbUp.Sqlite.Helpers;
using Microsoft.Data.Sqlite;

namespace Opac.Aggregation.Storage;

/// <summary>One database as a file of SQLite.</summary>
internal sealed class SqliteFile(string path, Migrations migrations) : StoreDatabase
{
    private readonly string connectionString = new SqliteConnectionStringBuilder { DataSource = path }.ToString();
    private long migratedAt;

    public override string Name => path;

    public override bool Exists => File.Exists(path);

    /// <summary>Whether only its owner may read a new database.</summary>
    public bool IsPrivate { get; init; }

    // Its time changes when any process creates or migrates the database, after which pooled connections may hold a deleted file.
    public string MigrationLock => path + ".migrating";

    public override SqliteConnection Open()
    {
        if (Volatile.Read(ref migratedAt) != File.GetLastWriteTimeUtc(MigrationLock).Ticks || !File.Exists(path))
        {
            ClosePooledConnections();
            Migrate();
            Volatile.Write(ref migratedAt, File.GetLastWriteTimeUtc(MigrationLock).Ticks);
        }

        return Connect();
    }

    public override ProcessLock Lock(string name) => new FileLock($"{path}.{name}.lock");

    public override DbTransaction BeginWriting(DbConnection connection, Action waiting, CancellationToken cancellation) => connection.BeginTransaction();

    // Through SQLite, so that whoever has the database open sees the change.
    public override void ReplaceWith(SqliteFile source)
    {
        Open().Dispose();
        source.CopyTo(path);
    }

    public override void CopyTo(string path)
    {
        using var source = Open();
        using var copy = new SqliteConnection(new SqliteConnectionStringBuilder { DataSource = path, Pooling = false }.ToString());
        copy.Open();
        copy.Execute("PRAGMA busy_timeout = 30000");
        source.BackupDatabase(copy);
    }

    public override void Dispose() => ClosePooledConnections();

    private void ClosePooledConnections()
    {
        using var connection = new SqliteConnection(connectionString);
        SqliteConnection.ClearPool(connection);
    }

    private SqliteConnection Connect()
    {
        var connection = new SqliteConnection(connectionString);
        connection.Open();
        return connection;
    }

    private void Migrate()
    {
        using var held = (FileStream)new FileLock(MigrationLock).Acquire(() => { }, CancellationToken.None);
        if (IsPrivate && !File.Exists(path))
        {
            AtomicFile.CreatePrivate(path).Dispose();
        }

        using var connection = Connect();
        var isNew = connection.ExecuteScalar<int>("SELECT count(*) FROM sqlite_schema WHERE name = 'SchemaVersions'") == 0;
        var scripts = migrations.Lacking(isNew ? [] : connection.Query<string>("SELECT ScriptName FROM SchemaVersions").AsList(), path);
        if (scripts.Count == 0)
        {
            return;
        }

        // With a write-ahead log, readers go on while an import writes.
        connection.Execute("PRAGMA page_size = 16384; PRAGMA journal_mode = WAL");
        using var shared = new SharedConnection(connection);
        var result = DeployChanges.To.SqliteDatabase(shared).WithScriptsEmbeddedInAssembly(migrations.Assembly, scripts.Contains)
            .WithVariablesDisabled().WithTransactionPerScript().LogToNowhere().Build().PerformUpgrade();
        if (!result.Successful)
        {
            throw new OpacException($"{path} could not be upgraded: {result.Error.Message}", result.Error);
        }

        File.SetLastWriteTimeUtc(held.SafeFileHandle, DateTime.UtcNow);
    }
}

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

    // This is the time of the migration lock's file when this object last made sure that the database is up to date.
    private long checkedMigrationTicks;

    public override string Name => path;

    public override bool Exists => File.Exists(path);

    /// <summary>Whether only its owner may read a new database.</summary>
    public bool IsPrivate { get; init; }

    /// <summary>
    /// The file that is locked during a migration. Its time changes when any process creates or migrates the database,
    /// after which pooled connections may hold a deleted file.
    /// </summary>
    public string MigrationLockPath => path + ".migrating";

    public override SqliteConnection Open()
    {
        if (Volatile.Read(ref checkedMigrationTicks) != ReadMigrationTicks() || !File.Exists(path))
        {
            ClosePooledConnections();
            LossGuard?.RefuseToCreateAgain();
            Migrate();
            LossGuard?.Remember();
            Volatile.Write(ref checkedMigrationTicks, ReadMigrationTicks());
        }

        return Connect();
    }

    public override ProcessLock GetLock(string name) => new FileLock($"{path}.{name}.lock");

    // SQLite itself admits only one writer at a time.
    public override DbTransaction BeginWriting(
        DbConnection connection,
        Action onWaiting,
        CancellationToken cancellation
    ) => connection.BeginTransaction();

    // The content is copied through SQLite, not as a file, so that whoever has the database open sees the change.
    public override void ReplaceWith(SqliteFile source)
    {
        // Opening the database creates it if it is missing.
        Open().Dispose();
        source.CopyTo(path);
    }

    public override void CopyTo(string path)
    {
        using var source = Open();
        var settings = new SqliteConnectionStringBuilder { DataSource = path, Pooling = false };
        using var destination = new SqliteConnection(settings.ToString());
        destination.Open();
        destination.Execute("PRAGMA busy_timeout = 30000");
        source.BackupDatabase(destination);
    }

    public override void Delete()
    {
        ClosePooledConnections();

        // The write-ahead log goes first, since it would otherwise be taken for that of the next database here.
        foreach (var file in new[] { $"{path}-wal", $"{path}-shm", path }.Where(File.Exists))
        {
            File.Delete(file);
        }
    }

    public override void Dispose() => ClosePooledConnections();

    private long ReadMigrationTicks() => File.GetLastWriteTimeUtc(MigrationLockPath).Ticks;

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
        var migrationLock = new FileLock(MigrationLockPath);
        using var lockFile = (FileStream)migrationLock.Acquire(onWaiting: () => { }, CancellationToken.None);
        if (IsPrivate && !File.Exists(path))
        {
            AtomicFile.CreatePrivate(path).Dispose();
        }

        using var connection = Connect();
        var pendingScripts = migrations.FindPending(ReadAppliedScripts(connection), path);
        if (pendingScripts.Count == 0)
        {
            return;
        }

        // With a write-ahead log, readers go on while an import writes.
        connection.Execute("PRAGMA page_size = 16384; PRAGMA journal_mode = WAL");
        RunScripts(connection, pendingScripts);
        File.SetLastWriteTimeUtc(lockFile.SafeFileHandle, DateTime.UtcNow);
    }

    private static List<string> ReadAppliedScripts(SqliteConnection connection)
    {
        const string CountVersionTables = "SELECT count(*) FROM sqlite_schema WHERE name = 'SchemaVersions'";
        var isNewDatabase = connection.ExecuteScalar<int>(CountVersionTables) == 0;
        return isNewDatabase ? [] : connection.Query<string>("SELECT ScriptName FROM SchemaVersions").AsList();
    }

    private void RunScripts(SqliteConnection connection, List<string> scripts)
    {
        using var sharedConnection = new SharedConnection(connection);
        var upgrader = DeployChanges
            .To.SqliteDatabase(sharedConnection)
            .WithScriptsEmbeddedInAssembly(migrations.Assembly, scripts.Contains)
            .WithVariablesDisabled()
            .WithTransactionPerScript()
            .LogToNowhere()
            .Build();

        var result = upgrader.PerformUpgrade();
        if (!result.Successful)
        {
            throw new OpacException($"{path} could not be upgraded: {result.Error.Message}", result.Error);
        }
    }
}

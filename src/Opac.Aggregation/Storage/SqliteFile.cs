using System.Reflection;
using Dapper;
using DbUp;
using DbUp.Sqlite.Helpers;
using Microsoft.Data.Sqlite;

namespace Opac.Aggregation.Storage;

/// <summary>A SQLite database whose schema comes from numbered scripts, each run once. Thread-safe.</summary>
/// <param name="scriptPrefix">Starts the names of the scripts embedded in <paramref name="assembly"/>. A released script never changes.</param>
internal sealed class SqliteFile(string path, Assembly assembly, string scriptPrefix) : IDisposable
{
    private readonly string connectionString = new SqliteConnectionStringBuilder { DataSource = path }.ToString();
    private long migratedAt;

    public string Path => path;

    /// <summary>Whether only its owner may read a new database.</summary>
    public bool IsPrivate { get; init; }

    // Its time changes when any process creates or migrates the database, after which pooled connections may hold a deleted file.
    private string MigrationLock => path + ".migrating";

    /// <summary>Creates or migrates the database first, where that is needed.</summary>
    /// <exception cref="OpacException">A later release wrote it.</exception>
    public SqliteConnection Open()
    {
        if (Volatile.Read(ref migratedAt) != File.GetLastWriteTimeUtc(MigrationLock).Ticks || !File.Exists(path))
        {
            ClosePooledConnections();
            Migrate();
            Volatile.Write(ref migratedAt, File.GetLastWriteTimeUtc(MigrationLock).Ticks);
        }

        return Connect();
    }

    /// <summary>Makes the database at <paramref name="destination"/> a snapshot of this one, in one transaction. Both may be in use.</summary>
    public void CopyTo(string destination)
    {
        using var source = Open();
        using var copy = new SqliteConnection(new SqliteConnectionStringBuilder { DataSource = destination, Pooling = false }.ToString());
        copy.Open();
        copy.Execute("PRAGMA busy_timeout = 30000");
        source.BackupDatabase(copy);
    }

    public void Dispose() => ClosePooledConnections();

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
        Directory.CreateDirectory(System.IO.Path.GetDirectoryName(path)!);
        using var held = new FileLock(MigrationLock).Acquire(() => { }, CancellationToken.None);
        if (IsPrivate && !File.Exists(path))
        {
            WholeFile.CreatePrivate(path).Dispose();
        }

        using var connection = Connect();
        var scripts = assembly.GetManifestResourceNames().Where(name => name.StartsWith(scriptPrefix, StringComparison.Ordinal)).ToHashSet();
        var isNew = connection.ExecuteScalar<int>("SELECT count(*) FROM sqlite_schema WHERE name = 'SchemaVersions'") == 0;
        var applied = isNew ? [] : connection.Query<string>("SELECT ScriptName FROM SchemaVersions").ToHashSet();
        if (!applied.IsSubsetOf(scripts))
        {
            throw new OpacException($"{path} was written by a later release of Opac, and this one cannot read it. Upgrade Opac.");
        }

        if (applied.Count == scripts.Count)
        {
            return;
        }

        // With a write-ahead log, readers go on while an import writes.
        connection.Execute("PRAGMA page_size = 16384; PRAGMA journal_mode = WAL");
        using var shared = new SharedConnection(connection);
        var result = DeployChanges.To.SqliteDatabase(shared).WithScriptsEmbeddedInAssembly(assembly, scripts.Contains)
            .WithVariablesDisabled().WithTransactionPerScript().LogToNowhere().Build().PerformUpgrade();
        if (!result.Successful)
        {
            throw new OpacException($"{path} could not be upgraded: {result.Error.Message}", result.Error);
        }

        File.SetLastWriteTimeUtc(held.SafeFileHandle, DateTime.UtcNow);
    }
}

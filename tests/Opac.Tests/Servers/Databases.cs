using Microsoft.Data.SqlClient;
using Microsoft.Data.Sqlite;

namespace Opac.Tests.Servers;

/// <summary>
/// Creates databases for tests. It starts each server when a test first needs it, and stops it after the last test.
/// </summary>
internal static class Databases
{
    private const string SqlServerVariable = "OPAC_TEST_SQLSERVER";

    private static readonly Lazy<PostgreSqlServer> PostgreSql = new(PostgreSqlServer.CreateAndStart);
    private static readonly Lazy<MariaDbServer> MariaDb = new(MariaDbServer.CreateAndStart);

    // A SQL Server outlives the tests, so the databases that they made in it have to be dropped.
    private static readonly List<Action> SqlServerDrops = [];

    /// <param name="site">The workspace that holds the file, if the provider is SQLite.</param>
    /// <param name="options">The SQL that follows the name in CREATE DATABASE.</param>
    public static Database Create(string provider, Workspace site, string options = "")
    {
        var name = "opac_" + Guid.NewGuid().ToString("N");
        if (provider == "sqlite")
        {
            var connectionString = $"Data Source={site.PathOf(name + ".db")};Pooling=false";
            return new Database(provider, connectionString, text => new SqliteConnection(text));
        }

        ExternalAttribute.RequireOnCurrentTest();
        var root = provider switch
        {
            "postgresql" => GetPostgreSqlRoot(),
            "mysql" => GetMariaDbRoot(),
            _ => GetSqlServerRoot(databaseToDrop: name),
        };
        root.Execute($"CREATE DATABASE {name} {options}");
        return root with { ConnectionString = $"{root.ConnectionString};Database={name}" };
    }

    public static void StopAll()
    {
        foreach (var drop in SqlServerDrops)
        {
            drop();
        }

        if (PostgreSql.IsValueCreated)
        {
            PostgreSql.Value.Dispose();
        }

        if (MariaDb.IsValueCreated)
        {
            MariaDb.Value.Dispose();
        }
    }

    private static Database GetPostgreSqlRoot()
    {
        PostgreSqlServer.RequireInstalled();
        return PostgreSql.Value.Root;
    }

    private static Database GetMariaDbRoot()
    {
        MariaDbServer.RequireInstalled();
        return MariaDb.Value.Root;
    }

    private static Database GetSqlServerRoot(string databaseToDrop)
    {
        var connectionString = Environment.GetEnvironmentVariable(SqlServerVariable);
        if (string.IsNullOrEmpty(connectionString))
        {
            // Debian has no SQL Server, so even CI skips these tests.
            throw new IgnoreException(
                $"{SqlServerVariable} is not set to a connection string that may create databases."
            );
        }

        var root = new Database("sqlserver", connectionString, text => new SqlConnection(text));
        var disconnectUsers = $"ALTER DATABASE {databaseToDrop} SET SINGLE_USER WITH ROLLBACK IMMEDIATE";
        lock (SqlServerDrops)
        {
            SqlServerDrops.Add(() => root.Execute($"{disconnectUsers}; DROP DATABASE {databaseToDrop}"));
        }

        return root;
    }
}

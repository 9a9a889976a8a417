using Microsoft.Data.SqlClient;
using Microsoft.Data.Sqlite;
using MySqlConnector;

namespace Opac.Tests.Servers;

/// <summary>Starts each database server when a test first needs it, and stops it after the last test.</summary>
internal static class Databases
{
    private const string SqlServerVariable = "OPAC_TEST_SQLSERVER";

    private static readonly Lazy<PostgreSqlServer> PostgreSql = new(() => new PostgreSqlServer());
    private static readonly Lazy<MariaDbServer> MariaDb = new(() => new MariaDbServer());
    private static readonly List<Action> Drops = [];

    public static string[] Providers { get; } = ["sqlite", "postgresql", "mysql", "sqlserver"];

    /// <param name="options">Follows CREATE DATABASE.</param>
    public static Database Create(string provider, Workspace site, string options = "")
    {
        var name = "opac_" + Guid.NewGuid().ToString("N");
        if (provider == "sqlite")
        {
            return new Database(provider, $"Data Source={site.PathOf(name + ".db")};Pooling=false", text => new SqliteConnection(text));
        }

        ExternalAttribute.RequireOnCurrentTest();
        var server = provider switch { "postgresql" => PostgreSqlServer.IfInstalled(PostgreSql).Root, "mysql" => MariaDbServer.IfInstalled(MariaDb).Root, _ => SqlServer(name) };
        server.Run($"CREATE DATABASE {name} {options}");
        return server with { ConnectionString = $"{server.ConnectionString};Database={name}" };
    }

    public static void StopAll()
    {
        Drops.ForEach(drop => drop());
        (PostgreSql.IsValueCreated ? PostgreSql.Value : null)?.Dispose();
        (MariaDb.IsValueCreated ? MariaDb.Value : null)?.Dispose();
    }

    // Debian has no SQL Server, so even CI runs without one.
    private static Database SqlServer(string name)
    {
        if (Environment.GetEnvironmentVariable(SqlServerVariable) is not { Length: > 0 } connectionString)
        {
            throw new IgnoreException($"{SqlServerVariable} is not set to a connection string that may create databases.");
        }

        var server = new Database("sqlserver", connectionString, text => new SqlConnection(text));
        lock (Drops)
        {
            Drops.Add(() => server.Run($"ALTER DATABASE {name} SET SINGLE_USER WITH ROLLBACK IMMEDIATE; DROP DATABASE {name}"));
        }

        return server;
    }

    private sealed class MariaDbServer : ServerProcess
    {
        private const string Program = "/usr/sbin/mariadbd";

        public MariaDbServer()
        {
            string[] common = ["--no-defaults", $"--datadir={Folder}/data", $"--user={Environment.UserName}", "--innodb-log-file-size=8M", "--innodb-flush-log-at-trx-commit=0"];
            Prepare("mariadb-install-db", [.. common, "--auth-root-authentication-method=normal", "--skip-test-db"]);
            Start(Program, [.. common, "--bind-address=127.0.0.1", $"--port={Port}", $"--socket={Folder}/socket", "--character-set-server=utf8mb4"]);
            WaitFor(() => Root.Run("SELECT 1"));
        }

        public Database Root => new("mysql", $"Server=127.0.0.1;Port={Port};User=root", text => new MySqlConnection(text));

        public static MariaDbServer IfInstalled(Lazy<MariaDbServer> server)
        {
            Needs.Require(File.Exists(Program), "This needs Debian's mariadb-server.");
            return server.Value;
        }
    }
}

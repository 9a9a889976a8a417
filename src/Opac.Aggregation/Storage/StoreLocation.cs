namespace Opac.Aggregation.Storage;

/// <summary>
/// Where an installation keeps its databases: in its data folder, or in PostgreSQL, which any number of nodes share.
/// Thread-safe.
/// </summary>
internal sealed class StoreLocation : IDisposable
{
    /// <summary>The environment variable that holds the connection string for PostgreSQL.</summary>
    public const string ConnectionStringVariable = "OPAC_DATABASE";

    private const string FileExtension = ".db";

    private readonly PostgresServer? server;

    /// <param name="connectionString">The connection string for PostgreSQL. Without one, SQLite is used.</param>
    /// <exception cref="OpacException">The connection string is malformed.</exception>
    public StoreLocation(string dataFolder, string? connectionString = null)
    {
        DataFolder = dataFolder;
        server = string.IsNullOrEmpty(connectionString) ? null : CreateServer(connectionString);
    }

    /// <summary>The node's own folder. It holds the indexes, even when the databases are in PostgreSQL.</summary>
    public string DataFolder { get; }

    /// <summary>Whether the databases are in PostgreSQL, where other nodes may use them too.</summary>
    public bool IsShared => server is not null;

    /// <summary>How many calls can be waiting for PostgreSQL at once, besides long work. It is 0 for SQLite.</summary>
    public int PoolSize => server?.PoolSize ?? 0;

    /// <summary>Returns the database of that name, without connecting to it or creating it yet.</summary>
    /// <param name="name">The database's path in the data folder, without ".db".</param>
    /// <param name="isPrivate">Whether only its owner may read a new file of SQLite.</param>
    public StoreDatabase GetDatabase(string name, Migrations migrations, bool isPrivate = false)
    {
        if (server is not null)
        {
            return new PostgresSchema(server, name, migrations);
        }

        return new SqliteFile(GetFilePath(name), migrations) { IsPrivate = isPrivate };
    }

    /// <summary>Returns the path that a database has as a file of SQLite, whether in use or in a backup.</summary>
    public string GetFilePath(string name) => Path.GetFullPath(Path.Combine(DataFolder, name + FileExtension));

    /// <summary>Returns the names of the databases in one folder, sorted and without that folder.</summary>
    public List<string> ListDatabasesIn(string folder)
    {
        var names = server is null ? ListFilesIn(folder) : ListSchemasIn(folder, server);
        return [.. names.Order(StringComparer.Ordinal)];
    }

    public void Dispose() => server?.Dispose();

    private IEnumerable<string> ListFilesIn(string folder)
    {
        var path = Path.Combine(DataFolder, folder);
        if (!Directory.Exists(path))
        {
            return [];
        }

        return Directory.GetFiles(path, "*" + FileExtension).Select(file => Path.GetFileNameWithoutExtension(file));
    }

    private static IEnumerable<string> ListSchemasIn(string folder, PostgresServer server)
    {
        var prefix = folder + "/";
        return PostgresSchema
            .ListDatabaseNames(server)
            .Where(name => name.StartsWith(prefix, StringComparison.Ordinal))
            .Select(name => name[prefix.Length..]);
    }

    private static PostgresServer CreateServer(string connectionString)
    {
        try
        {
            return new PostgresServer(PostgresSettings.Parse(connectionString));
        }
        catch (Exception exception) when (exception is ArgumentException or FormatException or KeyNotFoundException)
        {
            // The cause is left out, because it may quote a password.
            throw new OpacException(
                $"{ConnectionStringVariable} is no connection string of PostgreSQL. "
                    + "Expected one such as: Host=db.example.org;Database=opac;Username=opac;Password=…"
            );
        }
    }
}

using Npgsql;

namespace Opac.Aggregation.Storage;

/// <summary>Where an installation keeps its databases: in its data folder, or in PostgreSQL, which any number of nodes share. Thread-safe.</summary>
internal sealed class StoreLocation : IDisposable
{
    public const string Variable = "OPAC_DATABASE";

    private const int UsualConnections = 24;

    private readonly NpgsqlDataSource? server;

    /// <param name="connectionString">PostgreSQL's; null for SQLite.</param>
    /// <exception cref="OpacException">It is malformed.</exception>
    public StoreLocation(string dataFolder, string? connectionString = null)
    {
        DataFolder = dataFolder;
        try
        {
            var settings = string.IsNullOrEmpty(connectionString) ? null : new NpgsqlConnectionStringBuilder(connectionString);
            if (settings is not null)
            {
                // A server takes 100 connections unless told otherwise, and that has to do for several nodes. An import's statements take what they take.
                settings.MaxPoolSize = settings.ShouldSerialize("Maximum Pool Size") ? settings.MaxPoolSize : UsualConnections;
                settings.CommandTimeout = settings.ShouldSerialize("Command Timeout") ? settings.CommandTimeout : 0;
                (settings.ApplicationName, settings.TcpKeepAlive, settings.TcpKeepAliveTime) = (settings.ApplicationName ?? "opac", true, 30);
                (settings.Timeout, settings.CancellationTimeout) = (settings.ShouldSerialize("Timeout") ? settings.Timeout : 5, -1);
                settings.GssEncryptionMode = settings.ShouldSerialize("GSS Encryption Mode") ? settings.GssEncryptionMode : GssEncryptionMode.Disable;
                server = NpgsqlDataSource.Create(settings);
            }
        }
        catch (Exception fault) when (fault is ArgumentException or FormatException or KeyNotFoundException)
        {
            // The cause may quote a password.
            throw new OpacException($"{Variable} is no connection string of PostgreSQL. Expected one such as: Host=db.example.org;Database=opac;Username=opac;Password=…");
        }
    }

    /// <summary>It always holds the indexes.</summary>
    public string DataFolder { get; }

    public bool IsShared => server is not null;

    /// <param name="name">Its path in the data folder, without ".db".</param>
    public StoreDatabase Open(string name, Migrations migrations, bool isPrivate = false) =>
        server is null ? new SqliteFile(PathOf(name), migrations) { IsPrivate = isPrivate } : new PostgresSchema(server, name, migrations);

    /// <summary>Of its file, where it is one, and in a backup.</summary>
    public string PathOf(string name) => Path.GetFullPath(Path.Combine(DataFolder, name + ".db"));

    /// <summary>Of the databases in one folder, without that folder.</summary>
    public List<string> NamesIn(string folder) =>
    [
        .. (server is not null ? PostgresSchema.NamesIn(server).Where(name => name.StartsWith(folder + "/", StringComparison.Ordinal)).Select(name => name[(folder.Length + 1)..])
            : Path.Combine(DataFolder, folder) is var path && Directory.Exists(path) ? Directory.GetFiles(path, "*.db").Select(file => Path.GetFileNameWithoutExtension(file))
            : []).Order(StringComparer.Ordinal),
    ];

    public void Dispose() => server?.Dispose();
}

using Npgsql;

namespace Opac.Tests.Servers;

/// <summary>Debian's PgBouncer, before one database.</summary>
internal sealed class PgBouncer : ServerProcess
{
    private const string Program = "/usr/sbin/pgbouncer";

    private readonly NpgsqlConnectionStringBuilder server;

    /// <param name="settings">Lines of the section [pgbouncer], such as "pool_mode = session".</param>
    public PgBouncer(string serverConnectionString, params string[] settings)
    {
        Needs.Require(File.Exists(Program), "This needs Debian's pgbouncer.");
        server = new NpgsqlConnectionStringBuilder(serverConnectionString);
        Start(settings);
    }

    public string ConnectionString =>
        new NpgsqlConnectionStringBuilder(server.ConnectionString) { Port = Port }.ConnectionString;

    public void Start(params string[] settings)
    {
        var configuration = $"""
            [databases]
            {server.Database} = host={server.Host} port={server.Port} user={server.Username}

            [pgbouncer]
            listen_addr = 127.0.0.1
            listen_port = {Port}
            unix_socket_dir =
            auth_type = any
            {string.Join('\n', settings)}

            """;
        File.WriteAllText(Path.Combine(Folder, "pgbouncer.ini"), configuration);

        // It refuses to run as root, but can change to another user itself.
        string[] user = Environment.IsPrivilegedProcess ? ["-u", "postgres"] : [];
        Launch(Program, [.. user, "pgbouncer.ini"]);
    }
}

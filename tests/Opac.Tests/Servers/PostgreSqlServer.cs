using Npgsql;

namespace Opac.Tests.Servers;

internal sealed class PostgreSqlServer : ServerProcess
{
    /// <summary>Their folder; null where it is not installed.</summary>
    public static readonly string Programs =
        Directory.Exists("/usr/lib/postgresql")
            ? Directory.GetDirectories("/usr/lib/postgresql").Select(version => version + "/bin/").LastOrDefault(bin => File.Exists(bin + "initdb")) : null;

    // PostgreSQL refuses to run as root.
    private static readonly string[] AsOwner = Environment.IsPrivilegedProcess ? ["setpriv", "--reuid=postgres", "--regid=postgres", "--clear-groups"] : [];

    public PostgreSqlServer()
    {
        Prepare("chown", Environment.IsPrivilegedProcess ? "postgres" : Environment.UserName, Folder);
        Prepare("env", [.. AsOwner, Programs + "initdb", "-D", "data", "-U", "opac", "-A", "trust", "-E", "UTF8", "--locale=C", "--no-sync"]);
        Begin();
    }

    public void Begin()
    {
        Start("env", [.. AsOwner, Programs + "postgres", "-D", "data", "-h", "127.0.0.1", "-p", $"{Port}", "-k", "", "-F", "-c", "max_connections=200"]);
        WaitFor(() => Root.Run("SELECT 1"));
    }

    public Database Root => new("postgresql", $"Host=127.0.0.1;Port={Port};Username=opac;Database=postgres", text => new NpgsqlConnection(text));

    public static PostgreSqlServer IfInstalled(Lazy<PostgreSqlServer> server)
    {
        Needs.Require(Programs is not null, "This needs Debian's postgresql.");
        return server.Value;
    }

    /// <summary>As in a crash. Killing it would leave its shared memory behind.</summary>
    public void Crash()
    {
        Prepare("env", [.. AsOwner, Programs + "pg_ctl", "stop", "-D", "data", "-m", "immediate"]);
        Stop();
    }

    public override void Dispose()
    {
        Crash();
        base.Dispose();
    }
}

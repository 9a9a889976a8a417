using Npgsql;

namespace Opac.Tests.Servers;

/// <summary>Debian's PostgreSQL, with a cluster of its own. A test can crash it and start it again.</summary>
internal sealed class PostgreSqlServer : ServerProcess
{
    private const string VersionsFolder = "/usr/lib/postgresql";

    private PostgreSqlServer() { }

    /// <summary>The folder of PostgreSQL's programs with a final slash, or null where it is not installed.</summary>
    public static string ProgramFolder { get; } = FindProgramFolder();

    /// <summary>The administrator's connection, which may create databases.</summary>
    public Database Root => new("postgresql", RootConnectionString, text => new NpgsqlConnection(text));

    private string RootConnectionString => $"Host=127.0.0.1;Port={Port};Username=opac;Database=postgres";

    public static void RequireInstalled() =>
        Needs.Require(ProgramFolder is not null, "This needs Debian's postgresql.");

    public static PostgreSqlServer CreateAndStart()
    {
        var server = new PostgreSqlServer();
        server.CreateCluster();
        server.Start();
        return server;
    }

    /// <summary>Starts the server, and returns once it answers queries.</summary>
    public void Start()
    {
        string[] tcpOnly = ["-h", "127.0.0.1", "-p", $"{Port}", "-k", ""];
        Launch("env", AsOwner("postgres", ["-D", "data", .. tcpOnly, "-F", "-c", "max_connections=200"]));
        RetryUntilReady(() => Root.Execute("SELECT 1"));
    }

    /// <summary>Stops the server as a crash would. Killing it would leave its shared memory behind.</summary>
    public void Crash()
    {
        RunTool("env", AsOwner("pg_ctl", "stop", "-D", "data", "-m", "immediate"));
        Stop();
    }

    public override void Dispose()
    {
        Crash();
        base.Dispose();
    }

    private static string FindProgramFolder()
    {
        if (!Directory.Exists(VersionsFolder))
        {
            return null;
        }

        var folders = Directory.GetDirectories(VersionsFolder).Select(version => version + "/bin/");
        return folders.LastOrDefault(folder => File.Exists(folder + "initdb"));
    }

    /// <summary>Builds the command line for one of PostgreSQL's programs, which refuse to run as root.</summary>
    private static string[] AsOwner(string program, params string[] arguments)
    {
        string[] command = [ProgramFolder + program, .. arguments];
        if (!Environment.IsPrivilegedProcess)
        {
            return command;
        }

        return ["setpriv", "--reuid=postgres", "--regid=postgres", "--clear-groups", .. command];
    }

    private void CreateCluster()
    {
        var owner = Environment.IsPrivilegedProcess ? "postgres" : Environment.UserName;
        RunTool("chown", owner, Folder);

        string[] options = ["-D", "data", "-U", "opac", "-A", "trust", "-E", "UTF8", "--locale=C", "--no-sync"];
        RunTool("env", AsOwner("initdb", options));
    }
}

using MySqlConnector;

namespace Opac.Tests.Servers;

/// <summary>Debian's MariaDB, with a data folder of its own.</summary>
internal sealed class MariaDbServer : ServerProcess
{
    private const string Program = "/usr/sbin/mariadbd";

    private MariaDbServer() { }

    /// <summary>The administrator's connection, which may create databases.</summary>
    public Database Root => new("mysql", $"Server=127.0.0.1;Port={Port};User=root", text => new MySqlConnection(text));

    public static void RequireInstalled() => Needs.Require(File.Exists(Program), "This needs Debian's mariadb-server.");

    public static MariaDbServer CreateAndStart()
    {
        var server = new MariaDbServer();
        server.InstallAndStart();
        return server;
    }

    private void InstallAndStart()
    {
        string[] storage =
        [
            "--no-defaults",
            $"--datadir={Folder}/data",
            $"--user={Environment.UserName}",
            "--innodb-log-file-size=8M",
            "--innodb-flush-log-at-trx-commit=0",
        ];
        string[] network = ["--bind-address=127.0.0.1", $"--port={Port}", $"--socket={Folder}/socket"];

        RunTool("mariadb-install-db", [.. storage, "--auth-root-authentication-method=normal", "--skip-test-db"]);
        Launch(Program, [.. storage, .. network, "--character-set-server=utf8mb4"]);
        RetryUntilReady(() => Root.Execute("SELECT 1"));
    }
}

using System.Data.Common;
using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace Opac.Tests.Servers;

/// <summary>A real server in a folder of its own, on a free loopback port.</summary>
internal class ServerProcess : IDisposable
{
    private readonly StringBuilder log = new();
    private Process process;

    public int Port { get; } = FindFreePort();

    protected string Folder { get; } = Directory.CreateTempSubdirectory("opac-server-").FullName;

    public static int FindFreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    /// <summary>Starts YAZ's test server, which answers every search with made-up records.</summary>
    public static ServerProcess StartZtest()
    {
        var program = Needs.Program("yaz-ztest");
        var server = new ServerProcess();
        server.Launch(program, "-T", "-v", "none", $"tcp:127.0.0.1:{server.Port}");
        return server;
    }

    /// <summary>Kills the server if it is running. Its folder and its port stay, so it can be started again.</summary>
    public void Stop()
    {
        if (process is null)
        {
            return;
        }

        process.Kill(entireProcessTree: true);
        process.WaitForExit();
        process.Dispose();
        process = null;
    }

    public virtual void Dispose()
    {
        Stop();
        Directory.Delete(Folder, recursive: true);
    }

    /// <summary>Starts the server's program in its folder, and returns once the port is open.</summary>
    protected void Launch(string program, params string[] arguments)
    {
        process = Processes.Start(program, arguments, Folder);
        process.ErrorDataReceived += (_, line) => log.AppendLine(line.Data);
        process.BeginErrorReadLine();
        process.BeginOutputReadLine();
        RetryUntilReady(() => new TcpClient("127.0.0.1", Port).Dispose());
    }

    /// <summary>Repeats a probe until it can reach the server. The test fails if the server exits first.</summary>
    protected void RetryUntilReady(Action probe) =>
        Processes.WaitUntilAsync(() => IsReady(probe)).GetAwaiter().GetResult();

    /// <summary>Runs a program in the server's folder to its end. The test fails unless it succeeds.</summary>
    protected void RunTool(string program, params string[] arguments)
    {
        var result = Processes.WaitForResult(Processes.Start(program, arguments, Folder));
        Assert.That(result.Exit, Is.Zero, result.Output + result.Error);
    }

    private bool IsReady(Action probe)
    {
        Assert.That(process.HasExited, Is.False, log.ToString);
        try
        {
            probe();
            return true;
        }
        catch (Exception exception) when (exception is SocketException or DbException)
        {
            return false;
        }
    }
}

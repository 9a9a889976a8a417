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

    public int Port { get; } = FreePort();

    protected string Folder { get; } = Directory.CreateTempSubdirectory("opac-server-").FullName;

    public static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    /// <summary>YAZ's test server, which answers every search with made-up records.</summary>
    public static ServerProcess Ztest()
    {
        var program = Needs.Program("yaz-ztest");
        var server = new ServerProcess();
        server.Start(program, "-T", "-v", "none", $"tcp:127.0.0.1:{server.Port}");
        return server;
    }

    public void Stop()
    {
        process?.Kill(entireProcessTree: true);
        process?.WaitForExit();
        process?.Dispose();
        process = null;
    }

    public virtual void Dispose()
    {
        Stop();
        Directory.Delete(Folder, recursive: true);
    }

    /// <summary>Returns once the port is open.</summary>
    protected void Start(string program, params string[] arguments)
    {
        process = Processes.Start(program, arguments, Folder);
        process.ErrorDataReceived += (_, line) => log.AppendLine(line.Data);
        process.BeginErrorReadLine();
        process.BeginOutputReadLine();
        WaitFor(() => new TcpClient("127.0.0.1", Port).Dispose());
    }

    protected void WaitFor(Action succeeds) => Processes.Until(() =>
    {
        Assert.That(process.HasExited, Is.False, log.ToString);
        try
        {
            succeeds();
            return Task.FromResult(true);
        }
        catch (Exception fault) when (fault is SocketException or System.Data.Common.DbException)
        {
            return Task.FromResult(false);
        }
    }).GetAwaiter().GetResult();

    protected void Prepare(string program, params string[] arguments)
    {
        var run = Processes.Finish(Processes.Start(program, arguments, Folder));
        Assert.That(run.Exit, Is.Zero, run.Output + run.Error);
    }
}

using System.Diagnostics;

namespace Opac.Tests.Servers;

/// <summary>The real executable, serving a workspace of its own. It keeps its address when it is restarted.</summary>
internal sealed class Node(string name = "") : IDisposable
{
    public string Name => name;

    public Workspace Site { get; } = new();

    public string Address { get; } = $"http://127.0.0.1:{ServerProcess.FindFreePort()}";

    /// <summary>The environment variables that the process gets besides those of the tests.</summary>
    public Dictionary<string, string> Variables { get; init; } = [];

    /// <summary>The server's process, or null before it is started and after it is killed.</summary>
    public Process Process { get; private set; }

    /// <summary>Starts the server unless it is running, and does not wait for it.</summary>
    public void Start(params string[] options)
    {
        if (Process is not null)
        {
            return;
        }

        Process = Site.StartExecutable(Variables, ["serve", "--urls", Address, .. options]);

        // A server whose log nobody reads would stall once the pipe is full.
        Process.BeginErrorReadLine();
    }

    /// <summary>Starts the server, and waits until it reports that it is healthy.</summary>
    public async Task StartAndWaitAsync(params string[] options)
    {
        Start(options);
        await Processes.WaitUntilAsync(async () => await ReadHealthAsync() == "ok\n");
    }

    /// <summary>Reads the text of the health check, or returns null while nothing listens.</summary>
    public async Task<string> ReadHealthAsync()
    {
        using var http = new HttpClient();
        try
        {
            using var response = await http.GetAsync(Address + "/healthz");
            return await response.Content.ReadAsStringAsync();
        }
        catch (HttpRequestException)
        {
            return null;
        }
    }

    public void Kill()
    {
        if (Process is null)
        {
            return;
        }

        Process.Kill();
        Process.WaitForExit();
        Process.Dispose();
        Process = null;
    }

    public void Dispose()
    {
        Kill();
        Site.Dispose();
    }
}

using System.Diagnostics;

namespace Opac.Tests.Servers;

/// <summary>The real executable, serving a workspace of its own.</summary>
internal sealed class Node(string name = "") : IDisposable
{
    public string Name => name;

    public Workspace Site { get; } = new();

    public string Address { get; } = $"http://127.0.0.1:{ServerProcess.FreePort()}";

    public Dictionary<string, string> Variables { get; } = [];

    /// <summary>Null while it is not running.</summary>
    public Process Process { get; private set; }

    public void Start(params string[] options)
    {
        if (Process is null)
        {
            Process = Site.Start(Variables, ["serve", "--urls", Address, .. options]);
            Process.BeginErrorReadLine();
        }
    }

    public async Task StartAndWaitAsync(params string[] options)
    {
        Start(options);
        await Processes.Until(async () => await HealthAsync() == "ok\n");
    }

    /// <returns>Null while nothing listens.</returns>
    public async Task<string> HealthAsync()
    {
        using var http = new HttpClient();
        try
        {
            return await (await http.GetAsync(Address + "/healthz")).Content.ReadAsStringAsync();
        }
        catch (HttpRequestException)
        {
            return null;
        }
    }

    public void Kill()
    {
        Process?.Kill();
        Process?.WaitForExit();
        Process?.Dispose();
        Process = null;
    }

    public void Dispose()
    {
        Kill();
        Site.Dispose();
    }
}

namespace Opac.Tests.Resilience;

/// <summary>One real server for a fixture, whose heap is too small to hold what is past a limit many times over.</summary>
internal abstract class CappedNodeTest : IDisposable
{
    private readonly Node node = new();

    /// <summary>256 MB.</summary>
    public static Dictionary<string, string> HeapCap => new() { ["DOTNET_GCHeapHardLimit"] = "0x10000000" };

    protected Workspace Site => node.Site;

    protected string Address => node.Address;

    protected int Z3950Port { get; } = ServerProcess.FreePort();

    [OneTimeSetUp]
    public Task StartAsync()
    {
        Prepare();
        foreach (var (name, value) in HeapCap)
        {
            node.Variables[name] = value;
        }

        return node.StartAndWaitAsync("--z3950", $"{Z3950Port}");
    }

    [TearDown]
    public async Task The_server_is_still_well() => Assert.That(await node.HealthAsync(), Is.EqualTo("ok\n"));

    public virtual void Dispose() => node.Dispose();

    protected abstract void Prepare();
}

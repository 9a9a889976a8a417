namespace Opac.Tests.Resilience;

/// <summary>Gives a fixture one real server with a <see cref="SmallHeap"/>, which has to survive every test.</summary>
[External]
internal abstract class SmallHeapServerTest : IDisposable
{
    private readonly Node node = new() { Variables = SmallHeap.Variables };

    protected Workspace Site => node.Site;

    protected string Address => node.Address;

    protected int Z3950Port { get; } = ServerProcess.FindFreePort();

    [OneTimeSetUp]
    public Task StartAsync()
    {
        PrepareSite();
        return node.StartAndWaitAsync("--z3950", $"{Z3950Port}");
    }

    [TearDown]
    public async Task The_server_is_still_well() => Assert.That(await node.ReadHealthAsync(), Is.EqualTo("ok\n"));

    public virtual void Dispose() => node.Dispose();

    /// <summary>Writes the configuration and the data, before the server starts.</summary>
    protected abstract void PrepareSite();
}

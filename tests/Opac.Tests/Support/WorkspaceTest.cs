namespace Opac.Tests.Support;

/// <summary>Gives each test a new workspace.</summary>
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
internal abstract class WorkspaceTest(StoreKind store = StoreKind.Sqlite) : IDisposable
{
    protected Workspace Site { get; } = new(store);

    public void Dispose() => Site.Dispose();
}

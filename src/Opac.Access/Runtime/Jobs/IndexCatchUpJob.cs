using Opac.Aggregation.Site;

namespace Opac.Access.Runtime.Jobs;

/// <summary>Brings this node's indexes up to date with what other nodes have written into a shared store.</summary>
internal sealed class IndexCatchUpJob(SiteStore store, SourceLoader sources) : IJob
{
    public string Name => "The indexes";

    public Task RunAsync(CancellationToken cancellation) =>
        store.Location.IsShared ? sources.CatchUpAsync(cancellation) : Task.CompletedTask;
}

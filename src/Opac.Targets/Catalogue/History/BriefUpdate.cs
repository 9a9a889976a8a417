namespace Opac.Targets.Catalogue.History;

/// <summary>Runs a small change of a catalogue for a request, which cannot wait for a large import.</summary>
internal static class BriefUpdate
{
    /// <summary>Waits and works on a thread of its own, so that the server's threads stay free.</summary>
    /// <param name="work">Makes the change, and commits it.</param>
    /// <exception cref="CatalogueBusyException">The catalogue was not free in time.</exception>
    public static Task<T> RunAsync<T>(
        LocalCatalogue catalogue,
        TimeSpan maxWait,
        Func<CatalogueUpdate, T> work,
        CancellationToken cancellation
    )
    {
        return Task.Factory.StartNew(
            () => catalogue.ExplainFailures(Run),
            cancellation,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );

        T Run()
        {
            using var update = Begin(catalogue, maxWait, cancellation);
            return work(update);
        }
    }

    private static CatalogueUpdate Begin(LocalCatalogue catalogue, TimeSpan maxWait, CancellationToken cancellation)
    {
        using var timer = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        timer.CancelAfter(maxWait);
        try
        {
            return catalogue.BeginUpdate(waiting: () => { }, timer.Token);
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            throw new CatalogueBusyException();
        }
    }
}

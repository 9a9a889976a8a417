using NodaTime;
using Opac.Aggregation;
using Opac.Aggregation.Site;
using Opac.Aggregation.Storage;
using Opac.Targets.Catalogue;
using Opac.Targets.Catalogue.History;

namespace Opac.Access.Runtime.Jobs;

/// <summary>
/// Drops expired versions from the catalogues. Every change does that too, but some catalogues rarely change.
/// </summary>
internal sealed class HistoryExpiryJob(SiteStore store, SiteReloader reloader, IClock clock) : IJob
{
    private const int RunsBetweenChecks = 3600;

    private int runCount;

    public string Name => "The expiry of history";

    public async Task RunAsync(CancellationToken cancellation)
    {
        runCount++;
        if (runCount % RunsBetweenChecks == 0 && new ClockWatch(store.Database).IsTrustworthy())
        {
            await ExpireAsync(cancellation);
        }
    }

    /// <summary>Checks every catalogue whose check is due. One that is busy or cannot be used is passed over.</summary>
    public async Task ExpireAsync(CancellationToken cancellation)
    {
        foreach (
            var catalogue in reloader.Current.Search.Archives.Select(archive => archive.Target).OfType<LocalCatalogue>()
        )
        {
            try
            {
                await HistoryUpkeep.ExpireIfDueAsync(catalogue, clock.GetCurrentInstant(), cancellation);
            }
            catch (OpacException)
            {
                // An import does the same check, and the searches of a broken catalogue report it.
            }
        }
    }
}

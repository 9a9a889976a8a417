using NodaTime;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;
using Opac.Import.Harvest;
using Opac.Targets.Catalogue;

namespace Opac.Access.Runtime.Jobs;

/// <summary>
/// Starts the harvests that are due, and those that the console asks for. Each runs as a job of its own, named by its
/// catalogue's id.
/// </summary>
internal sealed class HarvestScheduler(
    JobRunner runner,
    SiteReloader reloader,
    SourceLoader sources,
    IClock clock,
    ILogger log
) : IJob
{
    // Harvests mostly wait for the network, but they share the processor and the disk with searches.
    private const int MaxConcurrentHarvests = 3;

    public string Name => "The scheduling of harvests";

    // The other jobs have a space in their names, so only a harvest's name is a valid id.
    private bool HasRoom => runner.CountRunning(name => Ids.IsValid(name)) < MaxConcurrentHarvests;

    public bool IsHarvesting(TargetDefinition catalogue) => runner.IsRunning(catalogue.Id);

    /// <summary>Starts a harvest and returns. It does nothing while that catalogue is being harvested.</summary>
    public void StartHarvest(LocalCatalogue catalogue, string author) =>
        runner.Start(new CatalogueHarvestJob(catalogue, CreateHarvest(catalogue), log) { Author = author });

    public Task RunAsync(CancellationToken cancellation)
    {
        foreach (var archive in reloader.Current.Search.Archives)
        {
            if (archive.Target is LocalCatalogue catalogue && !IsHarvesting(catalogue.Definition))
            {
                StartIfDue(catalogue);
            }
        }

        return Task.CompletedTask;
    }

    private void StartIfDue(LocalCatalogue catalogue)
    {
        try
        {
            var harvest = CreateHarvest(catalogue);
            if (HasRoom && harvest.IsDue)
            {
                runner.Start(new CatalogueHarvestJob(catalogue, harvest, log) { OnlyIfDue = true });
            }
        }
        catch (Exception exception)
        {
            // The runner logs the failure under this catalogue's name, and lets it rest while the others go on.
            runner.Start(new FailedJob(catalogue.Definition.Id, exception));
        }
    }

    private HarvestJob CreateHarvest(LocalCatalogue catalogue) =>
        new(catalogue, reloader.Current.Search, clock, sources);

    private sealed class FailedJob(string name, Exception exception) : IJob
    {
        public string Name => name;

        public Task RunAsync(CancellationToken cancellation) => Task.FromException(exception);
    }
}

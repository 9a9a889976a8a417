using Opac.Access.Cataloguing;
using Opac.Import.Harvest;
using Opac.Targets.Catalogue;

namespace Opac.Access.Runtime.Jobs;

/// <summary>Harvests one catalogue, unless another node is doing so, and logs what came of it.</summary>
internal sealed class CatalogueHarvestJob(LocalCatalogue catalogue, HarvestJob harvest, ILogger log) : IJob
{
    public string Name => catalogue.Definition.Id;

    /// <summary>Whether this harvest is left out when another node has just ended one.</summary>
    public bool OnlyIfDue { get; init; }

    /// <summary>Who started the harvest in the console, or null if its schedule did.</summary>
    public string? Author { get; init; }

    public async Task RunAsync(CancellationToken cancellation)
    {
        using var harvestLock = catalogue.GetHarvestLock().TryAcquire();
        if (harvestLock is null)
        {
            return;
        }

        if (OnlyIfDue && !harvest.IsDue)
        {
            return;
        }

        LogReport(await harvest.RunAsync(new HarvestOptions { Author = Author }, cancellation));
    }

    private void LogReport(HarvestReport report)
    {
        if (report.HeldCount > 0)
        {
            log.LogWarning("{Message}", HistoryText.DescribeHold(report.HeldCount, Name));
        }

        var (counts, rejected, failure) = report;
        var hasNews = counts.HasChanges || rejected > 0;
        if (failure is null && !hasNews)
        {
            return;
        }

        log.Log(
            failure is null ? LogLevel.Information : LogLevel.Warning,
            "{Archive}: harvested {Added} added, {Changed} changed, {Deleted} deleted, {Rejected} rejected. {Cause}",
            catalogue.Definition.Id,
            counts.Added,
            counts.Changed,
            counts.Deleted,
            rejected,
            failure
        );
    }
}

using Microsoft.AspNetCore.Mvc;
using Opac.Access.Pages.Holdings;
using Opac.Access.Runtime.Jobs;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Remote;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Site.Logs;
using Opac.Import.Harvest;
using Opac.Targets.Catalogue;

namespace Opac.Access.Pages.Admin;

/// <summary>How each archive is doing.</summary>
internal sealed class HealthModel(PageRequest visit, HarvestScheduler scheduler, ActionLog actions) : ConsolePage(visit)
{
    public static IReadOnlyList<Mirror> MirrorsOf(Archive archive) => (archive.Target as RemoteTarget)?.Mirrors ?? [];

    /// <summary>Null for an archive that is not harvested, or whose store cannot be read.</summary>
    public static HarvestState? HarvestOf(Archive archive) =>
        archive is { Target: LocalCatalogue { Settings.Harvest: not null } catalogue, Health.Status: not TargetStatus.Failed } ? catalogue.Files.ReadLog(HarvestState.Read) : null;

    public bool IsHarvesting(Archive archive) => scheduler.IsHarvesting(archive.Definition);

    /// <summary>Counts the catalogues that answer quickly. A live archive is asked only by its button.</summary>
    public async Task CountAsync()
    {
        if (Catalogues.AllOf(PageRequest.Archives, PageRequest) is { } request)
        {
            await PageRequest.Search.WatchAsync(request, PageRequest.Cancellation).FirstAsync();
        }
    }

    public (string Style, string Text) StateOf(Archive archive) => (archive.Health.Status, MirrorsOf(archive).Count(mirror => mirror.IsCircuitOpen)) switch
    {
        (_, > 0 and var resting) when resting == MirrorsOf(archive).Count => ("bad", T["Resting after failures"]),
        (TargetStatus.Failed, _) => ("bad", T["Failing"]),
        (_, > 0) => ("doubtful", T["A mirror is resting"]),
        (null, _) => ("", T["Not asked yet"]),
        _ => ("good", T["Answering"]),
    };

    protected override async Task<IActionResult?> ActAsync(string button)
    {
        var archive = PageRequest.Search.GetArchive(this["target"], PageRequest.Caller);
        var name = PageRequest.Name(archive.Definition.Name);
        if (button == "harvest" && archive.Target is LocalCatalogue catalogue)
        {
            scheduler.StartHarvest(catalogue);
            actions.Add(PageRequest.Caller, ActionKind.HarvestStarted, archive.Definition.Id);
            return Done(T["{0} is being harvested.", name]);
        }

        if (button == "reset")
        {
            MirrorsOf(archive).ToList().ForEach(mirror => mirror.CloseCircuit());
            actions.Add(PageRequest.Caller, ActionKind.ArchiveReset, archive.Definition.Id);
        }

        // Explaining passes by the cache.
        var request = new SearchRequest(new Query.Everything(), PageRequest.Caller) { Targets = [archive.Definition.Id], Limit = 1, Explains = true, IsIncidental = true };
        return Done((await PageRequest.Search.SearchAsync(request, PageRequest.Cancellation)).Outcomes[0] switch
        {
            { Status: TargetStatus.Skipped } => T["{0} cannot list all its records. To try it with a word, open its file.", name],
            { Status: TargetStatus.Failed } => T["{0} is still failing.", name],
            _ => T["{0} has answered.", name],
        });
    }
}

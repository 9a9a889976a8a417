using Microsoft.AspNetCore.Mvc;
using NodaTime;
using Opac.Access.Export;
using Opac.Access.Pages.Holdings;
using Opac.Access.Runtime;
using Opac.Access.Runtime.Jobs;
using Opac.Aggregation;
using Opac.Aggregation.Configuration.Editing;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Remote;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Site;
using Opac.Aggregation.Site.Accounts;
using Opac.Aggregation.Site.Logs;
using Opac.Import.Harvest;
using Opac.Targets.Catalogue;

namespace Opac.Access.Pages.Admin;

/// <summary>
/// The console's first page. It shows how each archive is doing, and tests, harvests or resets one.
/// It also deletes or adopts the stores that need a decision.
/// </summary>
internal sealed class HealthModel(
    PageRequest request,
    HarvestScheduler scheduler,
    ActionLog actionLog,
    UserStore users,
    SiteReloader reloader,
    ConfigEditor editor,
    SiteStore store
) : ConsolePage(request)
{
    private const string UnknownFigure = "–";

    private readonly Dictionary<string, CatalogueReport> reports = [];

    /// <summary>Why the files on the server are not in use, or null if they are.</summary>
    public OpacException? ReloadError => reloader.ReloadError;

    private StoreMaintenance Stores => new(store, PageRequest.Search);

    /// <summary>Returns null for a live archive.</summary>
    public CatalogueReport? GetReport(Archive archive)
    {
        if (archive.Target is not LocalCatalogue catalogue)
        {
            return null;
        }

        if (!reports.TryGetValue(archive.Definition.Id, out var report))
        {
            report = CatalogueReport.Create(catalogue);
            reports.Add(archive.Definition.Id, report);
        }

        return report;
    }

    /// <summary>Returns null for an archive that is not harvested, or cannot be until it is mended.</summary>
    public HarvestState? ReadHarvestState(Archive archive)
    {
        if (archive.Target is not LocalCatalogue catalogue || catalogue.Settings.Harvest is null)
        {
            return null;
        }

        return GetReport(archive)!.Condition.IsBroken ? null : HarvestState.Read(catalogue);
    }

    /// <summary>Returns null where the failure would only repeat what a catalogue's state says.</summary>
    public ArchiveFailure? GetLastFailure(Archive archive) =>
        GetReport(archive) is { Condition.IsUnavailable: true } ? null : archive.Health.LastFailure;

    public List<string> ListOrphanedIds() => Stores.ListOrphanedIds();

    /// <summary>Lists the ids of the catalogues that are in a state.</summary>
    public IEnumerable<string> ListIdsIn(CatalogueState state)
    {
        var archives = PageRequest.Search.Archives.Where(archive => GetReport(archive)?.Condition.State == state);
        return archives.Select(archive => archive.Definition.Id);
    }

    public IActionResult OnPostRemoveStore()
    {
        RequireConfirmation();
        Stores.Remove(this["target"], PageRequest.Caller, waiting: () => { }, PageRequest.Cancellation);
        return Reload(T["The store of '{0}' is deleted.", this["target"]]);
    }

    public IActionResult OnPostAdoptStore()
    {
        RequireConfirmation();
        Stores.Adopt(this["target"], PageRequest.Caller);
        return Reload(T["The records under the id '{0}' belong to the archive that has it.", this["target"]]);
    }

    public Task<IActionResult> OnPostAsync() => OnPostTestAsync();

    public Task<IActionResult> OnPostTestAsync() => TestAsync(GetPostedArchive());

    /// <summary>Closes the circuit breakers of an archive's mirrors, and tests it.</summary>
    public Task<IActionResult> OnPostResetAsync()
    {
        var archive = GetPostedArchive();
        foreach (var mirror in MirrorsOf(archive))
        {
            mirror.CloseCircuit();
        }

        actionLog.Add(PageRequest.Caller, ActionKind.ArchiveReset, archive.Definition.Id);
        return TestAsync(archive);
    }

    /// <summary>Starts to harvest a catalogue. A live archive cannot be harvested, and is only tested.</summary>
    public async Task<IActionResult> OnPostHarvestAsync()
    {
        var archive = GetPostedArchive();
        if (archive.Target is not LocalCatalogue catalogue)
        {
            return await TestAsync(archive);
        }

        scheduler.StartHarvest(catalogue, PageRequest.Caller.User!.Name);
        actionLog.Add(PageRequest.Caller, ActionKind.HarvestStarted, archive.Definition.Id);
        return Reload(T["{0} is being harvested.", PageRequest.Localize(archive.Definition.Name)]);
    }

    /// <summary>
    /// Searches the catalogues for all records, which updates the health of those that answer quickly. A live archive
    /// is asked only by its button.
    /// </summary>
    public async Task UpdateRecordCountsAsync()
    {
        if (Catalogues.CreateSearchForAll(PageRequest.Archives, PageRequest) is { } searchRequest)
        {
            await PageRequest.Search.WatchAsync(searchRequest, PageRequest.Cancellation).FirstAsync();
        }
    }

    public int CountWaitingAccounts() => users.All.Count(user => user.IsWaiting);

    public string UrlOfTargetFile(TargetDefinition target) => UrlOfFile(editor.NameOfPath(target.File));

    /// <summary>Names the groups that an archive is limited to, or returns null if it is open to all.</summary>
    public string? DescribeAccess(TargetDefinition target) =>
        target.Groups is { } groups ? T["only for {0}", string.Join(", ", groups)] : null;

    public StateBadge DescribeState(Archive archive)
    {
        if (GetReport(archive) is { Condition.State: not CatalogueState.Ready } report)
        {
            var name = T[report.StateName];
            return report.Condition.IsBroken ? StateBadge.Bad(name) : StateBadge.Warning(name);
        }

        var status = archive.Health.Status;
        var mirrors = MirrorsOf(archive);
        var openCircuitCount = mirrors.Count(mirror => mirror.IsCircuitOpen);
        if (openCircuitCount > 0 && openCircuitCount == mirrors.Count)
        {
            return StateBadge.Bad(T["Resting after failures"]);
        }

        if (status == TargetStatus.Failed)
        {
            return StateBadge.Bad(T["Failing"]);
        }

        if (openCircuitCount > 0)
        {
            return StateBadge.Warning(T["A mirror is resting"]);
        }

        return status is null ? StateBadge.Neutral(T["Not asked yet"]) : StateBadge.Good(T["Answering"]);
    }

    public string DescribeHarvest(Archive archive, HarvestState harvest)
    {
        if (scheduler.IsHarvesting(archive.Definition))
        {
            return T["Harvesting…"];
        }

        if (harvest.TriedAt is not { } triedAt)
        {
            return T["Not harvested yet"];
        }

        return T["Last harvest: {0}", LocalDates.Format(Instant.FromDateTimeOffset(triedAt), T)];
    }

    public string FormatLatency(Archive archive)
    {
        if (archive.Health.Latency is not { } latency)
        {
            return UnknownFigure;
        }

        return T["{0} ms", (long)Math.Ceiling(latency.TotalMilliseconds)];
    }

    public string FormatRecordCount(Archive archive)
    {
        // The count is that of the last search that succeeded.
        var isOutdated = GetReport(archive) is { Condition.State: not CatalogueState.Ready };
        return !isOutdated && archive.Health.RecordCount is { } count ? T.FormatNumber(count) : UnknownFigure;
    }

    private static IReadOnlyList<Mirror> MirrorsOf(Archive archive) => (archive.Target as RemoteTarget)?.Mirrors ?? [];

    private Archive GetPostedArchive() => PageRequest.Search.GetArchive(this["target"], PageRequest.Caller);

    private async Task<IActionResult> TestAsync(Archive archive)
    {
        var searchRequest = new SearchRequest(new Query.Everything(), PageRequest.Caller)
        {
            Targets = [archive.Definition.Id],
            Limit = 1,
            // A search that is explained bypasses the cache.
            Explains = true,
            IsIncidental = true,
        };
        var result = await PageRequest.Search.SearchAsync(searchRequest, PageRequest.Cancellation);

        var name = PageRequest.Localize(archive.Definition.Name);
        var notice = result.Outcomes[0].Status switch
        {
            TargetStatus.Skipped => T["{0} cannot list all its records. To try it with a word, open its file.", name],
            TargetStatus.Failed => T["{0} is still failing.", name],
            _ => T["{0} has answered.", name],
        };
        return Reload(notice);
    }
}

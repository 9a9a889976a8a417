using System.Text.Json;
using NodaTime;
using Opac.Aggregation;
using Opac.Aggregation.Searching;
using Opac.Aggregation.Storage;
using Opac.Aggregation.Text;
using Opac.Import.Jobs;
using Opac.Targets.Catalogue;
using Opac.Targets.Catalogue.Settings;
using Opac.Targets.Catalogue.Store;

namespace Opac.Import.Harvest;

/// <summary>
/// One harvest into a catalogue. It reads the source first, and then writes in one transaction. If the source fails,
/// what has arrived is kept, with a checkpoint from which to go on. If the harvest is cancelled or killed, nothing has
/// changed.
/// </summary>
internal sealed class HarvestJob(LocalCatalogue catalogue, SearchService search, IClock clock, IImportObserver observer)
{
    private static readonly TimeSpan MaxWaitAfterFailure = TimeSpan.FromMinutes(15);

    /// <summary>Whether the catalogue's schedule calls for a harvest. After a failure, it does so sooner.</summary>
    public bool IsDue
    {
        get
        {
            if (catalogue.Settings.Harvest?.Interval is not { } interval)
            {
                return false;
            }

            var state = HarvestState.Read(catalogue);
            if (state.Version != SettingsVersion || state.TriedAt is not { } triedAt)
            {
                return true;
            }

            if (triedAt > Now + interval)
            {
                // The last harvest ran under a clock that was ahead.
                return true;
            }

            var retriesSooner = state.Failure is not null && interval >= MaxWaitAfterFailure;
            return Now - triedAt >= (retriesSooner ? MaxWaitAfterFailure : interval);
        }
    }

    private DateTimeOffset Now => clock.GetCurrentInstant().ToDateTimeOffset();

    /// <summary>A text that changes with every setting that makes the records harvested so far out of date.</summary>
    private string SettingsVersion
    {
        get
        {
            var omittedElements = string.Join(' ', catalogue.Settings.Upstream?.OmittedElements ?? []);
            return $"{catalogue.Settings.Harvest?.Version} {catalogue.Definition.MappingVersion} {omittedElements}";
        }
    }

    /// <summary>Runs the harvest. The caller holds the catalogue's harvest lock.</summary>
    /// <exception cref="OpacException">The catalogue has no <c>&lt;harvest&gt;</c>, or cannot be written.</exception>
    public async Task<HarvestReport> RunAsync(HarvestOptions options, CancellationToken cancellation)
    {
        if (catalogue.Settings.Harvest is not { } settings)
        {
            throw new OpacException($"The archive '{catalogue.Definition.Id}' has no <harvest> in its target file.");
        }

        try
        {
            return await HarvestAsync(settings, options, cancellation);
        }
        catch (Exception exception) when (StoreFailure.IsStoreFailure(exception))
        {
            throw catalogue.Storage.ExplainFailure(exception);
        }
    }

    private async Task<HarvestReport> HarvestAsync(
        HarvestSettings settings,
        HarvestOptions options,
        CancellationToken cancellation
    )
    {
        catalogue.RequireUsable(acceptsLoss: options.Force);
        var stored = HarvestState.Read(catalogue);
        var startedAt = Now;
        using var spool = HarvestSpool.Create(catalogue.Storage.NewScratchPath());
        var writer = new HarvestWriter(spool, catalogue.Settings.Upstream, observer) { IsFull = options.IsFull };
        var before = ChooseStartingState(stored, options.IsFull);
        var after = await CreateHarvest(settings, writer, startedAt).RunAsync(before, cancellation);

        using var update = catalogue.BeginUpdate(ReportWaiting, cancellation, acceptsLoss: options.Force);
        if (HarvestState.Read(update.Writer.Log) != stored)
        {
            throw new OpacException(
                $"'{catalogue.Definition.Id}' was restored or harvested while this harvest was read, so this one "
                    + "changed nothing. Harvest again."
            );
        }

        var source = SourceWriter.Open(update.Writer.Versions);
        spool.WriteTo(source, cancellation);

        var origin = new ChangeOrigin(ChangeKind.Harvest, options.Author, Secrets.Mask(settings.SourceName));
        var deletions = ChooseDeletions(writer, after, options);
        var heldCount = update.DeleteOrHold(source, deletions, origin, cancellation);
        MappingTracker.NoteImport(update.Writer, source, catalogue.Definition.MappingVersion, cancellation);

        update.Writer.SetHarvestState(JsonSerializer.Serialize(after with { TriedAt = startedAt }));
        var changeSet = update.Commit(origin, ReportIndexing, cancellation);
        return new HarvestReport(update.Writer.Counts, writer.RejectedCount, after.Failure)
        {
            HeldCount = heldCount,
            ChangeSet = changeSet,
        };
    }

    private Deletions ChooseDeletions(HarvestWriter writer, HarvestState after, HarvestOptions options)
    {
        // A full harvest deletes what the source merely does not list, which even someone who watches cannot judge.
        var isGuarded = !options.Force && (writer.IsFull || !options.IsAttended);
        return new Deletions
        {
            OfAllOthers = writer.IsFull && after.Failure is null,
            Spared = writer.RejectedIdentifiers,
            MaxShare = isGuarded ? catalogue.Settings.History.MaxDeletedShare : 1,
        };
    }

    private void ReportIndexing(double share) => observer.OnProgress(ImportJob.IndexingStep, share);

    private void ReportWaiting() => observer.OnMessage(catalogue.WaitingMessage);

    private HarvestState ChooseStartingState(HarvestState stored, bool isFull)
    {
        if (isFull || stored.Version != SettingsVersion)
        {
            return new HarvestState { Version = SettingsVersion };
        }

        return stored with
        {
            Failure = null,
        };
    }

    private IHarvest CreateHarvest(HarvestSettings settings, HarvestWriter writer, DateTimeOffset startedAt)
    {
        if (settings is HarvestSettings.ByOai oai)
        {
            return new OaiHarvest(oai, catalogue.Definition, writer, startedAt);
        }

        return new SearchHarvest((HarvestSettings.BySearch)settings, catalogue, search, writer, startedAt);
    }
}

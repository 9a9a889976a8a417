using System.Text.Json;
using NodaTime;
using Opac.Aggregation;
using Opac.Aggregation.Searching;
using Opac.Aggregation.Storage;
using Opac.Import.Jobs;
using Opac.Targets.Catalogue;
using Opac.Targets.Catalogue.Settings;

namespace Opac.Import.Harvest;

/// <summary>
/// One harvest into a catalogue, in one transaction. If the source fails, what has arrived is kept, with a checkpoint
/// from which to go on. If the harvest is cancelled or killed, nothing has changed.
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

    /// <param name="isFull">Whether all records are fetched again, and those that the source lacks are deleted.</param>
    /// <exception cref="OpacException">The catalogue has no <c>&lt;harvest&gt;</c>, or cannot be written.</exception>
    public async Task<HarvestReport> RunAsync(bool isFull, CancellationToken cancellation)
    {
        if (catalogue.Settings.Harvest is not { } settings)
        {
            throw new OpacException($"The archive '{catalogue.Definition.Id}' has no <harvest> in its target file.");
        }

        try
        {
            return await HarvestAsync(settings, isFull, cancellation);
        }
        catch (Exception exception) when (StoreFailure.IsStoreFailure(exception))
        {
            throw catalogue.Storage.ExplainFailure(exception);
        }
    }

    private async Task<HarvestReport> HarvestAsync(
        HarvestSettings settings,
        bool isFull,
        CancellationToken cancellation
    )
    {
        using var update = catalogue.BeginUpdate(ReportWaiting, cancellation);
        var before = ChooseStartingState(HarvestState.Read(update.Writer.Log), isFull);
        var startedAt = Now;
        var writer = new HarvestWriter(update.Writer, catalogue.Settings.Upstream, observer) { IsFull = isFull };

        var after = await CreateHarvest(settings, writer, startedAt).RunAsync(before, cancellation);
        if (writer.IsFull && after.Failure is null)
        {
            update.Writer.DeleteOthers(writer.RejectedIdentifiers, cancellation);
        }

        update.Writer.SetHarvestState(JsonSerializer.Serialize(after with { TriedAt = startedAt }));
        update.Commit(share => observer.OnProgress(ImportJob.IndexingStep, share), cancellation);
        return new HarvestReport(update.Writer.Counts, writer.RejectedCount, after.Failure);
    }

    private void ReportWaiting() =>
        observer.OnMessage($"Waiting for another import into '{catalogue.Definition.Id}' to end.");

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

using System.Globalization;
using System.Text.Json;
using NodaTime;
using Opac.Aggregation;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Searching;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Storage;
using Opac.Import.Files;
using Opac.Import.Jobs;
using Opac.Targets.Catalogue;
using Opac.Targets.Catalogue.Settings;

namespace Opac.Import.Harvest;

/// <summary>
/// One harvest into a catalogue, in one transaction. If the source fails, what has arrived is kept, with the place from which to go on.
/// If it is cancelled or killed, nothing has changed.
/// </summary>
internal sealed class HarvestJob(LocalCatalogue catalogue, SearchService search, IClock clock, IImportObserver observer)
{
    private static readonly TimeSpan LongestWaitAfterTrouble = TimeSpan.FromMinutes(15);

    /// <summary>By its schedule. After trouble it is tried again sooner.</summary>
    public bool IsDue
    {
        get
        {
            if (catalogue.Settings.Harvest?.Interval is not { } interval)
            {
                return false;
            }

            var state = catalogue.Files.Read(HarvestState.Read);
            var wait = state.Trouble is null || interval < LongestWaitAfterTrouble ? interval : LongestWaitAfterTrouble;
            return state.Version != Version || state.TriedAt is not { } tried || clock.GetCurrentInstant().ToDateTimeOffset() - tried >= wait;
        }
    }

    private string Version => $"{catalogue.Settings.Harvest?.Version} {catalogue.Definition.MappingVersion} {string.Join(' ', catalogue.Settings.Upstream?.Lacked ?? [])}";

    /// <param name="isFull">Whether all is fetched again, and whatever the source lacks is deleted.</param>
    /// <exception cref="OpacException">The catalogue has no <c>&lt;harvest&gt;</c>, or cannot be written.</exception>
    public async Task<HarvestReport> RunAsync(bool isFull, CancellationToken cancellation)
    {
        var settings = catalogue.Settings.Harvest ?? throw new OpacException($"The archive '{catalogue.Definition.Id}' has no <harvest> in its target file.");
        try
        {
            using var update = catalogue.BeginUpdate(() => observer.Tell($"Waiting for another import into '{catalogue.Definition.Id}' to end."), cancellation);
            var (state, now) = (HarvestState.Read(update.Writer.Log), clock.GetCurrentInstant().ToDateTimeOffset());
            var intake = new HarvestWriter(update.Writer, catalogue.Settings.Upstream, observer) { IsFull = isFull };
            state = state.Version == Version && !isFull ? state with { Trouble = null } : new HarvestState { Version = Version };
            state = settings is HarvestSettings.ByOai oai
                ? await new OaiHarvest(oai, catalogue.Definition, intake, now).RunAsync(state, cancellation)
                : await SearchAsync((HarvestSettings.BySearch)settings, state, intake, now, cancellation);

            if (intake.IsFull && state.Trouble is null)
            {
                update.Writer.DeleteOthers(intake.Unreadable, cancellation);
            }

            update.Writer.SetHarvestState(JsonSerializer.Serialize(state with { TriedAt = now }));
            update.Commit(part => observer.Progress(ImportJob.IndexingStep, part), cancellation);
            return new HarvestReport(update.Writer.Counts, intake.Rejected, state.Trouble);
        }
        catch (Exception fault) when (StoreFailure.Is(fault))
        {
            throw catalogue.Files.Explain(fault);
        }
    }

    private async Task<HarvestState> SearchAsync(HarvestSettings.BySearch source, HarvestState state, HarvestWriter intake, DateTimeOffset now, CancellationToken cancellation)
    {
        try
        {
            // A day earlier, as the archive's day may not have turned yet.
            var since = (state.Since?.AddDays(-1) ?? DateTimeOffset.MinValue.AddYears(999)).ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);
            var request = new SearchRequest(search.Parse(source.Query.Replace(HarvestSettings.BySearch.Since, since)), Caller.Administrator) { Targets = [source.Target] };
            var hits = search.Named(source.Target, Caller.Administrator).Target == catalogue ? throw new RequestException("A catalogue cannot harvest itself.") : search.List(request);
            await foreach (var found in hits.ReadAsync(cancellation))
            {
                intake.Take(ReadResult.Of(0, _ => found.Record) with { Unread = [found.Record.Identifier] });
            }

            return hits.Outcomes is [{ Status: not TargetStatus.Ok } outcome]
                ? state with { Trouble = outcome.Sentence }
                : state with { Since = now };
        }
        catch (OpacException fault) when (fault is RequestException or QueryException)
        {
            return state with { Trouble = fault.Message };
        }
    }
}

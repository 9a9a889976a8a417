using System.CommandLine;
using Opac.Access.Cataloguing;
using Opac.Aggregation;
using Opac.Aggregation.Searching.Callers;
using Opac.Import.Harvest;
using Opac.Targets.Catalogue;
using Opac.Targets.Catalogue.History;
using Opac.Targets.Catalogue.Settings;
using Opac.Targets.Catalogue.Store;

namespace Opac.Access.Commands;

/// <summary><c>opac harvest</c> harvests one catalogue at once, whatever its schedule.</summary>
internal sealed class HarvestCommand : OpacCommand
{
    private readonly Argument<string> targetArgument = new("TARGET") { Description = "A catalogue with a <harvest>" };

    private readonly Option<bool> fullOption = new("--full")
    {
        Description = "Fetch everything again, and delete the records that the source lacks",
    };

    private readonly Option<bool> forceOption = new("--force")
    {
        Description = "Go on where a guard would stop, as by deleting any share of the records",
    };

    public HarvestCommand()
        : base("harvest", "Bring a catalogue up to date with its source")
    {
        Add(targetArgument);
        Add(fullOption);
        Add(forceOption);
    }

    public override async Task<ExitStatus> RunAsync(Invocation invocation)
    {
        var (arguments, terminal, cancellation) = invocation;
        using var installation = invocation.OpenInstallation();
        var archive = installation.Search.GetArchive(arguments.GetRequiredValue(targetArgument), Caller.Administrator);
        var id = archive.Definition.Id;
        if (archive.Target is not LocalCatalogue catalogue)
        {
            throw new OpacException($"The archive '{id}' is no catalogue, so nothing is harvested into it.");
        }

        if (catalogue.Settings.Harvest is HarvestSettings.BySearch bySearch)
        {
            var source = installation.Search.GetArchive(bySearch.ArchiveId, Caller.Administrator);
            await installation.Sources.PrepareAsync([source], cancellation);
        }

        var options = new HarvestOptions
        {
            Author = ChangeOrigin.CommandAuthor,
            IsFull = arguments.GetValue(fullOption),
            IsAttended = true,
            Force = arguments.GetValue(forceOption),
        };
        using var harvestLock = catalogue.ExplainFailures(AcquireHarvestLock);
        var job = new HarvestJob(catalogue, installation.Search, installation.Clock, installation.Sources);
        var report = await job.RunAsync(options, cancellation);
        return WriteReport(report, id, terminal);

        IDisposable AcquireHarvestLock() => catalogue.GetHarvestLock().Acquire(ReportWaiting, cancellation);

        void ReportWaiting() => terminal.Error.WriteLine($"Waiting for another harvest of '{id}' to end.");
    }

    /// <exception cref="OpacException">The harvest failed before any record arrived.</exception>
    private static ExitStatus WriteReport(HarvestReport report, string catalogueId, Terminal terminal)
    {
        var (counts, rejectedCount, failure) = report;
        if (failure is not null && counts == new ChangeCounts() && report.HeldCount == 0)
        {
            throw new OpacException($"The harvest of '{catalogueId}' failed, and changed nothing. {failure}");
        }

        terminal.Output.WriteLine($"Harvested into '{catalogueId}':");
        ImportReportText.WriteCounts(counts, rejectedCount, terminal.Output);
        if (report.ChangeSet is { } changeSet)
        {
            terminal.Output.WriteLine(HistoryText.AdviseUndo(changeSet, catalogueId));
        }

        if (report.HeldCount > 0)
        {
            terminal.LogWarning("{Message}", HistoryText.DescribeHold(report.HeldCount, catalogueId));
        }

        if (failure is not null)
        {
            terminal.LogWarning("The harvest is incomplete, and the next one goes on. {Cause}", failure);
            return ExitStatus.DoneInPart;
        }

        return rejectedCount + report.HeldCount == 0 ? ExitStatus.Done : ExitStatus.DoneInPart;
    }
}

using System.CommandLine;
using Opac.Aggregation;
using Opac.Aggregation.Searching.Callers;
using Opac.Import.Harvest;
using Opac.Targets.Catalogue;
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

    public HarvestCommand()
        : base("harvest", "Bring a catalogue up to date with its source")
    {
        Add(targetArgument);
        Add(fullOption);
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

        var job = new HarvestJob(catalogue, installation.Search, installation.Clock, installation.Sources);
        var report = await job.RunAsync(isFull: arguments.GetValue(fullOption), cancellation);
        return WriteReport(report, id, terminal);
    }

    /// <exception cref="OpacException">The harvest failed before any record arrived.</exception>
    private static ExitStatus WriteReport(HarvestReport report, string catalogueId, Terminal terminal)
    {
        var (counts, rejectedCount, failure) = report;
        if (failure is not null && counts == new ChangeCounts())
        {
            throw new OpacException($"The harvest of '{catalogueId}' failed, and changed nothing. {failure}");
        }

        terminal.Output.WriteLine($"Harvested into '{catalogueId}':");
        ImportReportText.WriteCounts(counts, rejectedCount, terminal.Output);
        if (failure is not null)
        {
            terminal.LogWarning("The harvest is incomplete, and the next one goes on. {Cause}", failure);
            return ExitStatus.DoneInPart;
        }

        return rejectedCount == 0 ? ExitStatus.Done : ExitStatus.DoneInPart;
    }
}

using System.CommandLine;
using Opac.Aggregation;
using Opac.Aggregation.Searching.Callers;
using Opac.Import.Harvest;
using Opac.Targets.Catalogue;
using Opac.Targets.Catalogue.Settings;
using Opac.Targets.Catalogue.Store;

namespace Opac.Access.Commands;

internal sealed class HarvestCommand : OpacCommand
{
    private readonly Argument<string> target = new("TARGET") { Description = "A catalogue with a <harvest>" };
    private readonly Option<bool> full = new("--full") { Description = "Fetch everything again, and delete the records that the source lacks" };

    public HarvestCommand()
        : base("harvest", "Bring a catalogue up to date with its source")
    {
        Add(target);
        Add(full);
    }

    public override async Task<ExitStatus> RunAsync(Invocation run)
    {
        using var installation = run.OpenInstallation();
        var archive = installation.Search.GetArchive(run.Arguments.GetRequiredValue(target), Caller.Administrator);
        var catalogue = archive.Target as LocalCatalogue ?? throw new OpacException($"The archive '{archive.Definition.Id}' is no catalogue, so nothing is harvested into it.");
        if (catalogue.Settings.Harvest is HarvestSettings.BySearch source)
        {
            await installation.Sources.PrepareAsync([installation.Search.GetArchive(source.ArchiveId, Caller.Administrator)], run.Cancellation);
        }

        var (counts, rejected, trouble) =
            await new HarvestJob(catalogue, installation.Search, installation.Clock, installation.Sources).RunAsync(run.Arguments.GetValue(full), run.Cancellation);
        if (trouble is not null && counts == new ChangeCounts())
        {
            throw new OpacException($"The harvest of '{archive.Definition.Id}' failed, and changed nothing. {trouble}");
        }

        run.Terminal.Output.WriteLine($"Harvested into '{archive.Definition.Id}':");
        ImportReportText.WriteCounts(counts, rejected, run.Terminal.Output);
        if (trouble is not null)
        {
            run.Terminal.LogWarning("The harvest is incomplete, and the next one goes on. {Cause}", trouble);
        }

        return trouble is null && rejected == 0 ? ExitStatus.Done : ExitStatus.DoneInPart;
    }
}

using System.CommandLine;
using Opac.Aggregation;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Site.Logs;
using Opac.Import.Jobs;
using Opac.Targets.Catalogue;

namespace Opac.Access.Commands;

internal sealed class ImportCommand : OpacCommand
{
    private readonly Argument<string> target = new("TARGET") { Description = "The catalogue's id" };
    private readonly Argument<string[]> files = new("FILE") { Description = "CSV, TSV, xlsx, xls, XML, MARC or tagged text files", Arity = ArgumentArity.OneOrMore };
    private readonly Option<bool> replace = new("--replace") { Description = "Also delete the records that the files no longer hold" };
    private readonly Option<bool> dryRun = new("--dry-run") { Description = "Report what would happen, and change nothing" };

    public ImportCommand()
        : base("import", "Add files' records to a catalogue, replacing those with the same identifier")
    {
        Add(target);
        Add(files);
        Add(replace);
        Add(dryRun);
    }

    public override Task<ExitStatus> RunAsync(Invocation run)
    {
        using var installation = run.OpenInstallation();
        var archive = installation.Search.GetArchive(run.Arguments.GetRequiredValue(target), Caller.Administrator);
        var catalogue = archive.Target as LocalCatalogue ?? throw new OpacException($"The archive '{archive.Definition.Id}' is no catalogue, so it takes no import.");
        var paths = run.Arguments.GetRequiredValue(files);
        var options = new ImportOptions(run.Arguments.GetValue(replace), run.Arguments.GetValue(dryRun));
        if (installation.Sources.FindSourceFile(archive) is { } source && !options.DryRun)
        {
            // Loaded later, the source file would undo this import at once.
            var version = source.Version;
            if (paths.Length == 1 && Path.GetFullPath(paths[0]) == source.Path)
            {
                options = options with { BeforeCommit = options.Replace ? writer => writer.SetSourceVersion(version) : null };
            }
            else
            {
                installation.Sources.TryLoad(source, run.Cancellation);
                run.Terminal.LogWarning("'{Id}' mirrors {Path}. When that file next changes, the records that it lacks are deleted.", archive.Definition.Id, source.Path);
            }
        }

        var report = ImportProgress.Show(run.Terminal, observer => new ImportJob(catalogue, installation.Search.Settings.Elements, observer).Run(paths, options, run.Cancellation));
        if (!options.DryRun)
        {
            installation.Store.Actions.Add(Caller.Administrator, ActionKind.Imported, $"{string.Join(", ", paths.Select(Path.GetFileName))} → {archive.Definition.Id}");
        }

        ImportReportText.Write(report, archive.Definition.Id, options.DryRun, run.Terminal.Output);
        return Task.FromResult(report.RejectedCount == 0 ? ExitStatus.Done : ExitStatus.DoneInPart);
    }
}

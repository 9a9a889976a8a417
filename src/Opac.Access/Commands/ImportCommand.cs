using System.CommandLine;
using Opac.Access.Runtime;
using Opac.Aggregation;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Site.Logs;
using Opac.Import.Jobs;
using Opac.Targets.Catalogue;
using Opac.Targets.Catalogue.Store;

namespace Opac.Access.Commands;

/// <summary><c>opac import</c> reads files of records into a catalogue.</summary>
internal sealed class ImportCommand : OpacCommand
{
    private readonly Argument<string> targetArgument = new("TARGET") { Description = "The catalogue's id" };

    private readonly Argument<string[]> filesArgument = new("FILE")
    {
        Description = "CSV, TSV, xlsx, xls, XML, MARC or tagged text files",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<bool> replaceOption = new("--replace")
    {
        Description = "Also delete the records that the files no longer hold",
    };

    private readonly Option<bool> dryRunOption = new("--dry-run")
    {
        Description = "Report what would happen, and change nothing",
    };

    private readonly Option<bool> forceOption = new("--force") { Description = "Go on where a guard would stop" };

    public ImportCommand()
        : base("import", "Add files' records to a catalogue, replacing those with the same identifier")
    {
        Add(targetArgument);
        Add(filesArgument);
        Add(replaceOption);
        Add(dryRunOption);
        Add(forceOption);
    }

    public override Task<ExitStatus> RunAsync(Invocation invocation)
    {
        var (arguments, terminal, cancellation) = invocation;
        using var installation = invocation.OpenInstallation();
        var archive = installation.Search.GetArchive(arguments.GetRequiredValue(targetArgument), Caller.Administrator);
        var id = archive.Definition.Id;
        if (archive.Target is not LocalCatalogue catalogue)
        {
            throw new OpacException($"The archive '{id}' is no catalogue, so it takes no import.");
        }

        var paths = arguments.GetRequiredValue(filesArgument);
        var options = new ImportOptions(arguments.GetValue(replaceOption), arguments.GetValue(dryRunOption))
        {
            Author = ChangeOrigin.CommandAuthor,
            Force = arguments.GetValue(forceOption),
        };
        if (installation.Sources.FindSourceFile(archive) is { } source && !options.DryRun)
        {
            options = ReconcileWithSourceFile(source, paths, options, installation.Sources, invocation);
        }

        var elements = installation.Search.Settings.Elements;
        var report = ImportProgress.Show(terminal, observer =>
            new ImportJob(catalogue, elements, observer).Run(paths, options, cancellation)
        );
        if (!options.DryRun)
        {
            var fileNames = string.Join(", ", paths.Select(Path.GetFileName));
            installation.Store.Actions.Add(Caller.Administrator, ActionKind.Imported, $"{fileNames} → {id}");
        }

        ImportReportText.Write(report, id, options.DryRun, terminal.Output);
        return Task.FromResult(report.RejectedCount == 0 ? ExitStatus.Done : ExitStatus.DoneInPart);
    }

    /// <summary>
    /// A catalogue's source file would undo this import at once if it were loaded afterwards. So it is loaded first,
    /// unless it is the very file to import. An import of that file with <c>--replace</c> counts as loading it.
    /// </summary>
    /// <returns>The options to import with.</returns>
    private static ImportOptions ReconcileWithSourceFile(
        SourceFile source,
        string[] paths,
        ImportOptions options,
        SourceLoader loader,
        Invocation invocation
    )
    {
        var version = source.Version;
        var importsSourceFile = paths.Length == 1 && Path.GetFullPath(paths[0]) == source.Path;
        if (importsSourceFile)
        {
            return options.Replace ? options with { BeforeCommit = RecordAsLoaded } : options;
        }

        loader.TryLoad(source, invocation.Cancellation);
        invocation.Terminal.LogWarning(
            "'{Id}' follows the source file {Path}. When that file next changes, the records that it lacks are deleted.",
            source.Catalogue.Definition.Id,
            source.Path
        );
        return options;

        void RecordAsLoaded(StoreWriter writer) => writer.SetSourceVersion(version);
    }
}

using System.CommandLine;
using System.CommandLine.Parsing;
using Opac.Access.Runtime;
using Opac.Aggregation;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Site.Logs;
using Opac.Import.Files.Tables;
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

    private readonly Option<bool> updateOption = new("--update")
    {
        Description = "Change only the elements whose columns the files have, in records that exist",
    };

    private readonly Option<bool> forceOption = new("--force")
    {
        Description = "Go on where a guard would stop, as with a file that is empty or seems cut off",
    };

    private readonly Option<bool> dryRunOption = new("--dry-run")
    {
        Description = "Report what would happen, and change nothing",
    };

    public ImportCommand()
        : base("import", "Add files' records to a catalogue, replacing those with the same identifier")
    {
        Add(targetArgument);
        Add(filesArgument);
        Add(replaceOption);
        Add(updateOption);
        Add(forceOption);
        Add(dryRunOption);
        Validators.Add(RefuseUpdateWithReplace);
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
            Update = arguments.GetValue(updateOption),
            Force = arguments.GetValue(forceOption),
        };
        if (installation.Sources.FindSourceFile(archive) is { } source && !options.DryRun)
        {
            options = ReconcileWithSourceFile(source, paths, options, installation.Sources, invocation);
        }

        var elements = installation.Search.Settings.Elements;
        var report = ImportProgress.Show(terminal, observer =>
            Import(new ImportJob(catalogue, elements, observer), paths, options, cancellation)
        );
        if (!options.DryRun)
        {
            var fileNames = string.Join(", ", paths.Select(Path.GetFileName));
            installation.Store.Actions.Add(Caller.Administrator, ActionKind.Imported, $"{fileNames} → {id}");
        }

        ImportReportText.Write(report, id, options.DryRun, terminal.Output);
        if (report.Incompleteness is { } incompleteness)
        {
            terminal.Error.WriteLine(
                $"error: {incompleteness} Import the whole file, or add --force to delete anyway."
            );
        }

        var isWhollyDone = report is { RejectedCount: 0, Incompleteness: null };
        return Task.FromResult(isWhollyDone ? ExitStatus.Done : ExitStatus.DoneInPart);
    }

    private void RefuseUpdateWithReplace(CommandResult result)
    {
        var isUpdate = result.GetResult(updateOption) is { Implicit: false };
        var isReplacement = result.GetResult(replaceOption) is { Implicit: false };
        if (isUpdate && isReplacement)
        {
            result.AddError("--update and --replace exclude each other: an update deletes no record.");
        }
    }

    private static ImportReport Import(
        ImportJob job,
        string[] paths,
        ImportOptions options,
        CancellationToken cancellation
    )
    {
        try
        {
            return job.Run(paths, options, cancellation);
        }
        catch (MissingColumnsException exception) when (!options.Replace)
        {
            throw new OpacException($"{exception.Message} {ImportReportText.UpdateAdvice}", exception);
        }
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
            "'{Id}' follows the source file {Path}. When that file next changes, {Effect}.",
            source.Catalogue.Definition.Id,
            source.Path,
            options.Update ? "its values replace this update's" : "the records that it lacks are deleted"
        );
        return options;

        void RecordAsLoaded(StoreWriter writer) => writer.SetSourceVersion(version);
    }
}

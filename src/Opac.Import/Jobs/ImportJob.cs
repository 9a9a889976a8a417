using Opac.Aggregation;
using Opac.Aggregation.Records;
using Opac.Aggregation.Storage;
using Opac.Import.Files;
using Opac.Import.Files.Tables;
using Opac.Targets.Catalogue;
using Opac.Targets.Catalogue.Store;

namespace Opac.Import.Jobs;

/// <summary>One import of files into a catalogue. It takes effect whole or not at all.</summary>
/// <remarks>
/// <see cref="RecordFiles"/> opens each file in its format. <see cref="ImportReader"/> reads and maps the rows on one
/// thread, while <see cref="ImportWriter"/> stores them on another, in one transaction. Committing it also indexes the
/// changes.
/// </remarks>
internal sealed class ImportJob(LocalCatalogue catalogue, ElementSet elements, IImportObserver observer)
{
    public const int MaxWarningsShownPerKind = 20;

    /// <summary>The name under which the observer is told of the last step's progress.</summary>
    public const string IndexingStep = "Indexing";

    private readonly ImportReport report = new();

    /// <exception cref="OpacException">A file or the catalogue cannot be used. Nothing has changed.</exception>
    public ImportReport Run(IReadOnlyList<string> paths, ImportOptions options, CancellationToken cancellation)
    {
        var files = paths.Select(path => RecordFiles.Open(path, catalogue, elements, cancellation)).ToList();
        foreach (var file in files)
        {
            ReportFile(file);
        }

        try
        {
            Import(files, options, cancellation);
            return report;
        }
        catch (Exception exception) when (StoreFailure.IsStoreFailure(exception))
        {
            throw catalogue.Storage.ExplainFailure(exception);
        }
    }

    private void ReportFile(IRecordFile file)
    {
        report.Files.Add(new ImportedFile(file.Path, file.Description));
        foreach (var warning in file.Warnings)
        {
            observer.OnMessage($"{file.Path}: warning: {warning}");
        }
    }

    private void Import(List<IRecordFile> files, ImportOptions options, CancellationToken cancellation)
    {
        // An update that is disposed of without a commit is rolled back.
        using var update = catalogue.BeginUpdate(ReportWaiting, cancellation, acceptsLoss: options.Force);
        report.Counts = update.Writer.Counts;

        var source = SourceWriter.Open(update.Writer.Versions);
        var writer = new ImportWriter(source, files, report, observer);
        new ImportReader(files, observer).ReadAllInto(writer.Write, cancellation);

        var fileNames = string.Join(", ", files.Select(file => Path.GetFileName(file.Path)));
        var origin = new ChangeOrigin(ChangeKind.Import, options.Author, fileNames);
        report.ReasonNotToDelete = options.Replace ? FindReasonNotToDelete(files) : null;
        var deletions = new Deletions
        {
            OfAllOthers = options.Replace && report.ReasonNotToDelete is null,
            Spared = writer.PossibleIdentifiers,
            MaxShare = options.Author is null ? catalogue.Settings.History.MaxDeletedShare : 1,
        };
        report.HeldCount = update.DeleteOrHold(source, deletions, origin, cancellation);
        MappingTracker.NoteImport(update.Writer, source, catalogue.Definition.MappingVersion, cancellation);

        options.BeforeCommit?.Invoke(update.Writer);
        if (!options.DryRun)
        {
            update.Writer.SetSample(RawSample.Serialize(files[0].Table));
            report.ChangeSet = update.Commit(origin, share => observer.OnProgress(IndexingStep, share), cancellation);
        }
    }

    private void ReportWaiting() =>
        observer.OnMessage($"Waiting for another import into '{catalogue.Definition.Id}' to end.");

    /// <summary>A record must not be deleted if the files may hold it after all.</summary>
    /// <returns>The end of a sentence, or null if it is safe to delete.</returns>
    private string? FindReasonNotToDelete(List<IRecordFile> files)
    {
        if (report.RejectedCount > 0)
        {
            return "rows were rejected. Mend them and import again.";
        }

        if (files.Exists(file => file.Table is { HasRivalSheet: true }))
        {
            return "another sheet has the same columns. Choose one with <file sheet=\"…\"/>.";
        }

        return null;
    }
}

using Opac.Aggregation;
using Opac.Aggregation.Records;
using Opac.Aggregation.Storage;
using Opac.Import.Files;
using Opac.Import.Files.Tables;
using Opac.Targets.Catalogue;
using Opac.Targets.Catalogue.History;
using Opac.Targets.Catalogue.Store;

namespace Opac.Import.Jobs;

/// <summary>One import of files into a catalogue. It takes effect whole or not at all.</summary>
/// <remarks>
/// <see cref="RecordFiles"/> opens each file in its format. <see cref="ImportReader"/> reads and maps the rows on one
/// thread, while <see cref="ImportWriter"/> stores them on another, in one transaction. Before that, the
/// <see cref="RowScreen"/> completes updates and holds cut rows back. Committing also indexes the changes.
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
        var files = paths.Select(path => Open(path, options, cancellation)).ToList();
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

    private IRecordFile Open(string path, ImportOptions options, CancellationToken cancellation)
    {
        try
        {
            return RecordFiles.Open(path, catalogue, elements, cancellation, new ReadOptions(options.ReadMode));
        }
        catch (EmptyFileException) when (options.Force)
        {
            return new EmptyFile(path);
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
        var screen = new RowScreen(files, source, catalogue.Definition.Mapping, options, update.Writer.Log.HasRecords);
        var writer = new ImportWriter(source, screen, files, report, observer);
        new ImportReader(files, observer).ReadAllInto(batch => writer.Write(batch, cancellation), cancellation);

        var fileNames = string.Join(", ", files.Select(file => Path.GetFileName(file.Path)));
        var origin = new ChangeOrigin(ChangeKind.Import, options.Author, options.SourceName ?? fileNames);
        if (!options.Update)
        {
            report.HeldCount = update.DeleteOrHold(source, PlanDeletions(screen, options), origin, cancellation);
            report.AbsentColumns.AddRange(FindAbsentColumns(files, update.Writer.Log));
        }

        report.UsedWholeMapping = !options.Update && !files.Exists(LacksRequiredColumns);
        if (report.UsedWholeMapping)
        {
            MappingTracker.NoteImport(update.Writer, source, catalogue.Definition.MappingVersion, cancellation);
            update.Writer.SetSample(RawSample.Serialize(files[0].Table));
        }

        report.WithdrawnCount = source.LeftOutCount;
        report.ConflictCount = CatalogueHistory.CountConflictsIn(update.Writer.Versions.Connection);
        options.BeforeCommit?.Invoke(update.Writer);
        if (!options.DryRun)
        {
            report.ChangeSet = update.Commit(origin, share => observer.OnProgress(IndexingStep, share), cancellation);
        }
    }

    private void ReportWaiting() => observer.OnMessage(catalogue.WaitingMessage);

    /// <summary>Decides which records go, and notes in the report why any stay.</summary>
    private Deletions PlanDeletions(RowScreen screen, ImportOptions options)
    {
        var isUnattended = options.Author is null;
        var deletions = new Deletions
        {
            Spared = screen.PossibleIdentifiers,
            MaxShare = isUnattended ? catalogue.Settings.History.MaxDeletedShare : 1,
        };
        if (!options.Replace)
        {
            return deletions;
        }

        report.ReasonNotToDelete = screen.OtherReasonNotToDelete;
        report.Incompleteness = options.Force ? null : screen.Incompleteness;
        if (report.Incompleteness is null)
        {
            return deletions with { OfAllOthers = report.ReasonNotToDelete is null };
        }

        // Nobody is there to force an unattended import, so an administrator decides afterwards.
        if (isUnattended)
        {
            return deletions with { OfAllOthers = report.ReasonNotToDelete is null, MaxShare = 0 };
        }

        report.ReasonNotToDelete = "a file is empty or cut off.";
        return deletions;
    }

    private static bool LacksRequiredColumns(IRecordFile file) =>
        file is MappedTable { Rules.MissingColumns.Count: > 0 };

    /// <summary>Finds the columns whose values the changed records may have lost, because a table lacks them.</summary>
    private IEnumerable<string> FindAbsentColumns(List<IRecordFile> files, ChangeLog log)
    {
        if (report.Counts.Changed == 0)
        {
            return [];
        }

        var tables = files.OfType<MappedTable>();

        // Without a mapping, the headings of the previous import say which columns the catalogue reads.
        var hasMapping = catalogue.Definition.Mapping.Any(rule => rule.From.Length > 0);
        if (!hasMapping && RawSample.ToTable(log.Sample) is { } previous)
        {
            var previousRules = MappedTable.CreateRulesFromHeadings(previous, elements);
            return previousRules.Where(IsUnfilled).Select(rule => rule.From[0]);
        }

        return tables.SelectMany(table => table.Rules.AbsentColumns).Distinct();

        bool IsUnfilled(FieldRule rule) => tables.Any(table => !table.Fills(rule.To));
    }
}

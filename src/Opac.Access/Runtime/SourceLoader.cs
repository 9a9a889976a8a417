using System.Collections.Concurrent;
using Opac.Access.Cataloguing;
using Opac.Aggregation;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Storage;
using Opac.Aggregation.Thesaurus;
using Opac.Aggregation.Thesaurus.Storage;
using Opac.Import.Jobs;
using Opac.Import.Vocabularies;
using Opac.Targets.Catalogue;

namespace Opac.Access.Runtime;

/// <summary>Gets catalogues and configured vocabularies ready for searching, and logs what came of it.</summary>
internal sealed class SourceLoader(SiteReloader reloader, ThesaurusStore thesaurus, ILogger log) : IImportObserver
{
    private readonly ConcurrentDictionary<string, string?> loadFailures = new();

    /// <summary>A text that differs whenever a configured vocabulary has to be loaded again.</summary>
    public string VocabulariesVersion =>
        string.Join('\n', VocabularyFiles.Select(file => $"{file} {FileVersion.Read(file.Path)}"));

    private IEnumerable<VocabularyFile> VocabularyFiles => reloader.Current.Settings.Thesaurus.VocabularyFiles;

    /// <summary>
    /// Says why this node's latest try to load a catalogue's source file failed, or null if it did not.
    /// </summary>
    public string? FindLoadFailure(string catalogueId) => loadFailures.GetValueOrDefault(catalogueId);

    /// <summary>Gives the file that a catalogue keeps a copy of, or null for any other archive.</summary>
    public SourceFile? FindSourceFile(Archive archive)
    {
        if (archive.Target is not LocalCatalogue catalogue)
        {
            return null;
        }

        return SourceFile.FromCatalogue(catalogue, reloader.Current.Search.Settings.Elements);
    }

    /// <summary>
    /// Loads changed vocabularies and source files and rebuilds lost indexes, outside any search's time-out. If one
    /// archive fails, that is logged and the others are still prepared.
    /// </summary>
    public async Task PrepareAsync(IEnumerable<Archive> archives, CancellationToken cancellation)
    {
        TryLoadVocabularies(cancellation);
        foreach (var archive in archives)
        {
            if (FindSourceFile(archive) is { } source)
            {
                TryLoad(source, cancellation);
            }

            await PrepareIndexAsync(archive, cancellation);
        }
    }

    /// <summary>
    /// Ends once this node's indexes have all that the store has. A catalogue that cannot be read is passed over,
    /// since its searches say so.
    /// </summary>
    public async Task CatchUpAsync(CancellationToken cancellation)
    {
        var catalogues = reloader.Current.Search.Archives.Select(archive => archive.Target).OfType<LocalCatalogue>();
        var updates = Task.WhenAll(catalogues.Select(catalogue => catalogue.PrepareAsync(cancellation)));
        await updates.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    /// <summary>Loads each configured vocabulary whose file has changed.</summary>
    /// <returns>False if any of them could not be loaded. The log says why.</returns>
    public bool TryLoadVocabularies(CancellationToken cancellation)
    {
        var areAllLoaded = true;
        foreach (var file in VocabularyFiles)
        {
            if (!TryLoadVocabulary(file, cancellation))
            {
                areAllLoaded = false;
            }
        }

        return areAllLoaded;
    }

    /// <summary>Loads a catalogue's source file, if it has changed.</summary>
    /// <returns>False if it could not be loaded. The log says why.</returns>
    public bool TryLoad(SourceFile source, CancellationToken cancellation)
    {
        var id = source.Catalogue.Definition.Id;
        try
        {
            if (source.LoadIfChanged(this, cancellation) is { } report)
            {
                LogLoaded(id, source, report);
            }

            loadFailures[id] = null;
            return true;
        }
        catch (Exception exception) when (!cancellation.IsCancellationRequested)
        {
            loadFailures[id] = StoreFailure.Describe(exception);
            log.LogError(
                StoreFailure.IfUnexpected(exception),
                "{Id}: its source file was not loaded, and its records stay as they were. {Cause}",
                id,
                StoreFailure.Describe(exception)
            );
            return false;
        }
    }

    void IImportObserver.OnProgress(string step, double share)
    {
        // Nobody watches these imports, so their progress is not shown.
    }

    void IImportObserver.OnMessage(string message) => log.LogInformation("{Message}", message);

    private async Task PrepareIndexAsync(Archive archive, CancellationToken cancellation)
    {
        if (archive.Target is not LocalCatalogue catalogue)
        {
            return;
        }

        try
        {
            await catalogue.PrepareAsync(cancellation);
        }
        catch (OpacException exception)
        {
            log.LogError("{Id}: {Cause}", archive.Definition.Id, exception.Message);
        }
    }

    private bool TryLoadVocabulary(VocabularyFile file, CancellationToken cancellation)
    {
        try
        {
            var import = new VocabularyImport(thesaurus, reloader.Current.Settings.Thesaurus.Relations);
            if (import.RunIfChanged(file, cancellation) is { } report)
            {
                LogLoaded(file, report);
            }

            return true;
        }
        catch (Exception exception) when (!cancellation.IsCancellationRequested)
        {
            log.LogError(
                StoreFailure.IfUnexpected(exception),
                "A vocabulary was not loaded, and stays as it was. {Cause}",
                StoreFailure.Describe(exception)
            );
            return false;
        }
    }

    private void LogLoaded(string id, SourceFile source, ImportReport report)
    {
        var counts = report.Counts;
        var withheld = report.ReasonNotToDelete is { } reason ? $" Nothing is deleted, because {reason}" : "";
        log.LogInformation(
            "{Id}: loaded {File}: {Added:N0} added, {Changed:N0} changed, {Unchanged:N0} unchanged, "
                + "{Deleted:N0} deleted, {Rejected:N0} rejected.{Withheld}",
            id,
            Path.GetFileName(source.Path),
            counts.Added,
            counts.Changed,
            counts.Unchanged,
            counts.Deleted,
            report.RejectedCount,
            withheld
        );
        foreach (var sentence in EditSummary.DescribeEdits(report))
        {
            log.LogInformation("{Id}: {Message}", id, sentence);
        }

        if (report.Incompleteness is { } incompleteness)
        {
            log.LogWarning("{Id}: {Message}", id, incompleteness);
        }

        if (report.HeldCount > 0)
        {
            log.LogWarning("{Message}", HistoryText.DescribeHold(report.HeldCount, id));
        }
    }

    private void LogLoaded(VocabularyFile file, VocabularyReport report)
    {
        log.LogInformation(
            "{Vocabulary}: loaded {File}: {Added:N0} concepts added, {Changed:N0} changed.",
            report.Name,
            Path.GetFileName(file.Path),
            report.Added,
            report.Changed
        );
        foreach (var message in report.Errors.Concat(report.Warnings).Take(ImportJob.MaxWarningsShownPerKind))
        {
            log.LogWarning("{File}: {Message}", file.Path, message);
        }
    }
}

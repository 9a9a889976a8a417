using Opac.Aggregation;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Storage;
using Opac.Aggregation.Thesaurus;
using Opac.Import.Jobs;
using Opac.Targets.Catalogue;

namespace Opac.Access.Runtime;

/// <summary>Gets local catalogues and configured vocabularies ready, and logs what came of it.</summary>
internal sealed class SourceLoader(Installation installation, ILogger log) : IImportObserver
{
    public SourceFile? Of(Archive archive) => archive.Target is LocalCatalogue catalogue ? SourceFile.Of(catalogue, installation.Search.Settings.Elements) : null;

    /// <summary>Loads changed source files and rebuilds lost indexes, outside any search's time-out. A fault is logged, and leaves the others alone.</summary>
    public async Task PrepareAsync(IEnumerable<Archive> archives, CancellationToken cancellation)
    {
        LoadVocabularies(cancellation);
        foreach (var archive in archives)
        {
            if (Of(archive) is { } source)
            {
                Load(source, cancellation);
            }

            try
            {
                if (archive.Target is LocalCatalogue prepared)
                {
                    await prepared.PrepareAsync(cancellation);
                }
            }
            catch (OpacException fault)
            {
                log.LogError("{Id}: {Cause}", archive.Definition.Id, fault.Message);
            }
        }
    }

    /// <summary>Differs whenever a configured vocabulary has to be loaded again.</summary>
    public string VocabulariesVersion => string.Join('\n', installation.Site.Settings.Thesaurus.Files.Select(file => $"{file} {FileVersion.Of(file.Path)}"));

    /// <returns>False, after logging why, when a file could not be loaded.</returns>
    public bool LoadVocabularies(CancellationToken cancellation) =>
        installation.Site.Settings.Thesaurus.Files.Select(file => Load(file, cancellation)).ToList().TrueForAll(isLoaded => isLoaded);

    /// <returns>False, after logging why, when the file could not be loaded.</returns>
    public bool Load(SourceFile source, CancellationToken cancellation)
    {
        var id = source.Catalogue.Definition.Id;
        try
        {
            if (source.LoadIfChanged(this, cancellation) is { Counts: var counts } report)
            {
                log.LogInformation(
                    "{Id}: loaded {File}: {Added:N0} added, {Changed:N0} changed, {Unchanged:N0} unchanged, {Deleted:N0} deleted, {Rejected:N0} rejected.{Withheld}",
                    id, Path.GetFileName(source.Path), counts.Added, counts.Changed, counts.Unchanged, counts.Deleted, report.Rejected,
                    report.DeletionsWithheld is { } reason ? $" Nothing is deleted, because {reason}" : "");
            }

            return true;
        }
        catch (Exception fault) when (!cancellation.IsCancellationRequested)
        {
            log.LogError(StoreFailure.Unforeseen(fault), "{Id}: its source file was not loaded, and its records stay as they were. {Cause}", id, StoreFailure.CauseOf(fault));
            return false;
        }
    }

    void IImportObserver.Progress(string step, double part)
    {
        // Nobody is watching.
    }

    void IImportObserver.Tell(string message) => log.LogInformation("{Message}", message);

    private bool Load(VocabularyFile file, CancellationToken cancellation)
    {
        try
        {
            if (installation.VocabularyImport.RunIfChanged(file, cancellation) is { } report)
            {
                log.LogInformation("{Vocabulary}: loaded {File}: {Added:N0} concepts added, {Changed:N0} changed.", report.Name, Path.GetFileName(file.Path), report.Added, report.Changed);
                report.Refusals.Concat(report.Warnings).Take(ImportJob.WarningsShownOfEachKind).ToList().ForEach(text => log.LogWarning("{File}: {Message}", file.Path, text));
            }

            return true;
        }
        catch (Exception fault) when (!cancellation.IsCancellationRequested)
        {
            log.LogError(StoreFailure.Unforeseen(fault), "A vocabulary was not loaded, and stays as it was. {Cause}", StoreFailure.CauseOf(fault));
            return false;
        }
    }
}

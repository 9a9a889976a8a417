using NodaTime;
using Opac.Aggregation;
using Opac.Aggregation.Configuration;
using Opac.Aggregation.Searching;
using Opac.Import;
using Opac.Targets.Catalogue;

namespace Opac.Access;

/// <summary>A configuration and a data folder, put together.</summary>
internal sealed class Installation : IDisposable
{
    private readonly ILogger log;

    /// <exception cref="OpacException">The configuration has faults, or the data folder cannot be made.</exception>
    public Installation(string configFolder, string dataFolder, ILogger log)
    {
        if (Environment.GetEnvironmentVariable("OPAC_DATABASE") is { Length: > 0 })
        {
            throw new OpacException("OPAC_DATABASE is set, but this release stores its data only in SQLite. Unset it to use the data folder.");
        }

        Configuration = Load(configFolder);
        try
        {
            DataFolder = Directory.CreateDirectory(dataFolder).FullName;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new OpacException($"The data folder '{dataFolder}' cannot be made: {fault.Message}");
        }

        this.log = log;
        var context = new TargetContext(DataFolder, SystemClock.Instance);
        Archives = [.. Configuration.Targets.Select(target => new Archive(target, target.Settings.Open(target, context)))];
        Search = new SearchService(Configuration.Site, Archives, log);
    }

    public OpacConfiguration Configuration { get; }

    public string DataFolder { get; }

    public IReadOnlyList<Archive> Archives { get; }

    public SearchService Search { get; }

    public static OpacConfiguration Load(string configFolder) => OpacConfiguration.Load(configFolder, [CatalogueSettings.Kind], SystemClock.Instance);

    public SourceFile? SourceOf(Archive archive) => archive.Target is LocalCatalogue catalogue ? SourceFile.Of(catalogue, Configuration.Site.Elements) : null;

    /// <summary>Loads changed source files and rebuilds lost indexes, outside any search's time-out. A fault is logged, and leaves the others alone.</summary>
    public async Task PrepareAsync(IEnumerable<Archive> archives, CancellationToken cancellation)
    {
        foreach (var archive in archives)
        {
            if (SourceOf(archive) is { } source)
            {
                Load(source, cancellation);
            }

            try
            {
                await ((archive.Target as LocalCatalogue)?.PrepareAsync(cancellation) ?? Task.CompletedTask);
            }
            catch (OpacException fault)
            {
                log.LogError("{Id}: {Cause}", archive.Definition.Id, fault.Message);
            }
        }
    }

    /// <returns>False, after logging why, when the file could not be loaded.</returns>
    public bool Load(SourceFile source, CancellationToken cancellation)
    {
        var id = source.Catalogue.Definition.Id;
        try
        {
            if (source.LoadIfChanged(new LoggedImport(log), cancellation) is { Counts: var counts } report)
            {
                log.LogInformation(
                    "{Id}: loaded {File}: {Added:N0} added, {Changed:N0} changed, {Unchanged:N0} unchanged, {Deleted:N0} deleted, {Rejected:N0} rejected.",
                    id, Path.GetFileName(source.Path), counts.Added, counts.Changed, counts.Unchanged, counts.Deleted, report.Rejected);
            }

            return true;
        }
        catch (OpacException fault)
        {
            log.LogError("{Id}: its source file was not loaded, and its records stay as they were. {Cause}", id, fault.Message);
            return false;
        }
    }

    public void Dispose()
    {
        foreach (var archive in Archives)
        {
            archive.Target.Dispose();
        }
    }

    private sealed class LoggedImport(ILogger log) : IImportObserver
    {
        public void Progress(string step, double part)
        {
            // Nobody is watching.
        }

        public void Tell(string message) => log.LogInformation("{Message}", message);
    }
}

using NodaTime;
using Opac.Aggregation;
using Opac.Aggregation.Configuration;
using Opac.Aggregation.Configuration.Editing;
using Opac.Aggregation.Searching;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Site;
using Opac.Aggregation.Site.Logs;
using Opac.Aggregation.Site.Settings;
using Opac.Aggregation.Text;
using Opac.Aggregation.Thesaurus.Editing;
using Opac.Import.Uploads;
using Opac.Import.Vocabularies;
using Opac.Targets;
using Opac.Targets.Catalogue;

namespace Opac.Access.Runtime;

/// <summary>A configuration and a data folder, put together.</summary>
internal sealed class Installation : IDisposable
{
    private readonly IClock clock;
    private readonly Lock reloading = new();
    private readonly ILogger log;
    private readonly ResultCache cache = new();
    private readonly FederationLoopGuard ring = new();
    private readonly List<(Archive Archive, long Until)> retired = [];
    private readonly SharedFiles shared;
    private volatile SiteSnapshot site;
    private string version;

    /// <exception cref="OpacException">The configuration has faults, or the data folder cannot be made.</exception>
    public Installation(string configFolder, string dataFolder, ILogger log, IClock? clock = null, string? database = null)
    {
        (ConfigFolder, this.log, this.clock, version) = (configFolder, log, clock ?? SystemClock.Instance, OpacConfiguration.VersionOf(configFolder, TargetTypes.Loader));
        var configuration = Load(configFolder);
        Store = new SiteStore(dataFolder, this.clock, log, database);
        (shared, site) = (new SharedFiles(configFolder, Store.Database, log), Open(configuration, []));
        Sources = new SourceLoader(this, log);
        Editor = new ConfigEditor(configFolder, TargetTypes.Loader, Store.Database, shared, Store.Actions);
        Uploads = new UploadImports(Store.Database, Editor, Store.Actions, () => ContextFor(Site.Settings), ReloadIfChanged, log);
    }

    public string ConfigFolder { get; }

    public IClock Clock => clock;

    public ResultCache Cache => cache;

    public SiteStore Store { get; }

    public ConfigEditor Editor { get; }

    public UploadImports Uploads { get; }

    public ConceptEditor ConceptEditor => new(Store.Thesaurus, Site.Settings.Thesaurus.Relations, Site.Settings.Thesaurus.Centre is not null);

    public VocabularyImport VocabularyImport => new(Store.Thesaurus, Site.Settings.Thesaurus.Relations);

    /// <summary>Why the files as they are now are not in use; null when they are.</summary>
    public OpacException? ReloadFault { get; private set; }

    /// <summary>Over the configuration as it is now. Each request keeps the one that it started with.</summary>
    public SiteSnapshot Site => site;

    public SearchService Search => site.Search;

    public IReadOnlyList<Archive> Archives => Search.Archives;

    public SourceLoader Sources { get; }

    public static OpacConfiguration Load(string configFolder) => OpacConfiguration.Load(configFolder, TargetTypes.Loader, SystemClock.Instance);

    /// <summary>
    /// Takes in edited files. With any fault in them, it is logged and the last good configuration stays.
    /// An archive whose file was not saved keeps its connections, cache and health.
    /// </summary>
    public void ReloadIfChanged()
    {
        using var turn = reloading.EnterScope();
        retired.FindAll(old => old.Until < Environment.TickCount64).ForEach(old => old.Archive.Target.Dispose());
        retired.RemoveAll(old => old.Until < Environment.TickCount64);
        shared.Pull();
        if (OpacConfiguration.VersionOf(ConfigFolder, TargetTypes.Loader) is var current && current == version)
        {
            return;
        }

        version = current;
        try
        {
            var (configuration, before) = (Load(ConfigFolder), site);
            var isSameSite = configuration.Site.FetchSize == before.Settings.FetchSize && configuration.Site.Elements.All.SequenceEqual(before.Settings.Elements.All);
            (site, ReloadFault) = (Open(configuration, isSameSite ? before.Search.Archives : []), null);

            // Searches that are under way still use them.
            retired.AddRange(before.Search.Archives.Except(Archives).Select(archive => (archive, Environment.TickCount64 + (3 * (long)archive.Definition.Timeout.TotalMilliseconds))));
            shared.Push();
            log.LogInformation("The configuration was reloaded, with {Archives}.", Plural.Of(Archives.Count, "archive"));
        }
        catch (OpacException fault)
        {
            ReloadFault = fault;
            log.LogError("The edit is not used, and the last good configuration stays. {Cause}", fault.Message);
        }
    }

    /// <summary>Makes this node's files those of all nodes. Only a server does, so that no command rewrites a configuration.</summary>
    public void Join()
    {
        ReloadIfChanged();
        if (ReloadFault is null)
        {
            shared.Push();
        }
    }

    /// <summary>Ends once this node's indexes have all that the store has. A catalogue that cannot be read is passed over, since its searches say so.</summary>
    public async Task CatchUpAsync(CancellationToken cancellation) => await Task.WhenAll(
        Archives.Select(archive => archive.Target).OfType<LocalCatalogue>().Select(catalogue => catalogue.PrepareAsync(cancellation)))
        .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

    /// <summary>A service over one archive as a draft describes it, apart from those being served. The caller disposes its target.</summary>
    public SearchService OpenForTrial(SiteSettings settings, TargetDefinition target) =>
        new(settings.ToSearchSettings(), [new Archive(target, target.Open(target, ContextFor(settings)))], ring, log, new SearchMonitor(log, clock), Store.Thesaurus);

    public void Dispose()
    {
        Uploads.Dispose();
        foreach (var archive in Archives.Concat(retired.Select(old => old.Archive)))
        {
            archive.Target.Dispose();
        }

        cache.Dispose();
        Store.Dispose();
    }

    private TargetContext ContextFor(SiteSettings site) => new(Store.Location, clock, cache, site.FetchSize, log);

    private SiteSnapshot Open(OpacConfiguration configuration, IReadOnlyList<Archive> reusable)
    {
        var context = ContextFor(configuration.Site);
        Archive Of(TargetDefinition target) => reusable.FirstOrDefault(old => old.Definition.FileVersion == target.FileVersion) ?? new Archive(target, target.Open(target, context));
        var monitor = new SearchMonitor(log, clock, configuration.Site.QueryLogDays > 0 ? Store.Queries : null);
        return new SiteSnapshot(configuration.Site, new SearchService(configuration.Site.ToSearchSettings(), [.. configuration.Targets.Select(Of)], ring, log, monitor, Store.Thesaurus));
    }
}

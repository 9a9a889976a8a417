using NodaTime;
using Opac.Access.Cataloguing;
using Opac.Access.Runtime.Backups;
using Opac.Aggregation;
using Opac.Aggregation.Configuration.Editing;
using Opac.Aggregation.Searching;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Site;
using Opac.Aggregation.Site.Alerts;
using Opac.Aggregation.Site.Settings;
using Opac.Aggregation.Thesaurus.Editing;
using Opac.Import.Uploads;
using Opac.Import.Vocabularies;
using Opac.Targets;

namespace Opac.Access.Runtime;

/// <summary>
/// The composition root. From a configuration and a data folder it builds Opac's parts, registers them as services,
/// and disposes of them. A command may ask it for a part; other classes take theirs through their constructors.
/// </summary>
internal sealed class Installation : IDisposable
{
    private readonly string configFolder;
    private readonly ResultCache cache = new();
    private readonly SiteFactory siteFactory;
    private readonly UploadImports uploads;

    private Installation(LoadedConfiguration configuration, SiteStore store, IClock clock, ILogger log)
    {
        configFolder = configuration.Folder;
        Store = store;
        Clock = clock;

        var sharedFiles = new SharedFiles(configFolder, store.Database, log);
        siteFactory = new SiteFactory(store, cache, clock, log);
        Reloader = SiteReloader.Open(configuration, siteFactory, sharedFiles, log);
        Sources = new SourceLoader(Reloader, store.Thesaurus, log);
        Editor = new ConfigEditor(configFolder, TargetTypes.Loader, store.Database, sharedFiles, store.Actions);
        uploads = new UploadImports(
            store.Database,
            Editor,
            store.Actions,
            () => siteFactory.CreateTargetContext(Site.Settings),
            Reloader.ReloadIfChanged,
            log
        );
    }

    public IClock Clock { get; }

    public SiteStore Store { get; }

    public SiteReloader Reloader { get; }

    public SourceLoader Sources { get; }

    public ConfigEditor Editor { get; }

    /// <inheritdoc cref="SiteReloader.Current"/>
    public SiteSnapshot Site => Reloader.Current;

    public SearchService Search => Site.Search;

    public IReadOnlyList<Archive> Archives => Search.Archives;

    /// <param name="database">A connection string of PostgreSQL, or null for SQLite.</param>
    /// <exception cref="OpacException">The configuration has errors, or the data folder cannot be made.</exception>
    public static Installation Open(
        string configFolder,
        string dataFolder,
        ILogger log,
        IClock? clock = null,
        string? database = null
    )
    {
        clock ??= SystemClock.Instance;

        // The configuration comes first, so that a command in the wrong folder leaves no data folder there.
        var configuration = LoadedConfiguration.Load(configFolder);
        var store = new SiteStore(dataFolder, clock, log, database);
        return new Installation(configuration, store, clock, log);
    }

    public ConceptEditor CreateConceptEditor()
    {
        var settings = Site.Settings.Thesaurus;
        var hasCentre = settings.Centre is not null;
        return new ConceptEditor(Store.Thesaurus, settings.Relations, hasCentre);
    }

    public VocabularyImport CreateVocabularyImport() => new(Store.Thesaurus, Site.Settings.Thesaurus.Relations);

    /// <summary>Registers the parts for a server. They remain this object's to dispose of.</summary>
    public void AddServices(IServiceCollection services)
    {
        AddStores(services);

        services.AddSingleton(Clock);
        services.AddSingleton(cache);
        services.AddSingleton(siteFactory);
        services.AddSingleton(Reloader);
        services.AddSingleton(Sources);
        services.AddSingleton(Editor);
        services.AddSingleton(uploads);

        // A request keeps the snapshot that it first asks for, whatever is reloaded meanwhile.
        services.AddScoped(_ => Site);
        services.AddScoped(provider => provider.GetRequiredService<SiteSnapshot>().Search);
        services.AddScoped(provider => provider.GetRequiredService<SiteSnapshot>().Settings);

        services.AddScoped<AlertProfileService>();
        services.AddScoped<CataloguingService>();
        services.AddScoped(_ => CreateConceptEditor());
        services.AddScoped(_ => CreateVocabularyImport());
        services.AddScoped(_ => CreateSilentBackupWriter());
    }

    public void Dispose()
    {
        uploads.Dispose();
        Reloader.Dispose();
        cache.Dispose();
        Store.Dispose();
    }

    private void AddStores(IServiceCollection services)
    {
        services.AddSingleton(Store);
        services.AddSingleton(Store.Database);
        services.AddSingleton(Store.Users);
        services.AddSingleton(Store.Tokens);
        services.AddSingleton(Store.History);
        services.AddSingleton(Store.Lists);
        services.AddSingleton(Store.Alerts);
        services.AddSingleton(Store.Actions);
        services.AddSingleton(Store.Queries);
        services.AddSingleton(Store.Thesaurus);
    }

    private BackupWriter CreateSilentBackupWriter() => new(configFolder, Store, _ => { });
}

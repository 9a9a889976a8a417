using NodaTime;
using Opac.Aggregation;
using Opac.Aggregation.Site;
using Opac.Aggregation.Storage;
using Opac.Aggregation.Text;
using Opac.Targets.Catalogue.Index;
using Opac.Targets.Catalogue.Registry;
using Opac.Targets.Catalogue.Store;

namespace Opac.Targets.Catalogue;

/// <summary>
/// All that is kept of one catalogue: its store of record, its entry in the registry, this node's index of it, and this
/// node's lock for writing. It needs no target file, so it also serves for a catalogue that is no longer configured.
/// </summary>
internal sealed class CatalogueStorage : IDisposable
{
    private const string StoresFolder = "catalogues";
    private const string IndexesFolder = "index";

    private readonly string id;
    private readonly bool isStoreShared;
    private readonly string dataFolder;
    private readonly CatalogueRegistry registry;

    public CatalogueStorage(StoreLocation location, string id, string language)
    {
        // Ids differ in more than case, so this names the same files on every file system.
        var name = id.ToLowerInvariant();
        var indexFolder = Path.GetFullPath(Path.Combine(location.DataFolder, IndexesFolder, name));

        this.id = id;
        isStoreShared = location.IsShared;
        dataFolder = location.DataFolder;
        registry = new CatalogueRegistry(location);
        StoreName = $"{StoresFolder}/{name}";
        Store = location.GetDatabase(StoreName, new Migrations(typeof(CatalogueStorage).Assembly, "catalogue/"));
        Index = IndexEngine.CreateIndex(indexFolder, language);

        var lockedPath = isStoreShared ? indexFolder : location.GetFilePath(StoreName);
        WriterLock = new FileLock(lockedPath + ".lock");
    }

    /// <summary>The name that the store has in its <see cref="StoreLocation"/>.</summary>
    public string StoreName { get; }

    public StoreDatabase Store { get; }

    public ICatalogueIndex Index { get; }

    /// <summary>Whoever changes the store or the index on this node, or needs both to stay in step, holds it.</summary>
    public FileLock WriterLock { get; }

    /// <summary>Lists the ids of the catalogues that have a store, whether they are configured or not.</summary>
    public static List<string> ListStoredIds(StoreLocation location) => location.ListDatabasesIn(StoresFolder);

    /// <summary>Lists the ids of the catalogues that have an index folder on this node.</summary>
    public static IEnumerable<string> ListIndexedIds(StoreLocation location)
    {
        var indexes = new DirectoryInfo(Path.Combine(location.DataFolder, IndexesFolder));
        return indexes.Exists ? indexes.GetDirectories().Select(folder => folder.Name) : [];
    }

    /// <summary>Lists the ids of the catalogues that the registry expects records of, on whichever node.</summary>
    public static List<string> ListRegisteredIds(StoreLocation location)
    {
        using var registry = new CatalogueRegistry(location);
        var configured = registry.ReadAll().Where(entry => entry.Value.Status == RegistryStatus.Configured);
        return [.. configured.Select(entry => entry.Key)];
    }

    /// <summary>Reads the store through a connection that lasts for this call. It creates a missing store.</summary>
    public T ReadLog<T>(Func<ChangeLog, T> read)
    {
        using var connection = Store.Open();
        return read(new ChangeLog(connection));
    }

    /// <inheritdoc cref="SiteStore.NewScratchPath"/>
    public string NewScratchPath() => Path.Combine(dataFolder, $"{SiteStore.ScratchPrefix}{Guid.NewGuid():N}");

    /// <summary>Opens the change log for reading by the clock. The caller disposes it.</summary>
    /// <param name="now">The time that an import counts as having until it gets its own.</param>
    public IDatedLog OpenDatedLog(Instant now) => new DatedLog(Store.Open(), now);

    /// <summary>Reads how the store was filled. It creates no store.</summary>
    public StoreContent ReadContent() => Store.Exists ? ReadLog(StoreContent.Read) : new StoreContent();

    /// <summary>Asks the store whether it holds any record. It creates no store.</summary>
    public bool HasRecords() => Store.Exists && ReadLog(changeLog => changeLog.HasRecords);

    /// <inheritdoc cref="CatalogueRegistry.Find"/>
    public RegistryEntry? FindEntry() => registry.Find(id);

    public void SaveEntry(RegistryEntry entry) => registry.Save(id, entry);

    /// <summary>Whether the store has no history, though it had records.</summary>
    public bool IsLost(ChangeLog changeLog) => IsLost(isEmpty: () => changeLog.Head == LogMark.Start);

    /// <summary>Whether the store is missing or empty, though it had records. It creates no store.</summary>
    /// <exception cref="OpacException">The store cannot be read.</exception>
    public bool IsLost()
    {
        try
        {
            return IsLost(IsMissingOrEmpty);
        }
        catch (Exception exception) when (StoreFailure.IsStoreFailure(exception))
        {
            throw ExplainFailure(exception);
        }
    }

    /// <summary>Tells an administrator that the store is lost, and what can be done.</summary>
    public LocalizableText DescribeLoss() =>
        LocalizableText.Of("The catalogue {0} cannot be used: {1}", Store.Name, AdviseOnLoss());

    /// <summary>Creates the failure of a store that is lost, which says what an administrator can do.</summary>
    public IOException CreateLossFailure() => new(AdviseOnLoss().ToString());

    /// <summary>Words a failure of the store or the index for an administrator, who may see paths.</summary>
    public OpacException ExplainFailure(Exception exception)
    {
        var isCorrupt = Store is SqliteFile && StoreFailure.IsDamage(exception);
        var advice = isCorrupt ? " Delete it, and restore a backup or import again with --force." : "";
        var message = $"The catalogue {Store.Name} cannot be used: {StoreFailure.Describe(exception)}{advice}";
        return new UnusableCatalogueException(message, exception);
    }

    /// <summary>Takes over the store and the index of an unpacked backup. The caller holds the writer lock.</summary>
    public void RestoreFrom(CatalogueStorage backup)
    {
        var isEmptyOnPurpose = !backup.ReadContent().HasHistory && !backup.IsLost();
        Store.ReplaceWith((SqliteFile)backup.Store);
        Index.Restore(backup.Index.ListBackupFiles());
        if (isEmptyOnPurpose)
        {
            // Other nodes' indexes may remember records.
            SaveEntry(RegistryEntry.Removed);
        }
    }

    /// <summary>
    /// Deletes the store with its history, and this node's index, for good. The id is then as good as new on all nodes.
    /// </summary>
    /// <param name="waiting">Called if an import has to end first.</param>
    public void Remove(Action waiting, CancellationToken cancellation)
    {
        using var heldLock = WriterLock.Acquire(waiting, cancellation);

        // The registry comes last, so that no interruption leaves records without their owner.
        Store.Delete();
        Index.Restore(backupFiles: []);
        SaveEntry(RegistryEntry.Removed);
    }

    public void Dispose()
    {
        Store.Dispose();
        registry.Dispose();
    }

    // A first import may commit after the first look, and is registered only then. The second look sees its records.
    private bool IsLost(Func<bool> isEmpty) => isEmpty() && HasHadRecords() && isEmpty();

    private bool IsMissingOrEmpty() => !Store.Exists || ReadLog(changeLog => changeLog.Head == LogMark.Start);

    private bool HasHadRecords() =>
        FindEntry()?.Status switch
        {
            RegistryStatus.Configured => true,
            RegistryStatus.Removed => false,

            // Whoever deletes a catalogue's target file, its store and its index has removed it on purpose.
            _ => Index.RemembersRecords(),
        };

    private LocalizableText AdviseOnLoss()
    {
        var advice = LocalizableText.Of(
            "It had records, and is now missing or empty. Restore it from a backup. To go on without its history and edits, import or harvest it again with --force, or give it up with “opac target remove {0}”.",
            id
        );
        if (!isStoreShared)
        {
            return advice;
        }

        return LocalizableText.Of("{0} First check {1}.", advice, StoreLocation.ConnectionStringVariable);
    }
}

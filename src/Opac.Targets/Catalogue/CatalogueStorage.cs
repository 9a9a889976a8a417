using Microsoft.Data.Sqlite;
using NodaTime;
using Opac.Aggregation;
using Opac.Aggregation.Site;
using Opac.Aggregation.Storage;
using Opac.Targets.Catalogue.Index;
using Opac.Targets.Catalogue.Store;
using SQLitePCL;

namespace Opac.Targets.Catalogue;

/// <summary>
/// All that is kept of one catalogue: its store of record, this node's index of it, and this node's lock for writing
/// either. It needs no target file, so it also serves for a catalogue that is no longer configured.
/// </summary>
internal sealed class CatalogueStorage : IDisposable
{
    private const string StoresFolder = "catalogues";
    private const string IndexesFolder = "index";

    private readonly bool isStoreShared;
    private readonly string dataFolder;

    public CatalogueStorage(StoreLocation location, string id, string language)
    {
        // Ids differ in more than case, so this names the same files on every file system.
        var name = id.ToLowerInvariant();
        var indexFolder = Path.GetFullPath(Path.Combine(location.DataFolder, IndexesFolder, name));

        isStoreShared = location.IsShared;
        dataFolder = location.DataFolder;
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

    /// <summary>Whether the store has no history, though the index was made from one that had records.</summary>
    public bool IsLost(ChangeLog changeLog) => changeLog.Head == LogMark.Start && Index.RemembersRecords();

    /// <summary>Whether the store is missing or empty, though it had records. It creates no store.</summary>
    /// <exception cref="OpacException">The store cannot be read.</exception>
    public bool IsLost()
    {
        try
        {
            return Store.Exists ? ReadLog(IsLost) : Index.RemembersRecords();
        }
        catch (Exception exception) when (StoreFailure.IsStoreFailure(exception))
        {
            throw ExplainFailure(exception);
        }
    }

    /// <summary>Creates the failure of a store that is lost, which says what an administrator can do.</summary>
    public IOException CreateLossFailure()
    {
        var connectionAdvice = Store is SqliteFile ? "" : $"Check {StoreLocation.ConnectionStringVariable}. ";
        return new IOException(
            $"It had records, and is now missing or empty. {connectionAdvice}"
                + $"Restore it from a backup, or import them again. To give them up, delete {Index.Location}."
        );
    }

    /// <summary>Words a failure of the store or the index for an administrator, who may see paths.</summary>
    public OpacException ExplainFailure(Exception exception)
    {
        var isCorrupt = exception is SqliteException { SqliteErrorCode: raw.SQLITE_CORRUPT or raw.SQLITE_NOTADB };
        var advice = isCorrupt ? " Delete it, and restore a backup or import again." : "";
        var message = $"The catalogue {Store.Name} cannot be used: {StoreFailure.Describe(exception)}{advice}";
        return new OpacException(message, exception);
    }

    /// <summary>Takes over the store and the index of an unpacked backup. The caller holds the writer lock.</summary>
    public void RestoreFrom(CatalogueStorage backup)
    {
        if (isStoreShared && backup.ReadLog(changeLog => changeLog.Head == LogMark.Start && !backup.IsLost(changeLog)))
        {
            backup.MarkEmptyStore();
        }

        Store.ReplaceWith((SqliteFile)backup.Store);
        Index.Restore(backup.Index.ListBackupFiles());
    }

    public void Dispose() => Store.Dispose();

    /// <summary>Tells other nodes, whose indexes may remember records, that the store is empty on purpose.</summary>
    private void MarkEmptyStore()
    {
        using var writer = StoreWriter.Begin(Store, waiting: () => { }, CancellationToken.None);
        writer.AddMark();
        writer.Commit(SystemClock.Instance);
    }
}

using Microsoft.Data.Sqlite;
using Opac.Aggregation;
using Opac.Aggregation.Storage;
using Opac.Targets.Catalogue.Lucene;
using Opac.Targets.Catalogue.Lucene.Writing;
using Opac.Targets.Catalogue.Store;

namespace Opac.Targets.Catalogue;

/// <summary>One catalogue's store of record, this node's index of it, and this node's lock for writing either.</summary>
internal sealed class CatalogueFiles : IDisposable
{
    private const string Folder = "catalogues", IndexesFolder = "index";

    public CatalogueFiles(StoreLocation place, string id, string language)
    {
        // Ids differ in more than case, so this names the same files on every file system.
        var name = id.ToLowerInvariant();
        StoreName = $"{Folder}/{name}";
        Store = place.Open(StoreName, new Migrations(typeof(CatalogueFiles).Assembly, "catalogue/"));
        Index = new IndexFolder(Path.GetFullPath(Path.Combine(place.DataFolder, IndexesFolder, name)), language);
        WriterLock = new FileLock(place.IsShared ? Index.Location + ".lock" : place.PathOf(StoreName) + ".lock");
    }

    public string StoreName { get; }

    public StoreDatabase Store { get; }

    public IndexFolder Index { get; }

    public FileLock WriterLock { get; }

    /// <summary>The ids of the catalogues that have a store, whether they are configured or not.</summary>
    public static List<string> StoredIn(StoreLocation place) => place.NamesIn(Folder);

    /// <summary>The ids of those that have an index on this node.</summary>
    public static IEnumerable<string> IndexedIn(StoreLocation place) =>
        new DirectoryInfo(Path.Combine(place.DataFolder, IndexesFolder)) is { Exists: true } indexes ? indexes.GetDirectories().Select(index => index.Name) : [];

    /// <summary>Whether the store has no history, though the index was made from one that had records.</summary>
    public bool IsLost(ChangeLog log) => log.Head == LogMark.Start && Index.RemembersRecords();

    /// <summary>The same, without making a store that is missing.</summary>
    /// <exception cref="OpacException">The store cannot be read.</exception>
    public bool IsLost()
    {
        try
        {
            return Store.Exists ? Read(IsLost) : Index.RemembersRecords();
        }
        catch (Exception fault) when (StoreFailure.Is(fault))
        {
            throw Explain(fault);
        }
    }

    /// <summary>The fault of a store that is lost.</summary>
    public IOException Loss() => new(
        "It had records, and is now missing or empty. " + (Store is SqliteFile ? "" : $"Check {StoreLocation.Variable}. ")
        + $"Restore it from a backup, or import them again. To give them up, delete {Index.Location}.");

    public T Read<T>(Func<ChangeLog, T> read)
    {
        using var connection = Store.Open();
        return read(new ChangeLog(connection));
    }

    /// <summary>Readies the index's way from its latest sound commit to the log's head; null when it is there. The caller holds the lock.</summary>
    public IndexUpdate? PrepareIndex(ChangeLog log, Action<double>? progress, CancellationToken cancellation)
    {
        LogMark? reached;
        using (var latest = Index.OpenLatest(log))
        {
            reached = latest?.Mark;
        }

        // The index of a lost store is all that tells it from a new one, so it stays until there are records again.
        if (reached == log.Head || IsLost(log))
        {
            return null;
        }

        var update = new IndexUpdate(Index, reached);
        try
        {
            update.Prepare(log, progress, cancellation);
            return update;
        }
        catch
        {
            update.Dispose();
            throw;
        }
    }

    /// <summary>For an administrator, who may see paths.</summary>
    public OpacException Explain(Exception fault) => new(
        $"The catalogue {Store.Name} cannot be used: {StoreFailure.CauseOf(fault)}"
        + (fault is SqliteException { SqliteErrorCode: SQLitePCL.raw.SQLITE_CORRUPT or SQLitePCL.raw.SQLITE_NOTADB } ? " Delete it, and restore a backup or import again." : ""),
        fault);

    public void Dispose() => Store.Dispose();
}

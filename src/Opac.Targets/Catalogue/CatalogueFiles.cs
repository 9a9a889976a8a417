using Microsoft.Data.Sqlite;
using Opac.Aggregation;
using Opac.Aggregation.Storage;
using Opac.Targets.Catalogue.Index;
using Opac.Targets.Catalogue.Store;

namespace Opac.Targets.Catalogue;

/// <summary>What one catalogue keeps in the data folder: its store of record, the index derived from it, and the lock for writing either.</summary>
internal sealed class CatalogueFiles : IDisposable
{
    public CatalogueFiles(string dataFolder, string id, string language)
    {
        // Ids differ in more than case, so this names the same files on every file system.
        var name = id.ToLowerInvariant();
        Store = new SqliteFile(Path.GetFullPath(Path.Combine(dataFolder, "catalogues", name + ".db")), typeof(CatalogueFiles).Assembly, "catalogue/");
        Index = new IndexFolder(Path.GetFullPath(Path.Combine(dataFolder, "index", name)), language);
        WriterLock = new FileLock(Store.Path + ".lock");
    }

    public SqliteFile Store { get; }

    public IndexFolder Index { get; }

    public FileLock WriterLock { get; }

    /// <summary>Of some raw rows of the latest import.</summary>
    public string SamplePath => Store.Path + ".sample.json";

    /// <summary>The ids of the catalogues that have a store, whether they are configured or not.</summary>
    public static List<string> StoredIn(string dataFolder) => Path.Combine(dataFolder, "catalogues") is var folder && Directory.Exists(folder)
        ? [.. Directory.GetFiles(folder, "*.db").Select(path => Path.GetFileNameWithoutExtension(path)).Order(StringComparer.Ordinal)]
        : [];

    public static bool IsStorageFault(Exception fault) => fault is SqliteException or IOException or UnauthorizedAccessException;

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

        if (reached == log.Head)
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
        $"The catalogue {Store.Path} cannot be used: {fault.Message}"
        + (fault is SqliteException { SqliteErrorCode: SQLitePCL.raw.SQLITE_CORRUPT or SQLitePCL.raw.SQLITE_NOTADB } ? " Restore it from a backup, or delete it and import again." : ""),
        fault);

    public void Dispose() => Store.Dispose();
}

using Opac.Targets.Catalogue.Store;

namespace Opac.Targets.Catalogue.Index;

/// <summary>One catalogue's index in a search engine. An implementation is thread-safe.</summary>
/// <remarks>
/// <para>
/// An index is derived from the change log, and can be thrown away at any time. It holds no record: a hit names a
/// change, and the record is loaded from the store. Each commit of the index is at one <see cref="LogMark"/>, and has
/// exactly the records that the store had at that mark.
/// </para>
/// <para>
/// The catalogue decides when the index is updated or rebuilt, checks that its mark belongs to the store's history,
/// and holds its writer lock around <see cref="PrepareUpdate"/>, <see cref="ListBackupFiles"/> and
/// <see cref="Restore"/>. So an engine has one writer on each node, while other threads and processes may read.
/// </para>
/// <para>
/// Creating an index object touches nothing. Its members may block, since imports, backups, checks and a background
/// thread call them. What a search waits for is on <see cref="IIndexSnapshot"/>, and is asynchronous. An engine reports
/// that it cannot do its work with an <see cref="IOException"/> or an <see cref="UnauthorizedAccessException"/>, whose
/// message only administrators see.
/// </para>
/// </remarks>
internal interface ICatalogueIndex
{
    /// <summary>Where the index is, for an administrator who has to delete it.</summary>
    string Location { get; }

    /// <summary>
    /// Opens the latest commit, whichever process made it. An index that is missing, damaged or made by other rules is
    /// no failure: the result then has no snapshot, and the catalogue has the index rebuilt.
    /// </summary>
    LatestCommit OpenLatest();

    /// <summary>
    /// Says that a snapshot has failed in a way that damage could explain. The next <see cref="OpenLatest"/> must not
    /// rely on any earlier check.
    /// </summary>
    void SuspectDamage();

    /// <summary>
    /// Whether the latest commit is past the log's first change, even if other rules made it. That tells a lost store
    /// from a new one where the registry cannot. It never throws: a missing or unreadable index remembers nothing.
    /// </summary>
    bool RemembersRecords();

    /// <summary>
    /// Prepares to bring the index to the log's head. An engine does as much of the work here as it can hide from
    /// searches, since an import can still be stopped at this point. The caller disposes the update.
    /// </summary>
    /// <param name="changeLog">
    /// The log, which may end with an import that is not committed yet, and may never be. Its head does not move, and
    /// it can be read, by one thread at a time, until the update is disposed.
    /// </param>
    /// <param name="start">
    /// The mark of the latest commit, which the log has passed. Null has the index built anew, and what it holds may
    /// then be dropped at once.
    /// </param>
    /// <param name="progress">Receives the part of the work that is done, from 0 to 1, on any thread.</param>
    IIndexUpdate PrepareUpdate(
        ChangeLog changeLog,
        LogMark? start,
        Action<double>? progress,
        CancellationToken cancellation
    );

    /// <summary>
    /// Lists the full paths of the files in the data folder that a backup keeps of the index. With none, the index is
    /// rebuilt after a restore.
    /// </summary>
    IReadOnlyList<string> ListBackupFiles();

    /// <summary>
    /// Drops all that the index holds, with its memory of records, and takes over the files of a backup. They may be
    /// moved, and there may be none.
    /// </summary>
    /// <param name="backupFiles">What <see cref="ListBackupFiles"/> lists in the unpacked backup.</param>
    void Restore(IReadOnlyList<string> backupFiles);
}

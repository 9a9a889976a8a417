namespace Opac.Aggregation.Storage;

/// <summary>
/// Tells a database that is lost from one that was never needed, by an empty file in the data folder. A database is
/// created on first use, so without this an empty one would take a lost one's place unnoticed. Thread-safe.
/// </summary>
internal sealed class LossGuard(StoreDatabase database, string markerPath)
{
    /// <summary>Whether the database is missing or empty, though this data folder has known it.</summary>
    public bool IsLost => ListWitnesses().Count > 0 && IsMissing;

    private bool IsMissing =>
        database is SqliteFile ? new FileInfo(database.Name) is not { Exists: true, Length: > 0 } : !database.Exists;

    /// <summary>Has to be called before the database may be created.</summary>
    /// <exception cref="LostDatabaseException">It has existed before.</exception>
    public void RefuseToCreateAgain()
    {
        // Only the marker counts here, since the file of a lock also exists while another process creates the database.
        if (File.Exists(markerPath) && IsMissing)
        {
            throw CreateFailure();
        }
    }

    /// <summary>Notes that the database exists.</summary>
    public void Remember()
    {
        if (File.Exists(markerPath))
        {
            return;
        }

        try
        {
            File.WriteAllText(markerPath, "");
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            // A full disk must not keep a database from being read, and the next process tries again.
        }
    }

    /// <summary>Lets a lost database be created again, for a restore to fill.</summary>
    public void Forget() => File.Delete(markerPath);

    /// <summary>Creates the failure of a database that is lost, which says what an administrator can do.</summary>
    public LostDatabaseException CreateFailure()
    {
        var connectionAdvice = database is SqliteFile ? "" : $"Check {StoreLocation.ConnectionStringVariable}. ";
        var witnesses = string.Join(" and ", ListWitnesses());
        return new LostDatabaseException(
            $"{database.Name} has existed, and is missing or empty. {connectionAdvice}"
                + $"Put it back, or restore a backup with --replace. To start with an empty one, delete {witnesses}."
        );
    }

    // A data folder that only an earlier release has used has no marker, but has the file of the migrations' lock.
    private List<string> ListWitnesses()
    {
        string[] paths = database is SqliteFile file ? [markerPath, file.MigrationLockPath] : [markerPath];
        return [.. paths.Where(File.Exists)];
    }
}

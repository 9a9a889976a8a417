using Microsoft.Extensions.Logging;
using NodaTime;
using Opac.Aggregation.Site.Accounts;
using Opac.Aggregation.Site.Alerts;
using Opac.Aggregation.Site.Incidents;
using Opac.Aggregation.Site.Logs;
using Opac.Aggregation.Storage;
using Opac.Aggregation.Thesaurus.Storage;

namespace Opac.Aggregation.Site;

/// <summary>
/// A data folder, and what it holds besides catalogues. It needs no configuration, so users can be managed while the
/// configuration is broken.
/// </summary>
internal sealed class SiteStore : IDisposable
{
    public const string ScratchPrefix = "scratch-";

    // An empty file of this name marks a data folder that has been used with PostgreSQL.
    private const string PostgresMarker = "uses-postgresql";

    // Empty files whose names start so mark the databases that have existed.
    private const string ExistenceMarkerPrefix = "opac-has-";

    private static readonly TimeSpan ScratchLifetime = TimeSpan.FromDays(1);

    /// <param name="database">A PostgreSQL connection string, or null to use SQLite.</param>
    /// <exception cref="OpacException">
    /// The data folder cannot be made or belongs to a store in PostgreSQL, or the connection string is malformed.
    /// </exception>
    public SiteStore(string dataFolder, IClock clock, ILogger log, string? database = null)
    {
        DataFolder = CreateFolder(dataFolder);
        Location = new StoreLocation(DataFolder, database);
        GuardAgainstWrongStore(dataFolder, log);

        Database = new SiteDatabase(Location, clock);
        Users = new UserStore(Database);
        History = new SearchHistory(Database, log);
        Lists = new SavedListStore(Database);
        Actions = new ActionLog(Database, log);
        Queries = new QueryLog(Database);
        Thesaurus = new ThesaurusStore(Location, clock);
        Tokens = new TokenStore(Database, Users);
        Alerts = new AlertStore(Database, Users);
        Incidents = new IncidentLog(Database);

        foreach (var guarded in Databases)
        {
            guarded.Store.LossGuard = new LossGuard(guarded.Store, GetExistenceMarkerPath(guarded));
        }
    }

    /// <summary>How the names of Opac's own files and folders in a data folder start.</summary>
    public static IReadOnlyList<string> OwnNamePrefixes { get; } =
    [
        "site.db",
        "thesaurus.db",
        "catalogues",
        "index",
        "edited-files.json",
        "uploads",
        "backup-",
        ScratchPrefix,
        PostgresMarker,
        ExistenceMarkerPrefix,
    ];

    public string DataFolder { get; }

    public StoreLocation Location { get; }

    public SiteDatabase Database { get; }

    public UserStore Users { get; }

    public TokenStore Tokens { get; }

    public SearchHistory History { get; }

    public SavedListStore Lists { get; }

    public AlertStore Alerts { get; }

    public IncidentLog Incidents { get; }

    public ActionLog Actions { get; }

    public QueryLog Queries { get; }

    public ThesaurusStore Thesaurus { get; }

    /// <summary>All databases except those of the catalogues.</summary>
    public IReadOnlyList<SiteDatabase> Databases => [Database, Thesaurus.Database];

    /// <summary>Whether Opac has stored anything in a folder. It opens nothing.</summary>
    public static bool IsDataFolder(string folder)
    {
        string[] telltaleNames = ["site.db", "thesaurus.db", PostgresMarker];
        if (telltaleNames.Any(name => File.Exists(Path.Combine(folder, name))))
        {
            return true;
        }

        var catalogues = new DirectoryInfo(Path.Combine(folder, "catalogues"));
        return catalogues.Exists && catalogues.EnumerateFiles("*.db", new EnumerationOptions()).Any();
    }

    /// <exception cref="LostDatabaseException">One of the <see cref="Databases"/> is lost.</exception>
    public void RefuseLostDatabases()
    {
        foreach (var database in Databases)
        {
            if (database.Store.LossGuard is { IsLost: true } guard)
            {
                throw guard.CreateFailure();
            }
        }
    }

    /// <summary>
    /// Makes a new path for temporary data. It lies in the data folder, which has room where the system's temporary
    /// folder may not.
    /// </summary>
    public string NewScratchPath() => Path.Combine(DataFolder, $"{ScratchPrefix}{Guid.NewGuid():N}");

    /// <summary>Deletes what a killed backup or restore has left behind.</summary>
    public void DeleteOldScratch()
    {
        var entries = new DirectoryInfo(DataFolder).GetFileSystemInfos(ScratchPrefix + "*");
        foreach (var leftover in entries.Where(entry => entry.LastWriteTimeUtc < DateTime.UtcNow - ScratchLifetime))
        {
            if (leftover is DirectoryInfo folder)
            {
                folder.Delete(recursive: true);
            }
            else
            {
                leftover.Delete();
            }
        }
    }

    public void Dispose()
    {
        Database.Dispose();
        Thesaurus.Dispose();
        Location.Dispose();
    }

    /// <returns>The folder's full path.</returns>
    private static string CreateFolder(string dataFolder)
    {
        try
        {
            return Directory.CreateDirectory(dataFolder).FullName;
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new OpacException($"The data folder '{dataFolder}' cannot be made: {exception.Message}");
        }
    }

    // Each kind of store has its own markers, so that a folder can be moved from one to the other.
    private string GetExistenceMarkerPath(SiteDatabase database)
    {
        var suffix = Location.IsShared ? "-in-postgresql" : "";
        return Path.Combine(DataFolder, ExistenceMarkerPrefix + database.Name + suffix);
    }

    /// <summary>
    /// Marks a folder that is used with PostgreSQL, and objects when a marked folder is used with SQLite. Otherwise a
    /// forgotten environment variable would send an import, or a nightly backup, to a new and empty store.
    /// </summary>
    private void GuardAgainstWrongStore(string folderAsGiven, ILogger log)
    {
        var marker = Path.Combine(DataFolder, PostgresMarker);
        var isMarked = File.Exists(marker);
        if (Location.IsShared && !isMarked)
        {
            File.WriteAllText(marker, "");
        }

        if (Location.IsShared || !isMarked)
        {
            return;
        }

        var advice = $"Set {StoreLocation.ConnectionStringVariable}; or, to use SQLite here, delete {marker}.";
        if (!File.Exists(Location.GetFilePath("site")))
        {
            throw new OpacException($"The data folder '{folderAsGiven}' belongs to a store in PostgreSQL. {advice}");
        }

        log.LogWarning("This uses SQLite, in a data folder that has also been used with PostgreSQL. {Advice}", advice);
    }
}

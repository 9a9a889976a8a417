using Microsoft.Extensions.Logging;
using NodaTime;
using Opac.Aggregation.Site.Accounts;
using Opac.Aggregation.Site.Alerts;
using Opac.Aggregation.Site.Logs;
using Opac.Aggregation.Storage;
using Opac.Aggregation.Thesaurus.Storage;

namespace Opac.Aggregation.Site;

/// <summary>A data folder, and what it holds besides catalogues. It needs no configuration, so users can be managed while that is broken.</summary>
internal sealed class SiteStore : IDisposable
{
    private const string ScratchPrefix = "scratch-", SharedSign = "uses-postgresql";

    /// <param name="database">A connection string of PostgreSQL; null for SQLite.</param>
    /// <exception cref="OpacException">The data folder cannot be made, or the connection string is malformed.</exception>
    public SiteStore(string dataFolder, IClock clock, ILogger log, string? database = null)
    {
        try
        {
            DataFolder = Directory.CreateDirectory(dataFolder).FullName;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new OpacException($"The data folder '{dataFolder}' cannot be made: {fault.Message}");
        }

        Location = new StoreLocation(DataFolder, database);
        // A forgotten variable would send an import, or a nightly backup, to a new and empty store.
        var sign = Path.Combine(DataFolder, SharedSign);
        if (!Location.IsShared && File.Exists(sign))
        {
            var advice = $"Set {StoreLocation.Variable}; or, to use SQLite here, delete {sign}.";
            if (!File.Exists(Location.PathOf("site")))
            {
                throw new OpacException($"The data folder '{dataFolder}' belongs to a store in PostgreSQL. {advice}");
            }

            log.LogWarning("This uses SQLite, in a data folder that has also been used with PostgreSQL. {Advice}", advice);
        }

        if (Location.IsShared && !File.Exists(sign))
        {
            File.WriteAllText(sign, "");
        }

        Database = new SiteDatabase(Location, clock);
        (Users, History, Lists, Actions, Queries) = (new(Database), new(Database), new(Database), new(Database, log), new(Database));
        Thesaurus = new ThesaurusStore(Location, clock);
        (Tokens, Alerts) = (new TokenStore(Database, Users), new AlertStore(Database, Users));
    }

    /// <summary>How the names of Opac's own files and folders in it start.</summary>
    public static IReadOnlyList<string> Parts { get; } = ["site.db", "thesaurus.db", "catalogues", "index", "edited-files.json", "uploads", "backup-", ScratchPrefix, SharedSign];

    public string DataFolder { get; }

    public StoreLocation Location { get; }

    public SiteDatabase Database { get; }

    public UserStore Users { get; }

    public TokenStore Tokens { get; }

    public SearchHistory History { get; }

    public SavedListStore Lists { get; }

    public AlertStore Alerts { get; }

    public ActionLog Actions { get; }

    public QueryLog Queries { get; }

    public ThesaurusStore Thesaurus { get; }

    /// <summary>All but the catalogues'.</summary>
    public IReadOnlyList<SiteDatabase> Databases => [Database, Thesaurus.Database];

    /// <summary>A new name in the data folder, which has room where the system's temporary folder may not.</summary>
    public string ScratchPath() => Path.Combine(DataFolder, $"{ScratchPrefix}{Guid.NewGuid():N}");

    /// <summary>Deletes what a killed backup or restore has left.</summary>
    public void DeleteOldScratch()
    {
        foreach (var left in new DirectoryInfo(DataFolder).GetFileSystemInfos(ScratchPrefix + "*").Where(left => left.LastWriteTimeUtc < DateTime.UtcNow.AddDays(-1)))
        {
            if (left is DirectoryInfo folder)
            {
                folder.Delete(recursive: true);
            }
            else
            {
                left.Delete();
            }
        }
    }

    public void Dispose()
    {
        Database.Dispose();
        Thesaurus.Dispose();
        Location.Dispose();
    }
}

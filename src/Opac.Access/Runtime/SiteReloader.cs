using Opac.Aggregation;
using Opac.Aggregation.Configuration.Editing;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Site.Settings;
using Opac.Aggregation.Text;

namespace Opac.Access.Runtime;

/// <summary>
/// Holds the snapshot of the site that is in use, and replaces it when the configuration has been edited. It owns the
/// archives' targets. Thread-safe.
/// </summary>
internal sealed class SiteReloader : IDisposable
{
    // Searches that are under way still use a replaced target, so it stays open for this many of its time-outs.
    private const int TimeoutsBeforeDisposal = 3;

    private readonly string configFolder;
    private readonly SiteFactory factory;
    private readonly SharedFiles sharedFiles;
    private readonly ILogger log;
    private readonly Lock reloadLock = new();
    private readonly List<RetiredTarget> retiredTargets = [];
    private volatile SiteSnapshot current;
    private string seenVersion;

    private SiteReloader(
        LoadedConfiguration configuration,
        SiteSnapshot site,
        SiteFactory factory,
        SharedFiles sharedFiles,
        ILogger log
    )
    {
        configFolder = configuration.Folder;
        seenVersion = configuration.Version;
        current = site;
        this.factory = factory;
        this.sharedFiles = sharedFiles;
        this.log = log;
    }

    /// <summary>The site as the last good configuration describes it.</summary>
    public SiteSnapshot Current => current;

    /// <summary>Why the files in the configuration's folder are not in use. It is null when they are.</summary>
    public OpacException? ReloadError { get; private set; }

    /// <summary>Opens the first snapshot.</summary>
    public static SiteReloader Open(
        LoadedConfiguration configuration,
        SiteFactory factory,
        SharedFiles sharedFiles,
        ILogger log
    )
    {
        var site = factory.Open(configuration.Content, reusable: []);
        return new SiteReloader(configuration, site, factory, sharedFiles, log);
    }

    /// <summary>
    /// Takes in edited files. If they have any error, it is logged and the last good configuration stays. An archive
    /// whose file was not saved keeps its connections, cache and health.
    /// </summary>
    public void ReloadIfChanged()
    {
        lock (reloadLock)
        {
            DisposeExpiredTargets();
            sharedFiles.Pull();

            var version = LoadedConfiguration.ReadVersion(configFolder);
            if (version == seenVersion)
            {
                return;
            }

            seenVersion = version;
            try
            {
                Reload();
            }
            catch (OpacException exception)
            {
                ReloadError = exception;
                log.LogError("The edit is not used, and the last good configuration stays. {Cause}", exception.Message);
            }
        }
    }

    /// <summary>
    /// Takes over the files that other nodes have saved, and passes on this node's edits. Only a server does this, so
    /// that no command rewrites a configuration.
    /// </summary>
    public void JoinOtherNodes()
    {
        ReloadIfChanged();
        if (ReloadError is null)
        {
            sharedFiles.Push();
        }
    }

    public void Dispose()
    {
        foreach (var archive in current.Search.Archives)
        {
            archive.Target.Dispose();
        }

        foreach (var retired in retiredTargets)
        {
            retired.Target.Dispose();
        }
    }

    /// <summary>Tells whether targets opened under one of these settings also serve under the other.</summary>
    private static bool AreAlikeForTargets(SiteSettings first, SiteSettings second) =>
        first.FetchSize == second.FetchSize && first.Elements.All.SequenceEqual(second.Elements.All);

    private void Reload()
    {
        var configuration = LoadedConfiguration.ReadContent(configFolder);
        var previousArchives = current.Search.Archives;
        var reusable = AreAlikeForTargets(configuration.Site, current.Settings) ? previousArchives : [];
        current = factory.Open(configuration, reusable);
        ReloadError = null;

        var archives = current.Search.Archives;
        foreach (var replaced in previousArchives.Except(archives))
        {
            Retire(replaced);
        }

        sharedFiles.Push();
        log.LogInformation("The configuration was reloaded, with {Archives}.", Plural.Of(archives.Count, "archive"));
    }

    private void Retire(Archive archive)
    {
        var graceMilliseconds = TimeoutsBeforeDisposal * (long)archive.Definition.Timeout.TotalMilliseconds;
        retiredTargets.Add(new RetiredTarget(archive.Target, Environment.TickCount64 + graceMilliseconds));
    }

    private void DisposeExpiredTargets()
    {
        var now = Environment.TickCount64;
        foreach (var expired in retiredTargets.Where(retired => retired.ExpiresAt < now))
        {
            expired.Target.Dispose();
        }

        retiredTargets.RemoveAll(retired => retired.ExpiresAt < now);
    }

    /// <param name="ExpiresAt">When the target may be disposed of, by <see cref="Environment.TickCount64"/>.</param>
    private sealed record RetiredTarget(ISearchTarget Target, long ExpiresAt);
}

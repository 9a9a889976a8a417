using Opac.Aggregation;
using Opac.Aggregation.Configuration.Editing;
using Opac.Aggregation.Site.Settings;
using Opac.Aggregation.Text;

namespace Opac.Access.Runtime;

/// <summary>
/// Holds the snapshot of the site that is in use, and replaces it when the configuration has been edited. It owns the
/// archives' targets. Thread-safe.
/// </summary>
internal sealed class SiteReloader : IDisposable
{
    // A file that was locked or unreadable may become usable without changing. So a reload that has failed is tried
    // again, after pauses that double up to this many polls.
    private const int MaxPollsBetweenRetries = 32;

    private readonly string configFolder;
    private readonly SiteFactory factory;
    private readonly SharedFiles sharedFiles;
    private readonly ILogger log;
    private readonly Lock reloadLock = new();
    private readonly RetiredTargets retiredTargets = new(TimeProvider.System);
    private volatile SiteSnapshot current;
    private string seenVersion;

    // This counts the polls since the files were last saved. It is null once they are in use.
    private int? unusedPolls;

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

    /// <inheritdoc cref="RetiredTargets.Hold"/>
    public IDisposable HoldTargets() => retiredTargets.Hold();

    /// <summary>
    /// Takes in edited files. If they have any error, it is logged and the last good configuration stays. An archive
    /// whose file was not saved keeps its connections, cache and health. Later calls try again whatever has failed.
    /// </summary>
    public void ReloadIfChanged()
    {
        lock (reloadLock)
        {
            retiredTargets.DisposeUnused();
            sharedFiles.Pull();

            var version = LoadedConfiguration.ReadVersion(configFolder);
            if (version != seenVersion)
            {
                seenVersion = version;
                unusedPolls = 0;
            }

            if (unusedPolls is { } polls)
            {
                unusedPolls = polls + 1;
                ReloadIfDue(polls);
            }

            if (unusedPolls is null)
            {
                sharedFiles.PushIfDue();
            }
        }
    }

    /// <summary>
    /// Takes over the files that other nodes have saved, and passes on this node's edits. Only a server does this, so
    /// that no command rewrites a configuration.
    /// </summary>
    public void JoinOtherNodes()
    {
        sharedFiles.RequestPush();
        ReloadIfChanged();
    }

    public void Dispose()
    {
        foreach (var archive in current.Search.Archives)
        {
            archive.Target.Dispose();
        }

        retiredTargets.Dispose();
    }

    /// <summary>Tells whether targets opened under one of these settings also serve under the other.</summary>
    private static bool AreAlikeForTargets(SiteSettings first, SiteSettings second) =>
        first.FetchSize == second.FetchSize && first.Elements.All.SequenceEqual(second.Elements.All);

    /// <param name="polls">How many polls have passed since the files were saved.</param>
    private void ReloadIfDue(int polls)
    {
        if (polls % MaxPollsBetweenRetries != 0 && !int.IsPow2(polls))
        {
            return;
        }

        try
        {
            Reload();
        }
        catch (OpacException exception)
        {
            var isNews = polls == 0 || exception.Message != ReloadError?.Message;
            ReloadError = exception;
            if (isNews)
            {
                log.LogError("The edit is not used, and the last good configuration stays. {Cause}", exception.Message);
            }
        }
    }

    private void Reload()
    {
        var configuration = LoadedConfiguration.ReadContent(configFolder);
        var previousArchives = current.Search.Archives;
        var reusable = AreAlikeForTargets(configuration.Site, current.Settings) ? previousArchives : [];
        current = factory.Open(configuration, reusable);
        ReloadError = null;
        unusedPolls = null;

        var archives = current.Search.Archives;
        foreach (var replaced in previousArchives.Except(archives))
        {
            retiredTargets.Add(replaced);
        }

        sharedFiles.RequestPush();
        log.LogInformation("The configuration was reloaded, with {Archives}.", Plural.Of(archives.Count, "archive"));
    }
}

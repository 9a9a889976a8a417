using System.Runtime.CompilerServices;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Access.Runtime.Jobs;

/// <summary>
/// Takes in edited configuration, and changed source files and vocabularies. It polls, because change events are lost
/// on network drives.
/// </summary>
internal sealed class FileWatchJob(SiteReloader reloader, SourceLoader sources, ILogger log) : IJob
{
    private readonly Watch vocabularyWatch = new(sources.VocabulariesVersion);

    // An archive that a reload replaces takes its watch with it.
    private readonly ConditionalWeakTable<Archive, Watch> sourceWatches = [];

    public string Name => "The watching of files";

    public Task RunAsync(CancellationToken cancellation)
    {
        ReloadConfiguration();
        vocabularyWatch.Poll(
            sources.VocabulariesVersion,
            () => sources.TryLoadVocabularies(cancellation),
            cancellation
        );
        foreach (var archive in reloader.Current.Search.Archives)
        {
            PollSourceFile(archive, cancellation);
        }

        return Task.CompletedTask;
    }

    /// <summary>Waits for the loads that are under way, which have been cancelled.</summary>
    public async Task FinishAsync()
    {
        var watches = sourceWatches.Select(entry => entry.Value).Append(vocabularyWatch);
        Task loads = Task.WhenAll(watches.Select(watch => watch.Loading));
        await loads.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private void ReloadConfiguration()
    {
        try
        {
            reloader.ReloadIfChanged();
        }
        catch (Exception exception)
        {
            // A folder that cannot be listed for a moment must not keep the source files from being watched.
            log.LogError("Opac could not look for edited configuration. {Cause}", exception.Message);
        }
    }

    private void PollSourceFile(Archive archive, CancellationToken cancellation)
    {
        if (sources.FindSourceFile(archive) is not { } source)
        {
            return;
        }

        var version = source.Version;
        var watch = sourceWatches.GetValue(archive, _ => new Watch(version));
        watch.Poll(version, TryLoad, cancellation);

        bool TryLoad()
        {
            using var hold = reloader.HoldTargets();
            return sources.TryLoad(source, cancellation);
        }
    }

    /// <summary>Loads a file on a thread of its own, once the file has stopped changing.</summary>
    private sealed class Watch(string initialVersion)
    {
        private const int PollsBetweenRetries = 60;

        private string seenVersion = initialVersion;
        private int steadyPolls;

        /// <summary>The latest load. Its result tells whether the version that was last seen is loaded.</summary>
        public Task<bool> Loading { get; private set; } = Task.FromResult(false);

        public void Poll(string version, Func<bool> tryLoad, CancellationToken cancellation)
        {
            if (!Loading.IsCompletedSuccessfully)
            {
                return;
            }

            if (version != seenVersion)
            {
                // A file that is still being written changes again before the next poll, so loading waits until then.
                seenVersion = version;
                steadyPolls = 0;
                Loading = Task.FromResult(false);
                return;
            }

            var isLoaded = Loading.Result;
            if (isLoaded)
            {
                return;
            }

            if (steadyPolls % PollsBetweenRetries == 0)
            {
                Loading = Task.Factory.StartNew(
                    tryLoad,
                    cancellation,
                    TaskCreationOptions.LongRunning,
                    TaskScheduler.Default
                );
            }

            steadyPolls++;
        }
    }
}

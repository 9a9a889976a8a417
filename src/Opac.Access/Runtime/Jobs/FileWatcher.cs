using System.Runtime.CompilerServices;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Access.Runtime.Jobs;

/// <summary>Takes in edited configuration and changed source files and vocabularies. It polls, because change events are lost on network drives.</summary>
internal sealed class FileWatcher(Installation installation, ILogger log)
{
    private const int PollsBetweenRetries = 60;
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(1);

    private readonly ConditionalWeakTable<Archive, Watch> watches = [];
    private readonly Watch vocabularies = new() { Seen = installation.Sources.VocabulariesVersion };

    /// <summary>Ends only by cancellation.</summary>
    public async Task WatchAsync(CancellationToken cancellation)
    {
        using var timer = new PeriodicTimer(Interval);
        try
        {
            while (await timer.WaitForNextTickAsync(cancellation))
            {
                Poll(cancellation);
            }
        }
        finally
        {
            await Task.WhenAll(watches.Select(watch => (Task)watch.Value.Loading).Append(vocabularies.Loading)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private void Poll(CancellationToken cancellation)
    {
        try
        {
            installation.ReloadIfChanged();
        }
        catch (Exception fault)
        {
            // A folder that cannot be listed just now must not end the server.
            log.LogError("Opac could not look for edited configuration. {Cause}", fault.Message);
        }

        Poll(installation.Sources.VocabulariesVersion, vocabularies, () => installation.Sources.LoadVocabularies(cancellation), cancellation);
        foreach (var archive in installation.Archives)
        {
            if (installation.Sources.Of(archive) is { } source)
            {
                Poll(source.Version, watches.GetValue(archive, _ => new Watch { Seen = source.Version }), () => installation.Sources.Load(source, cancellation), cancellation);
            }
        }
    }

    private static void Poll(string version, Watch watch, Func<bool> load, CancellationToken cancellation)
    {
        if (!watch.Loading.IsCompletedSuccessfully)
        {
            return;
        }

        if (version != watch.Seen)
        {
            // A file that is still being written changes again before the next poll.
            (watch.Seen, watch.SteadyPolls, watch.Loading) = (version, 0, Task.FromResult(false));
        }
        else if (!watch.Loading.Result && watch.SteadyPolls++ % PollsBetweenRetries == 0)
        {
            watch.Loading = Task.Factory.StartNew(load, cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        }
    }

    private sealed class Watch
    {
        public required string Seen { get; set; }

        public int SteadyPolls { get; set; }

        /// <summary>Gives whether the version seen is loaded.</summary>
        public Task<bool> Loading { get; set; } = Task.FromResult(false);
    }
}

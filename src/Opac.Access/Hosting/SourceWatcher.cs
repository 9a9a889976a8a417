using Opac.Import;

namespace Opac.Access.Hosting;

/// <summary>Loads catalogues' source files when they change. It polls, because change events are lost on network drives.</summary>
internal static class SourceWatcher
{
    private const int PollsBetweenRetries = 60;
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(1);

    /// <summary>Ends only by cancellation.</summary>
    public static Task WatchAsync(Installation installation, CancellationToken cancellation) => Task.WhenAll(
        installation.Archives.Select(installation.SourceOf).OfType<SourceFile>().Select(source => WatchAsync(installation, source, cancellation))
            .Append(Task.Delay(Timeout.Infinite, cancellation)));

    private static async Task WatchAsync(Installation installation, SourceFile source, CancellationToken cancellation)
    {
        using var timer = new PeriodicTimer(Interval);
        var (seen, steadyPolls, isLoaded) = (source.Version, 0, false);
        while (await timer.WaitForNextTickAsync(cancellation))
        {
            if (source.Version is var version && version != seen)
            {
                // A file that is still being written changes again before the next poll.
                (seen, steadyPolls, isLoaded) = (version, 0, false);
            }
            else if (!isLoaded && steadyPolls++ % PollsBetweenRetries == 0)
            {
                isLoaded = await Task.Factory.StartNew(() => installation.Load(source, cancellation), cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default);
            }
        }
    }
}

using System.Diagnostics;

namespace Opac.Targets.Http;

/// <summary>Spaces requests out, after a first burst of two seconds' worth. Thread-safe.</summary>
/// <param name="rate">Requests a second; null for no limit.</param>
internal sealed class Pace(double? rate)
{
    public const double PoliteRate = 5;

    private const double BurstSeconds = 2;

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private double busyUntil;

    // A caller who gives up has reserved nothing, so abandoned searches do not slow later ones.
    public async Task WaitAsync(CancellationToken cancellation)
    {
        while (TryTake(clock.Elapsed) is var wait && wait > TimeSpan.Zero)
        {
            await Task.Delay(wait, cancellation);
        }
    }

    /// <returns>Zero when a request may go now, which then counts; otherwise how long to wait.</returns>
    public TimeSpan TryTake(TimeSpan now)
    {
        lock (clock)
        {
            var interval = 1 / rate ?? 0;
            var wait = busyUntil - now.TotalSeconds - Math.Max(0, BurstSeconds - interval);
            if (wait > 0.001)
            {
                return TimeSpan.FromSeconds(wait);
            }

            busyUntil = Math.Max(busyUntil, now.TotalSeconds) + interval;
            return TimeSpan.Zero;
        }
    }
}

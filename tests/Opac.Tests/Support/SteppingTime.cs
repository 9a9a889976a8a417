namespace Opac.Tests.Support;

/// <summary>A stopwatch that moves one step whenever it is read, so all measured work takes equally long.</summary>
internal sealed class SteppingTime(TimeSpan step) : TimeProvider
{
    private long ticks;

    public override long TimestampFrequency => TimeSpan.TicksPerSecond;

    public override long GetTimestamp() => Interlocked.Add(ref ticks, step.Ticks);
}

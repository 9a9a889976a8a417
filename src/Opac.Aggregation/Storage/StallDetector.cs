using System.Diagnostics;

namespace Opac.Aggregation.Storage;

/// <summary>
/// The circuit breaker before a database server. Once the server has been silent for a few seconds, calls fail at once
/// instead of each waiting for its time-out, and one thread keeps trying the server until it answers. Thread-safe.
/// </summary>
/// <param name="probe">Tries the server once, and reports to this detector as any call does. It never throws.</param>
internal sealed class StallDetector(Action probe) : IDisposable
{
    private static readonly TimeSpan MaxSilence = TimeSpan.FromSeconds(3);

    private readonly Lock sync = new();

    // This is when the server was first asked something after its latest answer.
    private long? unansweredTimestamp;
    private Task probing = Task.CompletedTask;
    private volatile bool isDisposed;

    private bool IsStalled
    {
        get
        {
            lock (sync)
            {
                return unansweredTimestamp is { } timestamp && Stopwatch.GetElapsedTime(timestamp) > MaxSilence;
            }
        }
    }

    /// <exception cref="StoreUnavailableException">The server has been silent for too long.</exception>
    public void ThrowIfStalled()
    {
        if (!IsStalled)
        {
            return;
        }

        StartProbing();
        throw new StoreUnavailableException(StoreFailure.NoAnswerMessage);
    }

    /// <summary>Notes that the server is being asked something that it answers at once when it is well.</summary>
    public void RecordQuestion()
    {
        lock (sync)
        {
            unansweredTimestamp ??= Stopwatch.GetTimestamp();
        }
    }

    /// <summary>Notes an answer. A refusal counts as one, since it keeps nobody waiting.</summary>
    public void RecordAnswer()
    {
        lock (sync)
        {
            unansweredTimestamp = null;
        }
    }

    public void Dispose() => isDisposed = true;

    private void StartProbing()
    {
        lock (sync)
        {
            if (probing.IsCompleted)
            {
                probing = Task.Factory.StartNew(
                    ProbeUntilAnswered,
                    CancellationToken.None,
                    TaskCreationOptions.LongRunning,
                    TaskScheduler.Default
                );
            }
        }
    }

    // This needs no pause, because a probe that gets no answer has waited for its time-out.
    private void ProbeUntilAnswered()
    {
        while (IsStalled && !isDisposed)
        {
            probe();
        }
    }
}

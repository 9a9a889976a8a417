using System.Diagnostics;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Aggregation.Searching.Sharing;

/// <summary>
/// Runs the work on indexes on threads of its own, so that the request threads stay free, and shares the processors
/// among the clients. It is thread-safe.
/// </summary>
/// <remarks>
/// Work runs in time slices, which end at a <see cref="CurrentWork.YieldPoint"/>. The <see cref="WorkQueue"/> then
/// says who goes on, so a cheap search overtakes costly ones whoever sent them. Paused work keeps its thread and its
/// memory, and so there are only a few places for it. When they are all taken, new work displaces some, which drops
/// what it has and begins again later. Nothing is refused for waiting: the archive's time-out ends that.
/// </remarks>
/// <param name="clock">Tells how much time has passed since any fixed moment.</param>
internal sealed class WorkScheduler(WorkLimits limits, Func<TimeSpan> clock)
{
    private const string TooLargeMessage =
        "This search needs more memory than the server has for one. Use fewer truncated words, or an earlier page.";

    private readonly Lock sync = new();
    private readonly ClientShares shares = new();
    private readonly Stack<WorkThread> idleThreads = new();
    private readonly List<Work> inProgress = [];
    private int runningCount;

    // This is the one piece of work in progress that may hold more memory than its place has.
    private Work? largeWork;

    public static TimeSpan TimeSlice { get; } = TimeSpan.FromMilliseconds(10);

    /// <summary>The scheduler of this process, whose processors and heap all catalogues share.</summary>
    public static WorkScheduler Shared { get; } = new(WorkLimits.OfThisMachine, ReadClock);

    private WorkQueue Queue => field ??= new WorkQueue(shares, inProgress);

    /// <summary>Computes a value on the account of the current <see cref="ClientRequest"/>.</summary>
    /// <param name="compute">It may be broken off at a yield point and called again, so it changes nothing.</param>
    /// <returns>A task that ends only when the computation has, even after a cancellation.</returns>
    public async Task<T> RunAsync<T>(Func<T> compute, CancellationToken cancellation)
    {
        T result = default!;
        var work = new Work(() => result = compute(), ClientRequest.Current, cancellation);
        lock (sync)
        {
            Queue.Add(work);
            HandOutProcessors();
        }

        await using var registration = cancellation.UnsafeRegister(_ => Cancel(work), state: null);
        await work.Completion.Task;
        return result;
    }

    /// <summary>Runs work on the thread that it has been given, until it ends or is displaced.</summary>
    public void Perform(Work work)
    {
        work.SliceStart = clock();
        Exception? failure = null;
        try
        {
            work.Cancellation.ThrowIfCancellationRequested();
            work.Compute();
        }
        catch (Exception exception)
        {
            failure = exception;
        }

        Finish(work, failure);
    }

    /// <inheritdoc cref="CurrentWork.YieldPoint"/>
    public void YieldPoint(Work work)
    {
        if (work.HeldBytes > limits.BytesPerPlace)
        {
            MakeRoomForLarge(work);
        }

        if (!work.IsDisplaced && clock() - work.SliceStart >= TimeSlice)
        {
            WaitForNextTurn(work);
        }

        if (work.IsDisplaced)
        {
            throw new OperationCanceledException("The work has to begin again.");
        }
    }

    // A garbage collection stops all threads, and must not make the cheap search that it meets pass for a costly one.
    private static TimeSpan ReadClock() => Stopwatch.GetElapsedTime(0) - GC.GetTotalPauseDuration();

    private void MakeRoomForLarge(Work work)
    {
        if (work.HeldBytes > limits.MaxBytes)
        {
            throw new TargetException(TooLargeMessage) { Kind = FailureKind.Rejected };
        }

        lock (sync)
        {
            work.IsLarge = true;
            largeWork ??= work;
            work.IsDisplaced = largeWork != work;
        }
    }

    private void WaitForNextTurn(Work work)
    {
        lock (sync)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            EndSlice(work);
            Queue.Add(work);
            HandOutProcessors();
        }

        work.Thread!.Sleep();
        work.SliceStart = clock();
    }

    private void Finish(Work work, Exception? failure)
    {
        lock (sync)
        {
            EndSlice(work);
            FreePlace(work);
            if (failure is null)
            {
                work.Completion.SetResult();
            }
            else if (work.Cancellation.IsCancellationRequested)
            {
                work.Completion.SetCanceled(work.Cancellation);
            }
            else if (work.IsDisplaced)
            {
                work.PrepareToBeginAgain();
                Queue.Add(work);
            }
            else
            {
                work.Completion.SetException(failure);
            }

            HandOutProcessors();
        }
    }

    /// <summary>Ends work that waits. Running work sees the cancellation itself, at its next yield point.</summary>
    private void Cancel(Work work)
    {
        lock (sync)
        {
            if (!Queue.Remove(work))
            {
                return;
            }

            if (work.Thread is null)
            {
                work.Completion.SetCanceled(work.Cancellation);
                return;
            }

            Resume(work);
        }
    }

    private void HandOutProcessors()
    {
        if (runningCount == 0 && Queue.IsEmpty)
        {
            shares.Clear();
        }

        while (runningCount < limits.Processors)
        {
            var hasFreePlace = inProgress.Count < limits.Places;
            if (Queue.FindNext(hasFreePlace, hasRoomForLarge: largeWork is null) is not { } next)
            {
                return;
            }

            shares.NoteTurnOf(next.Request.Client);
            if (next.Thread is null && !hasFreePlace)
            {
                // The displaced work gets the processor to wind up, and then passes it on together with its place.
                next = Queue.ChooseDisplacedBy(next);
                next.IsDisplaced = true;
            }

            Queue.Remove(next);
            if (next.Thread is null)
            {
                GivePlace(next);
            }

            Resume(next);
        }
    }

    private void GivePlace(Work work)
    {
        inProgress.Add(work);
        work.Thread = idleThreads.TryPop(out var idle) ? idle : WorkThread.Start(this);
        work.Thread.Work = work;
        if (work.IsLarge)
        {
            largeWork = work;
        }
    }

    private void FreePlace(Work work)
    {
        inProgress.Remove(work);
        idleThreads.Push(work.Thread!);
        work.Thread!.Work = null;
        work.Thread = null;
        if (largeWork == work)
        {
            largeWork = null;
        }
    }

    private void Resume(Work work)
    {
        runningCount++;
        work.Thread!.Wake();
    }

    private void EndSlice(Work work)
    {
        var elapsed = clock() - work.SliceStart;
        work.Progress += elapsed;
        work.Request.Served += elapsed;
        shares.Charge(work.Request.Client, elapsed);
        runningCount--;
    }
}

namespace Opac.Aggregation.Searching.Sharing;

/// <summary>A thread of a <see cref="WorkScheduler"/>, which sleeps whenever it is not its work's turn.</summary>
internal sealed class WorkThread(WorkScheduler scheduler)
{
    [ThreadStatic]
    private static WorkThread? current;

    // The framework's semaphores spin before they sleep, which takes a processor from the work whose turn it is.
    private readonly object monitor = new();
    private bool isWoken;

    /// <summary>The calling thread, or null if it belongs to no scheduler.</summary>
    public static WorkThread? Current => current;

    public WorkScheduler Scheduler => scheduler;

    /// <summary>What the thread is at, or null while it is idle.</summary>
    public Work? Work { get; set; }

    public static WorkThread Start(WorkScheduler scheduler)
    {
        var workThread = new WorkThread(scheduler);
        var thread = new Thread(workThread.Serve) { IsBackground = true, Name = "Index work" };

        // The thread outlives the request that happens to start it, and must not keep that request's context.
        thread.UnsafeStart();
        return workThread;
    }

    /// <summary>Ends the thread's sleep, or its next one if it is still awake.</summary>
    public void Wake()
    {
        lock (monitor)
        {
            isWoken = true;
            Monitor.Pulse(monitor);
        }
    }

    public void Sleep()
    {
        lock (monitor)
        {
            while (!isWoken)
            {
                Monitor.Wait(monitor);
            }

            isWoken = false;
        }
    }

    private void Serve()
    {
        current = this;
        while (true)
        {
            Sleep();
            scheduler.Perform(Work!);
        }
    }
}

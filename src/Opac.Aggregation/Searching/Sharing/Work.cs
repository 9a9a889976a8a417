namespace Opac.Aggregation.Searching.Sharing;

/// <summary>A computation that a <see cref="WorkScheduler"/> has taken on, and how far it has come.</summary>
internal sealed class Work(Action compute, ClientRequest request, CancellationToken cancellation)
{
    public Action Compute => compute;

    public ClientRequest Request => request;

    public CancellationToken Cancellation => cancellation;

    /// <summary>Ends once no thread is at the work any more. Whoever awaits it goes on in the thread pool.</summary>
    public TaskCompletionSource Completion { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>The thread that the work has while it is in progress, or null while it waits for a place.</summary>
    public WorkThread? Thread { get; set; }

    /// <summary>When its current time slice began, by the scheduler's clock.</summary>
    public TimeSpan SliceStart { get; set; }

    /// <summary>How long it has run since it last began.</summary>
    public TimeSpan Progress { get; set; }

    /// <summary>The furthest that it had come when it lost its place.</summary>
    public TimeSpan LostProgress { get; private set; }

    /// <summary>Whether it has to give up its place, and begin again later.</summary>
    public bool IsDisplaced { get; set; }

    /// <summary>About how much memory it holds.</summary>
    public long HeldBytes { get; set; }

    /// <summary>Whether it has been found to need more than <see cref="WorkLimits.BytesPerPlace"/>.</summary>
    public bool IsLarge { get; set; }

    public void PrepareToBeginAgain()
    {
        LostProgress = Progress > LostProgress ? Progress : LostProgress;
        Progress = TimeSpan.Zero;
        HeldBytes = 0;
        IsDisplaced = false;
    }
}

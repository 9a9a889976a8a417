namespace Opac.Access.Runtime.Jobs;

/// <summary>
/// Work that a server does in the background. A <see cref="JobRunner"/> runs a scheduled job every second, so the job
/// itself looks whether anything is due. Where that depends on stored times, it catches up after a stop.
/// </summary>
internal interface IJob
{
    /// <summary>The job's name in the log. Two jobs of one name never run at the same time.</summary>
    string Name { get; }

    /// <summary>How long the job rests after it has thrown. With null, the runner decides.</summary>
    TimeSpan? PauseAfterFailure => null;

    Task RunAsync(CancellationToken cancellation);

    /// <summary>Lets a scheduled job tidy up when its runner stops. Its last run has ended by then.</summary>
    Task FinishAsync() => Task.CompletedTask;
}

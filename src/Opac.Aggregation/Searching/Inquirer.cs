using Microsoft.Extensions.Logging;
using Opac.Aggregation.Configuration;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Searching;

/// <summary>What an archive gave, or why it gave nothing.</summary>
internal readonly record struct Answer<T>(T? Value, string? Failure = null, TargetTrouble Trouble = TargetTrouble.Outage, string? Cause = null)
{
    public TargetOutcome AsFailureOf(Archive archive) =>
        new(archive.Definition, Trouble == TargetTrouble.Unanswerable ? TargetStatus.Skipped : TargetStatus.Failed, null, Failure) { Trouble = Trouble, Cause = Cause };
}

/// <summary>Asks one archive within its time-out, and turns whatever goes wrong into an answer.</summary>
internal sealed class Inquirer(ILogger log)
{
    /// <exception cref="OperationCanceledException">The caller has left.</exception>
    public async Task<Answer<T>> AskAsync<T>(Archive archive, Func<Deadline, CancellationToken, Task<T>> ask, CancellationToken cancellation)
    {
        using var timer = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var (deadline, token) = (new Deadline(archive.Definition.Timeout), timer.Token);
        timer.CancelAfter(deadline.Timeout);
        try
        {
            // Run and WaitAsync hold the deadline even against a target that blocks or ignores its token.
            return new Answer<T>(await Task.Run(() => ask(deadline, token), token).WaitAsync(token));
        }
        catch (Exception) when (timer.IsCancellationRequested)
        {
            cancellation.ThrowIfCancellationRequested();
            return new Answer<T>(default, deadline.Missed, TargetTrouble.TimeOut);
        }
        catch (Exception fault)
        {
            return Failed<T>(archive, fault);
        }
    }

    public Answer<T> Failed<T>(Archive archive, Exception fault)
    {
        if (fault is not OpacException)
        {
            log.LogError(fault, "The archive {Id} failed unexpectedly", archive.Definition.Id);
            return new Answer<T>(default, "It failed unexpectedly; the administrator's log has the cause.", Cause: CleanText.Excerpt(Secrets.Masked(fault.Message), 500));
        }

        var cause = fault.InnerException is null ? null : CleanText.Excerpt(Secrets.Masked(fault.InnerException.Message), 500);
        if (cause is not null)
        {
            log.LogWarning("The archive {Id} failed: {Cause}", archive.Definition.Id, cause);
        }

        return new Answer<T>(default, CleanText.Excerpt(Secrets.Masked(fault.Message), 1000), (fault as TargetException)?.Trouble ?? TargetTrouble.Outage, cause);
    }
}

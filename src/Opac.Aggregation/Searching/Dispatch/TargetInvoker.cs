using Microsoft.Extensions.Logging;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Searching.Dispatch;

/// <summary>Asks one archive within its time-out, and turns whatever goes wrong into an answer.</summary>
internal sealed class TargetInvoker(ILogger log)
{
    /// <exception cref="OperationCanceledException">The caller has left.</exception>
    public async Task<TargetReply<T>> AskAsync<T>(Archive archive, Func<Deadline, CancellationToken, Task<T>> ask, CancellationToken cancellation)
    {
        using var timer = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var (deadline, token) = (new Deadline(archive.Definition.Timeout), timer.Token);
        timer.CancelAfter(deadline.Timeout);
        try
        {
            // Run and WaitAsync hold the deadline even against a target that blocks or ignores its token.
            return new TargetReply<T>(await Task.Run(() => ask(deadline, token), token).WaitAsync(token));
        }
        catch (Exception) when (timer.IsCancellationRequested)
        {
            cancellation.ThrowIfCancellationRequested();
            return new TargetReply<T>(default, deadline.Missed, FailureKind.TimeOut);
        }
        catch (Exception fault)
        {
            return Failed<T>(archive, fault);
        }
    }

    public TargetReply<T> Failed<T>(Archive archive, Exception fault)
    {
        if (fault is not OpacException)
        {
            log.LogError(fault, "The archive {Id} failed unexpectedly", archive.Definition.Id);
            return new TargetReply<T>(default, "It failed unexpectedly; the administrator's log has the cause.", Cause: CleanText.Excerpt(Secrets.Masked(fault.Message), 500));
        }

        var cause = fault.InnerException is null ? null : CleanText.Excerpt(Secrets.Masked(fault.InnerException.Message), 500);
        if (cause is not null)
        {
            log.LogWarning("The archive {Id} failed: {Cause}", archive.Definition.Id, cause);
        }

        return new TargetReply<T>(default, CleanText.Excerpt(Secrets.Masked(fault.Message), 1000), (fault as TargetException)?.Kind ?? FailureKind.Outage, cause);
    }
}

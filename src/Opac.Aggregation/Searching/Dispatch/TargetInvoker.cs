using Microsoft.Extensions.Logging;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Searching.Dispatch;

/// <summary>Calls an archive's target within its time-out, and turns whatever goes wrong into a reply.</summary>
internal sealed class TargetInvoker(ILogger log)
{
    private const int MaxMessageLength = 1000;
    private const int MaxCauseLength = 500;

    /// <summary>Runs one call to a target. The archive's failure is returned in the reply, and never thrown.</summary>
    /// <exception cref="OperationCanceledException">The caller has left.</exception>
    public async Task<TargetReply<T>> InvokeAsync<T>(
        Archive archive,
        Func<Deadline, CancellationToken, Task<T>> call,
        CancellationToken cancellation
    )
    {
        using var timeout = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var deadline = new Deadline(archive.Definition.Timeout);
        var token = timeout.Token;
        timeout.CancelAfter(deadline.Timeout);
        try
        {
            // Run and WaitAsync hold the deadline even against a target that blocks or ignores its token.
            var value = await Task.Run(() => call(deadline, token), token).WaitAsync(token);
            return new TargetReply<T>(value);
        }
        catch (Exception) when (timeout.IsCancellationRequested)
        {
            cancellation.ThrowIfCancellationRequested();
            return new TargetReply<T>(Value: default, deadline.TimeoutMessage, FailureKind.TimeOut);
        }
        catch (Exception exception)
        {
            return HandleFailure<T>(archive, exception);
        }
    }

    /// <summary>
    /// Loads the records of some of an archive's hits, with a time-out that starts anew. A failure is returned in the
    /// reply.
    /// </summary>
    /// <inheritdoc cref="InvokeAsync" path="/exception"/>
    public async Task<TargetReply<IReadOnlyList<Record>>> LoadRecordsAsync(
        Archive archive,
        TargetHits hits,
        IReadOnlyList<Hit> wanted,
        CancellationToken cancellation
    )
    {
        // Records that are in memory already need no time-out.
        if (hits.FetchedRecords.Count > 0)
        {
            return new TargetReply<IReadOnlyList<Record>>(await hits.LoadRecords(wanted, cancellation));
        }

        return await InvokeAsync(archive, (_, token) => hits.LoadRecords(wanted, token), cancellation);
    }

    /// <summary>Turns a target's exception into a reply, and logs what researchers are not shown of it.</summary>
    public TargetReply<T> HandleFailure<T>(Archive archive, Exception exception)
    {
        if (exception is not OpacException)
        {
            log.LogError(exception, "The archive {Id} failed unexpectedly", archive.Definition.Id);
            return new TargetReply<T>(
                Value: default,
                "It failed unexpectedly; the administrator's log has the cause.",
                Cause: MaskedMessageOf(exception, MaxCauseLength)
            );
        }

        string? cause = null;
        if (exception.InnerException is { } innerException)
        {
            cause = MaskedMessageOf(innerException, MaxCauseLength);
            log.LogWarning("The archive {Id} failed: {Cause}", archive.Definition.Id, cause);
        }

        var targetException = exception as TargetException;
        var kind = targetException?.Kind ?? FailureKind.Outage;
        return new TargetReply<T>(Value: default, MaskedMessageOf(exception, MaxMessageLength), kind, cause)
        {
            Reason = targetException?.Reason,
        };
    }

    private static string MaskedMessageOf(Exception exception, int maxLength) =>
        CleanText.Excerpt(Secrets.Mask(exception.Message), maxLength);
}

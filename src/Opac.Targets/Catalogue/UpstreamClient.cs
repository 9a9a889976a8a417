using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Targets.Catalogue;

/// <summary>
/// Asks the Opac that a catalogue is a copy of. The methods that only try use a share of the time-out, and keep the
/// rest for the copy, should the upstream not answer.
/// </summary>
internal sealed class UpstreamClient(ISearchTarget target) : IDisposable
{
    private const double ShareOfTimeout = 0.7;

    public Task<UpstreamReply<TargetHits>> TrySearchAsync(TargetRequest request, CancellationToken cancellation)
    {
        return TryAsync(request.Deadline, SearchAsync, cancellation);

        Task<TargetHits> SearchAsync(Deadline share, CancellationToken token) =>
            target.SearchAsync(request with { Deadline = share }, token);
    }

    /// <summary>Returns null if the upstream does not have the record, fails or takes too long.</summary>
    public async Task<Record?> TryFindAsync(string identifier, Deadline deadline, CancellationToken cancellation)
    {
        var reply = await TryAsync(deadline, (share, token) => FindAsync(identifier, share, token), cancellation);
        return reply.Answer;
    }

    public Task<Record?> FindAsync(string identifier, Deadline deadline, CancellationToken cancellation) =>
        target.FindAsync(identifier, deadline, cancellation);

    public void Dispose() => target.Dispose();

    private static async Task<UpstreamReply<T>> TryAsync<T>(
        Deadline deadline,
        Func<Deadline, CancellationToken, Task<T>> ask,
        CancellationToken cancellation
    )
    {
        using var timer = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var share = new Deadline(deadline.Timeout * ShareOfTimeout);
        timer.CancelAfter(share.Timeout);
        try
        {
            var answer = await ask(share, timer.Token).WaitAsync(timer.Token);
            return new UpstreamReply<T>(answer, Failure: null);
        }
        catch (TargetException exception) when (!cancellation.IsCancellationRequested)
        {
            return new UpstreamReply<T>(Answer: default, exception.Message);
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            return new UpstreamReply<T>(Answer: default, "It did not answer in time.");
        }
    }
}

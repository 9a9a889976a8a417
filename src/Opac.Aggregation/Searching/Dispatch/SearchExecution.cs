using System.Collections.Concurrent;
using Opac.Aggregation.Searching.Faceting;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Thesaurus.Expanding;

namespace Opac.Aggregation.Searching.Dispatch;

/// <summary>
/// One search under way. It asks all of its archives at once, and one archive's failure never affects the others. A
/// result can be built at any time, from the archives that have answered so far.
/// </summary>
internal sealed class SearchExecution : IDisposable
{
    private readonly SearchRequest request;
    private readonly int limit;
    private readonly FederationLoopGuard loopGuard;
    private readonly TargetInvoker invoker;
    private readonly CancellationToken cancellation;

    // These two lists, and the outcomes of a result, have the archives in the same order.
    private readonly List<Participant> participants;
    private Task<TargetReply<TargetHits>>[] replyTasks = [];

    private SearchExecution(
        IReadOnlyList<ArchiveQuery> queries,
        SearchRequest request,
        int limit,
        FederationLoopGuard loopGuard,
        TargetInvoker invoker,
        CancellationToken cancellation
    )
    {
        this.request = request;
        this.limit = limit;
        this.loopGuard = loopGuard;
        this.invoker = invoker;
        this.cancellation = cancellation;
        participants = [.. queries.Select(CreateParticipant)];
    }

    /// <summary>A task that ends when every archive has answered or failed.</summary>
    public Task AllAnswered { get; private set; } = Task.CompletedTask;

    /// <summary>Sends every archive its query, and returns without waiting for the answers.</summary>
    /// <param name="limit">The size of the page, which is the site's default if the request names none.</param>
    public static SearchExecution Start(
        IReadOnlyList<ArchiveQuery> queries,
        SearchRequest request,
        int limit,
        FederationLoopGuard loopGuard,
        TargetInvoker invoker,
        ISearchObserver observer,
        CancellationToken cancellation
    )
    {
        var execution = new SearchExecution(queries, request, limit, loopGuard, invoker, cancellation);
        execution.AllAnswered = execution.SearchAllArchivesAsync(observer);
        return execution;
    }

    /// <summary>Waits until one of the archives that were pending in an earlier result has answered.</summary>
    public Task WaitForNextReplyAsync(SearchResult earlierResult)
    {
        var pendingTasks = replyTasks.Where((_, index) => earlierResult.Outcomes[index].Status == TargetStatus.Pending);
        return Task.WhenAny(pendingTasks);
    }

    /// <summary>Builds the result from the archives that have answered so far. The others are pending in it.</summary>
    public async Task<SearchResult> BuildResultAsync()
    {
        var repliesSoFar = Array.ConvertAll(replyTasks, ReplySoFar);
        cancellation.ThrowIfCancellationRequested();

        var archives = participants.ConvertAll(participant => participant.Archive);
        var pageBuilder = new ResultPageBuilder(archives, repliesSoFar, request, limit, invoker);
        var records = await pageBuilder.BuildAsync(cancellation);

        // An archive that has answered may still have failed to deliver its records.
        var replies = pageBuilder.Replies;
        var outcomes = participants.Zip(replies, CreateDetailedOutcome);
        return new SearchResult([.. outcomes], records, request.Offset, limit) { Facets = CountFacets(replies) };
    }

    public void Dispose()
    {
        foreach (var task in replyTasks)
        {
            ReplySoFar(task).Value?.Facets?.Dispose();
        }
    }

    private static TargetReply<TargetHits> ReplySoFar(Task<TargetReply<TargetHits>> task) =>
        task.IsCompletedSuccessfully ? task.Result : TargetReply<TargetHits>.Pending;

    private static TargetOutcome CreateOutcome(Participant participant, TargetReply<TargetHits> reply)
    {
        var archive = participant.Archive;
        if (reply.Value is { } hits)
        {
            var outcome = new TargetOutcome(archive.Definition, TargetStatus.Ok, hits.Total)
            {
                IsTotalExact = hits.IsTotalExact,
            };
            return hits.IsPartial ? outcome.AsPartial(hits.PartialReasons) : outcome;
        }

        if (reply.HasFailed)
        {
            return reply.ToFailureOutcome(archive);
        }

        return new TargetOutcome(archive.Definition, TargetStatus.Pending, Total: null);
    }

    /// <summary>Makes the outcome for the caller, which also says what the archive was asked, and how.</summary>
    private static TargetOutcome CreateDetailedOutcome(Participant participant, TargetReply<TargetHits> reply)
    {
        var outcome = CreateOutcome(participant, reply).WithExpansion(participant.Expansion);
        return outcome with { Explanation = participant.Explanation?.ToArray() };
    }

    private Participant CreateParticipant(ArchiveQuery query)
    {
        var explanation = request.Explains ? new ConcurrentQueue<string>() : null;
        return new Participant(query.Archive, query.Expansion, explanation);
    }

    private async Task SearchAllArchivesAsync(ISearchObserver observer)
    {
        using var observation = observer.SearchStarted(request);

        // The tasks are stored before the first await, so they are there when Start returns.
        replyTasks = [.. participants.Select(participant => SearchArchiveAsync(participant, observation))];
        var replies = await Task.WhenAll(replyTasks);

        var outcomes = participants.Zip(replies, CreateOutcome);
        observation.Completed(new SearchResult([.. outcomes], Records: [], Offset: 0, Limit: 0));
    }

    private async Task<TargetReply<TargetHits>> SearchArchiveAsync(Participant participant, ISearchObservation search)
    {
        var archive = participant.Archive;
        using var observation = search.ArchiveStarted(archive);
        var reply = await invoker.InvokeAsync(archive, SearchTargetAsync, cancellation);
        observation.Completed(CreateOutcome(participant, reply));
        return reply;

        // The request is made within the invoker, so that a loop in the route ends only this archive's part.
        Task<TargetHits> SearchTargetAsync(Deadline deadline, CancellationToken token) =>
            archive.Target.SearchAsync(CreateTargetRequest(participant, deadline, observation), token);
    }

    private TargetRequest CreateTargetRequest(
        Participant participant,
        Deadline deadline,
        IArchiveObservation observation
    )
    {
        // Any archive might fill the merged list up to the end of the page, so each is asked for that many hits. Only
        // an archive that is searched alone can leave out the hits before the page.
        var isAlone = participants.Count == 1;
        var wantsRecords = limit > 0;
        var pageEnd = (int)Math.Min((long)request.Offset + limit, int.MaxValue);
        return new TargetRequest(participant.Expansion.Query, request.Sort, wantsRecords ? pageEnd : 0, deadline)
        {
            IsAlone = isAlone,
            Skip = isAlone && wantsRecords ? request.Offset : 0,
            Via = loopGuard.ExtendRoute(request.Via, participant.Archive.Definition),
            OnSent = observation.RequestSent,
            Explanation = participant.Explanation,
            CountsFacets = request.FacetSize > 0,
        };
    }

    /// <returns>The facets over the archives that have answered, or null if the request asks for none.</returns>
    private Facets? CountFacets(IReadOnlyList<TargetReply<TargetHits>> replies)
    {
        if (request.FacetSize <= 0)
        {
            return null;
        }

        var builder = new FacetsBuilder(request.FacetSize);
        foreach (var (participant, reply) in participants.Zip(replies))
        {
            if (reply.Value is { } hits)
            {
                builder.Add(participant.Archive.Definition, hits);
            }
        }

        return builder.Build();
    }

    /// <summary>An archive that takes part in the search.</summary>
    /// <param name="Explanation">Collects the steps that are taken for it, if the request asks for them.</param>
    private sealed record Participant(Archive Archive, Expansion Expansion, ConcurrentQueue<string>? Explanation);
}

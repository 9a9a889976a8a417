using System.Collections.Concurrent;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Faceting;
using Opac.Aggregation.Searching.Merging;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Thesaurus.Expanding;

namespace Opac.Aggregation.Searching.Dispatch;

/// <summary>
/// One search under way. It asks all of its archives at once, and one archive's failure never affects the others. A
/// result can be built at any time, from the archives that have answered so far.
/// </summary>
internal sealed class SearchExecution : IDisposable
{
    /// <summary>
    /// With fewer hits than this, whatever the size of a page, the best match goes on to looser ones.
    /// </summary>
    public const int EnoughHits = 10;

    private readonly SearchRequest request;
    private readonly int limit;
    private readonly Dispatcher dispatcher;
    private readonly StricterStage? stricter;
    private readonly CancellationToken cancellation;

    // These two lists, and the outcomes of a result, have the archives in the same order.
    private readonly List<Participant> participants;
    private Task<TargetReply<TargetHits>>[] replyTasks = [];

    private SearchExecution(
        IReadOnlyList<ArchiveQuery> queries,
        SearchRequest request,
        int limit,
        Dispatcher dispatcher,
        StricterStage? stricter,
        CancellationToken cancellation
    )
    {
        this.request = request;
        this.limit = limit;
        this.dispatcher = dispatcher;
        this.stricter = stricter;
        this.cancellation = cancellation;
        participants = [.. queries.Select(CreateParticipant)];
    }

    /// <summary>A task that ends when every archive has answered or failed.</summary>
    public Task AllAnswered { get; private set; } = Task.CompletedTask;

    public Looseness Looseness => stricter?.NextLooseness ?? Looseness.AllWords;

    /// <summary>The number of hits in the archives that have answered so far, or null if none has.</summary>
    public long? TotalSoFar
    {
        get
        {
            var answers = replyTasks.Select(task => ReplySoFar(task).Value).OfType<TargetHits>().ToList();
            return answers.Count == 0 ? null : answers.Sum(answer => answer.Total);
        }
    }

    /// <summary>Sends every archive its query, and returns without waiting for the answers.</summary>
    /// <param name="limit">The size of the page, which is the site's default if the request names none.</param>
    /// <param name="stricter">The search of the same archives whose hits come first, or null.</param>
    public static SearchExecution Start(
        IReadOnlyList<ArchiveQuery> queries,
        SearchRequest request,
        int limit,
        Dispatcher dispatcher,
        StricterStage? stricter,
        CancellationToken cancellation
    )
    {
        var execution = new SearchExecution(queries, request, limit, dispatcher, stricter, cancellation);
        execution.AllAnswered = execution.SearchAllArchivesAsync();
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
        var pageBuilder = new ResultPageBuilder(
            archives,
            repliesSoFar,
            request,
            limit,
            dispatcher.Invoker,
            DescribeHit
        );
        var records = await pageBuilder.BuildAsync(cancellation);

        // An archive that has answered may still have failed to deliver its records.
        var replies = pageBuilder.Replies;
        var outcomes = participants.Zip(replies, CreateDetailedOutcome);
        return new SearchResult([.. outcomes], records, request.Offset, limit)
        {
            Facets = CountFacets(replies),
            Looseness = Looseness,
        };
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
            PartialReason[] reasons = [.. hits.PartialReasons, .. participant.Query.PartialReasons];
            return reasons.Length > 0 ? outcome.AsPartial(reasons) : outcome;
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

    private Participant CreateParticipant(ArchiveQuery query, int archiveIndex)
    {
        // The stages of one search share an archive's explanation.
        var earlier = stricter?.Execution.participants[archiveIndex].Explanation;
        var explanation = request.Explains ? earlier ?? new ConcurrentQueue<string>() : null;
        var explainsScores = request.Explains && request.Sort == SortOrder.Relevance;
        return new Participant(query, explanation, new HitDescriber(query, explainsScores));
    }

    // A hit is explained by the query that found it.
    private FoundRecord DescribeHit(int archiveIndex, Hit hit, Record record) =>
        hit.Looseness < Looseness
            ? stricter!.Execution.DescribeHit(archiveIndex, hit, record)
            : participants[archiveIndex].Describer.Describe(hit, record);

    private async Task SearchAllArchivesAsync()
    {
        using var observation = dispatcher.Observer.SearchStarted(request);

        // The tasks are stored before the first await, so they are there when Start returns.
        replyTasks = [.. participants.Select((_, index) => SearchAfterStricterAsync(index, observation))];
        var replies = await Task.WhenAll(replyTasks);

        var outcomes = participants.Zip(replies, CreateOutcome);
        observation.Completed(new SearchResult([.. outcomes], Records: [], Offset: 0, Limit: 0));
    }

    /// <summary>
    /// Searches an archive once it has answered the stricter query, if there is one and it is not enough.
    /// </summary>
    private async Task<TargetReply<TargetHits>> SearchAfterStricterAsync(int archiveIndex, ISearchObservation search)
    {
        if (stricter is null)
        {
            return await SearchArchiveAsync(participants[archiveIndex], search);
        }

        var strictReply = await stricter.Execution.replyTasks[archiveIndex];
        if (strictReply.Value is not { } strictHits || stricter.Execution.TotalSoFar >= EnoughHits)
        {
            return strictReply;
        }

        var reply = await SearchArchiveAsync(participants[archiveIndex], search);
        if (reply.Value is { } hits)
        {
            return new TargetReply<TargetHits>(LoosenedHits.Combine(strictHits, hits, Looseness));
        }

        PartialReason[] reasons = [.. strictHits.PartialReasons, PartialReason.NotLoosened(reply.Failure!)];
        return new TargetReply<TargetHits>(strictHits with { PartialReasons = reasons, IsTotalExact = false });
    }

    private async Task<TargetReply<TargetHits>> SearchArchiveAsync(Participant participant, ISearchObservation search)
    {
        var archive = participant.Archive;
        using var observation = search.ArchiveStarted(archive);
        var reply = await dispatcher.Invoker.InvokeAsync(archive, SearchTargetAsync, cancellation);
        observation.Completed(CreateOutcome(participant, reply));
        return reply;

        // The request is made within the invoker, so that a loop in the route ends only this archive's part.
        async Task<TargetHits> SearchTargetAsync(Deadline deadline, CancellationToken token)
        {
            var targetRequest = CreateTargetRequest(participant, deadline, observation);
            var hits = await archive.Target.SearchAsync(targetRequest, token);

            // Looser hits may follow so few, and it has to be known which ones they come after.
            var needsSkippedHits = request.Match == MatchMode.Best && hits.Skipped > 0 && hits.Total < EnoughHits;
            return needsSkippedHits ? await archive.Target.SearchAsync(targetRequest with { Skip = 0 }, token) : hits;
        }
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
        var minEnd = request.Match == MatchMode.Best ? EnoughHits : 0;
        var pageEnd = (int)Math.Clamp((long)request.Offset + limit, minEnd, int.MaxValue);
        return new TargetRequest(participant.Expansion.Query, request.Sort, wantsRecords ? pageEnd : 0, deadline)
        {
            Scoring = participant.Query.Scoring,
            IsLoosened = Looseness == Looseness.SomeWords,
            IsAlone = isAlone,
            Skip = isAlone && wantsRecords && stricter is null ? request.Offset : 0,
            Via = dispatcher.LoopGuard.ExtendRoute(request.Via, participant.Archive.Definition),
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
    private sealed record Participant(ArchiveQuery Query, ConcurrentQueue<string>? Explanation, HitDescriber Describer)
    {
        public Archive Archive => Query.Archive;

        public Expansion Expansion => Query.Expansion;
    }
}

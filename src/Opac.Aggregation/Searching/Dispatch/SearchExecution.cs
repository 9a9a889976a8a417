using System.Collections.Concurrent;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Faceting;
using Opac.Aggregation.Searching.Merging;
using Opac.Aggregation.Searching.Remote;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Thesaurus.Expanding;

namespace Opac.Aggregation.Searching.Dispatch;

/// <summary>One search under way. It asks its archives at once, and keeps one's failure from the others.</summary>
internal sealed class SearchExecution : IDisposable
{
    private const int MostRememberedTwins = 8;

    private readonly List<Archive> archives;
    private readonly List<Expansion> expansions;
    private readonly SearchRequest request;
    private readonly int limit;
    private readonly TargetInvoker inquirer;
    private readonly CancellationToken cancellation;
    private readonly List<ConcurrentQueue<string>?> explanations;
    private readonly FederationLoopGuard ring;
    private Task<TargetReply<TargetHits>>[] asked = [];

    public SearchExecution(
        IReadOnlyList<(Archive Archive, Expansion Expansion)> chosen, SearchRequest request, int limit, FederationLoopGuard ring, TargetInvoker inquirer, ISearchObserver observer, CancellationToken cancellation)
    {
        (this.request, this.limit, this.inquirer, this.cancellation) = (request, limit, inquirer, cancellation);
        (archives, expansions) = ([.. chosen.Select(one => one.Archive)], [.. chosen.Select(one => one.Expansion)]);
        explanations = [.. archives.Select(_ => request.Explains ? new ConcurrentQueue<string>() : null)];
        this.ring = ring;
        AllAnswered = AskAllAsync(observer);
    }

    public Task AllAnswered { get; }

    /// <summary>Ends when an archive that was pending in <paramref name="shown"/> has answered.</summary>
    public Task NewsSince(SearchResult shown) => Task.WhenAny(asked.Where((_, index) => shown.Targets[index].Status == TargetStatus.Pending));

    /// <summary>From the archives that have answered by now. The others are pending.</summary>
    public async Task<SearchResult> ResultAsync()
    {
        var answers = Array.ConvertAll(asked, task => task.IsCompletedSuccessfully ? task.Result : default);
        cancellation.ThrowIfCancellationRequested();

        // An archive that fails to deliver its records leaves the list, and the page is filled again from the others.
        List<FoundRecord>? page = null;
        while (page is null)
        {
            page = await PageAsync(answers);
        }

        var outcomes = archives.Select((archive, index) => Outcome(archive, answers[index]).WithExpansion(expansions[index]) with { Explanation = explanations[index]?.ToArray() });
        var answered = archives.Zip(answers).Where(one => one.Second.Value is not null).Select(one => (one.First.Definition, one.Second.Value!));
        return new SearchResult([.. outcomes], page, request.Offset, limit) { Facets = request.FacetSize > 0 ? Facets.Of([.. answered], request.FacetSize) : null };
    }

    public void Dispose()
    {
        foreach (var task in asked.Where(task => task.IsCompletedSuccessfully))
        {
            task.Result.Value?.Facets?.Dispose();
        }
    }

    public static TargetOutcome Outcome(Archive archive, TargetReply<TargetHits> answer) => answer switch
    {
        { Value: { } hits } => new(archive.Definition, hits.PartialReason is null ? TargetStatus.Ok : TargetStatus.Partial, hits.Total, hits.PartialReason) { IsExact = hits.IsTotalExact },
        { Failure: null } => new(archive.Definition, TargetStatus.Pending, null),
        _ => answer.AsFailureOf(archive),
    };

    private async Task AskAllAsync(ISearchObserver observer)
    {
        using var observation = observer.SearchStarted(request);
        asked = [.. archives.Select((_, index) => AskAsync(index, observation))];
        var replies = await Task.WhenAll(asked);
        observation.Completed(new SearchResult([.. archives.Zip(replies, Outcome)], [], 0, 0));
    }

    private async Task<TargetReply<TargetHits>> AskAsync(int index, ISearchObservation search)
    {
        using var observation = search.ArchiveStarted(archives[index]);
        var reply = await inquirer.AskAsync(archives[index], (deadline, token) => archives[index].Target.SearchAsync(
            new TargetRequest(expansions[index].Query, request.Sort, limit == 0 ? 0 : (int)Math.Min((long)request.Offset + limit, int.MaxValue), deadline)
            {
                IsAlone = archives.Count == 1,
                Skip = archives.Count == 1 && limit > 0 ? request.Offset : 0,
                Via = ring.Through(request.Via, archives[index].Definition),
                Sending = observation.Sent,
                Explanation = explanations[index],
                CountsFacets = request.FacetSize > 0,
            },
            token), cancellation);
        observation.Completed(Outcome(archives[index], reply));
        return reply;
    }

    /// <returns>Null when an archive has just failed, which <paramref name="answers"/> then says.</returns>
    private async Task<List<FoundRecord>?> PageAsync(TargetReply<TargetHits>[] answers)
    {
        var records = new ConcurrentDictionary<HitPosition, Record>();
        async Task<bool> LoadAsync(IEnumerable<HitPosition> places) => Array.TrueForAll(await Task.WhenAll(places.GroupBy(place => place.List).Select(async wanted =>
        {
            var hits = answers[wanted.Key].Value!;
            List<Hit> chosen = [.. wanted.Select(place => hits.First[place.Rank])];
            var load = hits.Held.Count > 0
                ? new TargetReply<IReadOnlyList<Record>>(await hits.Load(chosen, cancellation))
                : await inquirer.AskAsync(archives[wanted.Key], (_, token) => hits.Load(chosen, token), cancellation);
            foreach (var (place, record) in wanted.Zip(load.Value ?? []))
            {
                records[place] = record;
            }

            answers[wanted.Key] = load.Failure is null ? answers[wanted.Key] : new TargetReply<TargetHits>(null, load.Failure, load.FailureKind);
            return load.Failure is null;
        })), isLoaded => isLoaded);

        var merger = new HitMerger([.. answers.Select(answer => answer.Value?.First ?? [])], request.Sort, request.KeepsDuplicates);
        if (!await LoadAsync(merger.PossibleDuplicates()))
        {
            return null;
        }

        var lines = merger.Page(request.Offset - answers.Sum(answer => answer.Value?.Skipped ?? 0), limit, records);
        if (!await LoadAsync([.. lines.Select(line => line[0]).Where(place => !records.ContainsKey(place))]))
        {
            return null;
        }

        foreach (var place in lines.SelectMany(line => line.Take(MostRememberedTwins)))
        {
            (archives[place.List].Target as RemoteTarget)?.Remember(records[place]);
        }

        FoundRecord Found(HitPosition place) => new(archives[place.List].Definition, records[place]);
        return [.. lines.Select(line => Found(line[0]) with { AlsoIn = [.. line.Skip(1).Select(Found)] })];
    }
}

using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Merging;
using Opac.Aggregation.Searching.Remote;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Aggregation.Searching.Planning;

/// <summary>Gives a source's answers Opac's meaning, by sending it what it can do and making up the rest.</summary>
internal sealed class PlannedTarget(ConnectorContext remote) : ISearchTarget
{
    private Capabilities Can => remote.Connector.Capabilities;

    /// <summary>The archive that these servers mirror.</summary>
    public static ISearchTarget Over(IEnumerable<IConnector> servers, TargetDefinition definition, RemoteLimits limits, TargetContext context) =>
        new RemoteTarget(servers.Select(source => new PlannedTarget(new ConnectorContext(source, definition, limits, context))), limits, context);

    public async Task<TargetHits> SearchAsync(TargetRequest request, CancellationToken cancellation)
    {
        var planner = new Planner(Can, remote.Definition.Mapping, remote.Definition.Language);
        var plan = planner.Plan(request.Query);
        try
        {
            return await RunAsync(planner, plan, request, cancellation);
        }
        catch (TargetException refusal) when (refusal.Kind == FailureKind.Rejected && Can.Everything == Support.Loose
            && plan.Requests.SelectMany(QueryAlgebra.Leaves).Any(leaf => leaf is Query.Everything))
        {
            request.Explanation?.Enqueue($"{refusal.Message} Planning again, without listing every record.");
            planner = new Planner(Can with { Everything = Support.None }, remote.Definition.Mapping, remote.Definition.Language);
            return await RunAsync(planner, planner.Plan(request.Query), request, cancellation);
        }
    }

    public Task<Record?> FindAsync(string identifier, Deadline deadline, CancellationToken cancellation) => remote.Connector is IRecordLookup finder
        ? finder.FindAsync(identifier, cancellation)
        : IdentifierSearch.FindAsync(this, Can.Indexes.ContainsKey(Element.Identifier), identifier, deadline, cancellation);

    public void Dispose() => remote.Connector.Dispose();

    private Task<TargetHits> RunAsync(Planner planner, Plan plan, TargetRequest request, CancellationToken cancellation) => plan switch
    {
        { Requests: [], PartialReasons: [var gap, ..] } => throw new TargetException(gap) { Kind = FailureKind.Unanswerable },
        { Requests: [var only], IsExact: true } => PassOnAsync(only, request, cancellation),
        _ => new CheckedSearch(remote, planner, plan, request).RunAsync(cancellation),
    };

    // The archive's hits are the hits, so only as many are fetched as the page needs, unless they have to be counted or sorted here.
    private async Task<TargetHits> PassOnAsync(Query query, TargetRequest request, CancellationToken cancellation)
    {
        var needsAll = request.Sort != SortOrder.Relevance && !Can.IsOpac && request.Count > 0;
        var first = Can.Seeks && !needsAll ? request.Skip - (request.Skip % remote.Context.FetchSize) : 0;
        var (reader, hits, all) = (new PageReader(remote, request, query, first), new TargetHitsBuilder(request, remote.Definition.Language), new List<Record>());
        bool IsShort() => needsAll || reader.Total is null || reader.Position < request.Count;
        while (IsShort() && await reader.NextAsync(cancellation) is { } records)
        {
            all.AddRange(needsAll ? records : []);
            hits.Add(needsAll ? [] : records, sorted: request.Sort == SortOrder.Relevance && !(Can.Ranks && (request.IsAlone || Can.IsOpac)));
        }

        hits.Add(all, sorted: true);
        reader.Report(hits, spoilsTotal: false);
        request.Explanation?.Enqueue(needsAll ? $"Here: sorted by {request.Sort}." : "Here: nothing had to be checked.");
        if (IsShort() && reader.Obstacle is { } obstacle)
        {
            hits.MarkPartial(
                reader.Total is { } total
                    ? FormattableString.Invariant($"Only the first {reader.Position:N0} of its {total:N0} hits could be {(needsAll ? "sorted" : "fetched")}: {obstacle}.")
                    : FormattableString.Invariant($"It gives no total, and only its first {reader.Position:N0} hits were counted: {obstacle}."),
                spoilsTotal: reader.Total is null);
        }

        return hits.ToHits(reader.Total ?? reader.Position, first);
    }
}

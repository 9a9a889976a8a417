using Opac.Aggregation.Queries;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Aggregation.Searching.Planning;

/// <summary>Plans one query for one mirror, and runs the plan. Not thread-safe.</summary>
internal sealed class PlannedSearch
{
    // A loosened query asks for any of its words, so checking all of its hits would fetch most of an archive.
    private const int MaxLoosenedRequests = 4;
    private const int MaxLoosenedRecords = 80;

    private readonly ConnectorContext mirror;
    private readonly Query query;
    private readonly AskedForms forms;

    public PlannedSearch(ConnectorContext mirror, Query query, AskedForms forms)
    {
        this.mirror = mirror;
        this.query = query;
        this.forms = forms;
        Planner = CreatePlanner(mirror.Connector.Capabilities);
        Plan = Planner.CreatePlan(query);
    }

    public Planner Planner { get; private set; }

    public Plan Plan { get; private set; }

    /// <summary>What checked the records of the latest run, or null if none had to be checked.</summary>
    public CheckedSearch? LatestCheck { get; private set; }

    public async Task<TargetHits> RunAsync(TargetRequest request, CancellationToken cancellation)
    {
        try
        {
            return await RunPlanAsync(request, cancellation);
        }
        catch (TargetException exception) when (exception.Kind == FailureKind.Rejected && TriesListingEverything())
        {
            request.Explanation?.Enqueue($"{exception.Message} Planning again, without listing every record.");
            Planner = CreatePlanner(Planner.Capabilities with { ListAllSupport = Support.None });
            Plan = Planner.CreatePlan(query);
            return await RunPlanAsync(request, cancellation);
        }
    }

    /// <summary>Fetches and checks every record, even if the plan is exact.</summary>
    public Task<TargetHits> CheckAllAsync(TargetRequest request, CancellationToken cancellation)
    {
        LatestCheck = new CheckedSearch(mirror, Planner, Plan, request);
        return LatestCheck.RunAsync(cancellation);
    }

    /// <summary>Prepares to check the records of other queries than the planned ones.</summary>
    /// <param name="maxRecords">How many records may be fetched for all of the queries together.</param>
    public CheckedSearch CreateCheck(IReadOnlyList<Query> queries, int maxRecords, TargetRequest request) =>
        CreateCheck(Plan with { QueriesToSend = queries, PartialReasons = [] }, maxRecords, request);

    private CheckedSearch CreateCheck(Plan plan, int maxRecords, TargetRequest request)
    {
        var fetchCap = Math.Min(mirror.Limits.FetchCap, maxRecords / Math.Max(1, plan.QueriesToSend.Count));
        var cappedMirror = mirror with { Limits = mirror.Limits with { FetchCap = fetchCap } };
        return new CheckedSearch(cappedMirror, Planner, plan, request);
    }

    private Planner CreatePlanner(Capabilities capabilities) =>
        new(capabilities, mirror.Definition.Mapping, mirror.Definition.Language, forms);

    private Task<TargetHits> RunPlanAsync(TargetRequest request, CancellationToken cancellation)
    {
        if (Plan.QueriesToSend.Count == 0 && Plan.PartialReasons.Count > 0)
        {
            throw TargetException.Unanswerable(Plan.PartialReasons[0]);
        }

        if (Plan.IsExact && Plan.QueriesToSend is [var onlyQuery])
        {
            return new ExactSearch(mirror, onlyQuery, request).RunAsync(cancellation);
        }

        if (!request.IsLoosened)
        {
            return CheckAllAsync(request, cancellation);
        }

        LatestCheck = CreateCheck(ShortenLoosenedPlan(), MaxLoosenedRecords, request);
        return LatestCheck.RunAsync(cancellation);
    }

    private Plan ShortenLoosenedPlan()
    {
        var queries = Plan.QueriesToSend;
        if (queries.Count <= MaxLoosenedRequests)
        {
            return Plan;
        }

        // Longer words tend to be rarer, and so to say more.
        var mostTelling = queries.OrderByDescending(sent => sent.ToString().Length).Take(MaxLoosenedRequests);
        var otherReasons = Plan.PartialReasons.Where(reason => reason.Code != PartialReasonCode.TooManyAlternatives);
        return Plan with
        {
            QueriesToSend = [.. mostTelling],
            PartialReasons = [.. otherReasons, PartialReason.TooManyAlternatives(MaxLoosenedRequests, queries.Count)],
        };
    }

    /// <summary>Tells whether the plan asks for every record, of an archive that may be unable to list them.</summary>
    private bool TriesListingEverything() =>
        Planner.Capabilities.ListAllSupport == Support.Loose
        && Plan.QueriesToSend.SelectMany(QueryAlgebra.Leaves).Any(leaf => leaf is Query.Everything);
}

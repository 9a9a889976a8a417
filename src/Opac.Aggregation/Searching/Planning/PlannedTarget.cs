using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Aggregation.Searching.Planning;

/// <summary>
/// Makes a search target of a connector. It sends the archive what the archive can evaluate and does the rest itself,
/// so that every query has the meaning that Opac gives it.
/// </summary>
internal sealed class PlannedTarget(ConnectorContext mirror) : ISearchTarget
{
    private Capabilities Capabilities => mirror.Connector.Capabilities;

    public async Task<TargetHits> SearchAsync(TargetRequest request, CancellationToken cancellation)
    {
        var planner = CreatePlanner(Capabilities);
        var plan = planner.CreatePlan(request.Query);
        try
        {
            return await RunPlanAsync(planner, plan, request, cancellation);
        }
        catch (TargetException exception) when (exception.Kind == FailureKind.Rejected && TriesListingEverything(plan))
        {
            request.Explanation?.Enqueue($"{exception.Message} Planning again, without listing every record.");
            var fallbackPlanner = CreatePlanner(Capabilities with { ListAllSupport = Support.None });
            var fallbackPlan = fallbackPlanner.CreatePlan(request.Query);
            return await RunPlanAsync(fallbackPlanner, fallbackPlan, request, cancellation);
        }
    }

    public Task<Record?> FindAsync(string identifier, Deadline deadline, CancellationToken cancellation)
    {
        if (mirror.Connector is IRecordLookup lookup)
        {
            return lookup.FindAsync(identifier, cancellation);
        }

        var searchesIdentifiers = Capabilities.Indexes.ContainsKey(Element.Identifier);
        return IdentifierSearch.FindAsync(this, searchesIdentifiers, identifier, deadline, cancellation);
    }

    public void Dispose() => mirror.Connector.Dispose();

    private Planner CreatePlanner(Capabilities capabilities) =>
        new(capabilities, mirror.Definition.Mapping, mirror.Definition.Language);

    private Task<TargetHits> RunPlanAsync(
        Planner planner,
        Plan plan,
        TargetRequest request,
        CancellationToken cancellation
    )
    {
        if (plan.QueriesToSend.Count == 0 && plan.PartialReasons.Count > 0)
        {
            throw TargetException.Unanswerable(plan.PartialReasons[0]);
        }

        if (plan.IsExact && plan.QueriesToSend is [var onlyQuery])
        {
            return new ExactSearch(mirror, onlyQuery, request).RunAsync(cancellation);
        }

        return new CheckedSearch(mirror, planner, plan, request).RunAsync(cancellation);
    }

    /// <summary>Tells whether a plan asks for every record, of an archive that may not be able to list them.</summary>
    private bool TriesListingEverything(Plan plan) =>
        Capabilities.ListAllSupport == Support.Loose
        && plan.QueriesToSend.SelectMany(QueryAlgebra.Leaves).Any(leaf => leaf is Query.Everything);
}

using Opac.Aggregation.Searching.Targets;

namespace Opac.Aggregation.Searching.Dispatch;

/// <summary>The search that a looser one goes on from.</summary>
/// <param name="NextLooseness">How loose the search is that goes on from it.</param>
internal sealed record StricterStage(SearchExecution Execution, Looseness NextLooseness);

using Opac.Aggregation.Searching.Targets;

namespace Opac.Aggregation.Searching.Dispatch;

/// <summary>Keeps Opac nodes that search each other from looping: a search carries the archives that it has come through.</summary>
internal sealed class FederationLoopGuard
{
    // Also ends a loop through a load balancer, where each turn may meet another process.
    private const int MostHops = 8;

    private readonly string node = Guid.NewGuid().ToString("N") + "/";

    /// <summary>Whether the search has come back to this node.</summary>
    public bool HasReturned(IReadOnlyList<string> via) => via.Any(step => step.StartsWith(node, StringComparison.Ordinal));

    /// <exception cref="TargetException">The search has been through that archive.</exception>
    public IReadOnlyList<string> Through(IReadOnlyList<string> via, TargetDefinition archive) => via.Count <= MostHops && !via.Contains(node + archive.Id)
        ? [.. via, node + archive.Id]
        : throw new TargetException($"The search would loop: it has been through '{archive.Id}' already, or through more than {MostHops} nodes.") { Kind = FailureKind.Unanswerable };
}

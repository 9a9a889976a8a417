using Opac.Aggregation.Searching.Targets;

namespace Opac.Aggregation.Searching.Dispatch;

/// <summary>
/// Keeps Opac nodes that search each other from looping. A search carries its route, the <c>via</c> list, in which each
/// step names a node and one of that node's archives.
/// </summary>
internal sealed class FederationLoopGuard
{
    // This limit also ends a loop through a load balancer, where each round may meet another process.
    private const int MaxHops = 8;

    private readonly string nodePrefix = Guid.NewGuid().ToString("N") + "/";

    /// <summary>Tells whether a search has come back to this node.</summary>
    public bool HasReturned(IReadOnlyList<string> via) =>
        via.Any(step => step.StartsWith(nodePrefix, StringComparison.Ordinal));

    /// <summary>Returns a search's route with one of this node's archives added.</summary>
    /// <exception cref="TargetException">The route has that archive already, or is too long.</exception>
    public IReadOnlyList<string> ExtendRoute(IReadOnlyList<string> via, TargetDefinition archive)
    {
        var step = nodePrefix + archive.Id;
        if (via.Count > MaxHops || via.Contains(step))
        {
            var message =
                $"The search would loop: it has been through '{archive.Id}' already, "
                + $"or through more than {MaxHops} nodes.";
            throw new TargetException(message) { Kind = FailureKind.Unanswerable };
        }

        return [.. via, step];
    }
}

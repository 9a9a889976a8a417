using Opac.Aggregation.Searching.Remote;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Aggregation.Searching.Planning;

/// <summary>Puts together the target of a live archive that is reached through connectors.</summary>
internal static class LiveTargets
{
    /// <summary>Makes a <see cref="RemoteTarget"/> that has one <see cref="PlannedTarget"/> for each mirror.</summary>
    /// <param name="connectors">One connector for each of the archive's mirrors.</param>
    public static ISearchTarget FromConnectors(
        IEnumerable<IConnector> connectors,
        TargetDefinition definition,
        RemoteLimits limits,
        TargetContext context
    )
    {
        var mirrors = connectors.Select(connector => new ConnectorContext(connector, definition, limits, context));
        return new RemoteTarget(mirrors.Select(mirror => new PlannedTarget(mirror)), limits, context);
    }
}

using Opac.Aggregation.Searching.Remote;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Aggregation.Searching.Planning;

/// <summary>One mirror of a live archive: its connector, with the settings and services that a search needs.</summary>
internal sealed record ConnectorContext(
    IConnector Connector,
    TargetDefinition Definition,
    RemoteLimits Limits,
    TargetContext Services
);

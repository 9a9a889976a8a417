using Opac.Aggregation.Searching.Remote;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Aggregation.Searching.Planning;

/// <summary>One server with its settings.</summary>
internal sealed record ConnectorContext(IConnector Connector, TargetDefinition Definition, RemoteLimits Limits, TargetContext Context);

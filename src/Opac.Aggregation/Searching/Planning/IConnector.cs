using Opac.Aggregation.Queries;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Aggregation.Searching.Planning;

/// <summary>
/// The protocol client for one mirror of a live archive. It only builds requests and reads answers; planning, paging,
/// caching and failover are done for it. It is called concurrently.
/// </summary>
internal interface IConnector : IDisposable
{
    Capabilities Capabilities { get; }

    /// <summary>Writes a query in the archive's own syntax. The query is within the connector's capabilities.</summary>
    string Render(Query query);

    /// <summary>Fetches one page of hits, which may have fewer or more records than were asked for.</summary>
    /// <exception cref="TargetException">The archive did not answer, or its answer was not understood.</exception>
    Task<FetchedPage> FetchAsync(FetchRequest request, CancellationToken cancellation);
}

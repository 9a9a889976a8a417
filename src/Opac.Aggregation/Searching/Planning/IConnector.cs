using Opac.Aggregation.Queries;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Aggregation.Searching.Planning;

/// <summary>One server that is spoken to in one protocol. It only builds requests and reads answers. Called concurrently.</summary>
internal interface IConnector : IDisposable
{
    Capabilities Capabilities { get; }

    /// <summary>A query within its capabilities, in its own syntax.</summary>
    string Render(Query query);

    /// <summary>May return fewer or more records than were asked for.</summary>
    /// <exception cref="TargetException">The archive did not answer, or its answer was not understood.</exception>
    Task<FetchedPage> FetchAsync(FetchRequest request, CancellationToken cancellation);
}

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

    public Task<TargetHits> SearchAsync(TargetRequest request, CancellationToken cancellation)
    {
        if (!Capabilities.IsOpac && FormsSearch.IsNeededFor(request.Query))
        {
            return new FormsSearch(mirror, request).RunAsync(cancellation);
        }

        return new PlannedSearch(mirror, request.Query, AskedForms.Typed).RunAsync(request, cancellation);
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
}

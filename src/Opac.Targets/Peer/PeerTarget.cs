using NodaTime;
using Opac.Aggregation.Configuration;
using Opac.Aggregation.Configuration.Readers;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Planning;
using Opac.Aggregation.Searching.Remote;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Targets.Peer;

/// <summary>
/// One mirror of the <c>peer</c> target, which searches archives on another Opac. That node evaluates the whole query.
/// An older one lacks word forms, patterns and running times, so for those it is planned for like any live archive.
/// </summary>
/// <param name="whole">Sends the node a query as it is.</param>
/// <param name="planned">Sends it only what every version understands, and does the rest here.</param>
internal sealed class PeerTarget(ISearchTarget whole, ISearchTarget planned, IClock clock) : ISearchTarget
{
    // A node may be upgraded at any time, so what was learnt of its version is forgotten again.
    private static readonly Duration VersionLifetime = Duration.FromHours(1);

    private long isOlderUntilTicks;

    public static TargetType Type { get; } = new("peer", ReadTargetFile);

    private bool IsKnownToBeOlder
    {
        get
        {
            // More than the lifetime is left only if the clock has been set back.
            var timeLeft = Instant.FromUnixTimeTicks(Volatile.Read(ref isOlderUntilTicks)) - clock.GetCurrentInstant();
            return timeLeft > Duration.Zero && timeLeft <= VersionLifetime;
        }
    }

    /// <summary>Makes the target of an archive that has one mirror for each server.</summary>
    public static TargetOpener CreateOpener(IReadOnlyList<PeerServer> servers, ElementSet elements, RemoteLimits limits)
    {
        return OpenArchive;

        RemoteTarget OpenArchive(TargetDefinition definition, TargetContext context) =>
            new(servers.Select(server => OpenMirror(server, definition, context)), limits, context);

        PeerTarget OpenMirror(PeerServer server, TargetDefinition definition, TargetContext context)
        {
            var wholeConnector = new PeerConnector(server, WholeQueries(), elements);
            var plainConnector = new PeerConnector(server, PlainQueries(elements), elements);
            var whole = new PlannedTarget(new ConnectorContext(wholeConnector, definition, limits, context));
            var planned = new PlannedTarget(new ConnectorContext(plainConnector, definition, limits, context));
            return new PeerTarget(whole, planned, context.Clock);
        }
    }

    public async Task<TargetHits> SearchAsync(TargetRequest request, CancellationToken cancellation)
    {
        if (!QueryNodeWriter.NeedsMatch(request.Query))
        {
            return await whole.SearchAsync(request, cancellation);
        }

        if (IsKnownToBeOlder)
        {
            return await planned.SearchAsync(request, cancellation);
        }

        try
        {
            return await whole.SearchAsync(request, cancellation);
        }
        catch (TargetException exception) when (PeerClient.IsUnknownElement(exception))
        {
            Volatile.Write(ref isOlderUntilTicks, (clock.GetCurrentInstant() + VersionLifetime).ToUnixTimeTicks());
            request.Explanation?.Enqueue("It is an older Opac. Planning again, with what that understands.");
            return await planned.SearchAsync(request, cancellation);
        }
    }

    public Task<Record?> FindAsync(string identifier, Deadline deadline, CancellationToken cancellation) =>
        whole.FindAsync(identifier, deadline, cancellation);

    public void Dispose()
    {
        whole.Dispose();
        planned.Dispose();
    }

    private static TargetOpener ReadTargetFile(TargetFile file)
    {
        var mapping = file.Root.Children("mapping").FirstOrDefault();
        mapping?.ReportError("a peer's records are Dublin Core already, and take no <mapping>.");

        var servers = file.RequireServers("server").ConvertAll(PeerServer.Read);
        return CreateOpener(servers, file.Elements, RemoteLimitsReader.Read(file.Root));
    }

    private static Capabilities WholeQueries() =>
        new()
        {
            IsOpac = true,
            ListAllSupport = Support.Exact,
            CanSeek = true,
            RanksByRelevance = true,
        };

    private static Capabilities PlainQueries(ElementSet elements) =>
        WholeQueries() with
        {
            IsOpac = false,
            PhraseSupport = Support.Exact,
            HasPrefixes = true,
            HasOr = true,
            HasNot = true,
            Indexes = elements.All.ToDictionary(element => element, _ => Support.Exact),
            ReturnsWholeRecords = true,
        };
}

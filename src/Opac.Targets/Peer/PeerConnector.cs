using System.ServiceModel;
using Opac.Aggregation.Configuration;
using Opac.Aggregation.Configuration.Readers;
using Opac.Aggregation.Configuration.Xml;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Planning;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;
using Opac.Targets.Contract;

namespace Opac.Targets.Peer;

/// <summary>The connector of the <c>peer</c> target, which searches archives on another Opac over SOAP.</summary>
/// <param name="archiveId">
/// The archive to search on that node, or null for all of them. With null, a record's identifier starts with its
/// archive's id and a slash.
/// </param>
internal sealed class PeerConnector(Uri address, string? archiveId, PeerSignIn? signIn, ElementSet elements)
    : IConnector,
        IRecordLookup
{
    private const int MaxPartialReasonLength = 600;

    private readonly PeerClient client = new(address, signIn);

    public static TargetType Type { get; } = new("peer", ReadTargetFile);

    public Capabilities Capabilities { get; } =
        new()
        {
            IsOpac = true,
            ListAllSupport = Support.Exact,
            CanSeek = true,
            RanksByRelevance = true,
        };

    public string Render(Query query) => query.ToString();

    public async Task<FetchedPage> FetchAsync(FetchRequest request, CancellationToken cancellation)
    {
        var parameters = new SearchParameters
        {
            Tree = QueryNodeWriter.Write(request.Query),
            Target = archiveId is null ? null : [archiveId],
            Offset = request.Start,
            Limit = request.Count,
            Sort = request.Search.Sort.Name,
            Via = [.. request.Search.Via],
        };
        var answer = await client.CallAsync(service => service.Search(parameters), cancellation);
        if (answer is null)
        {
            throw new TargetException("Its answer is malformed: it has no result.");
        }

        return ToPage(answer);
    }

    public async Task<Record?> FindAsync(string identifier, CancellationToken cancellation)
    {
        if (ToReference(identifier) is not { } reference)
        {
            return null;
        }

        try
        {
            var record = await client.CallAsync(service => service.GetRecord(reference), cancellation);
            return ToRecord(record);
        }
        catch (TargetException exception) when (exception.InnerException is FaultException<NotFoundFault>)
        {
            return null;
        }
    }

    public void Dispose() => client.Dispose();

    private static TargetOpener ReadTargetFile(TargetFile file)
    {
        var mapping = file.Root.Children("mapping").FirstOrDefault();
        mapping?.ReportError("a peer's records are Dublin Core already, and take no <mapping>.");

        var servers = file.RequireServers("server").ConvertAll(ReadServer);
        var limits = RemoteLimitsReader.Read(file.Root);

        PeerConnector CreateConnector(Server server) =>
            new(server.Address, server.ArchiveId, server.SignIn, file.Elements);
        return (definition, context) =>
            LiveTargets.FromConnectors(servers.Select(CreateConnector), definition, limits, context);
    }

    private static Server ReadServer(ConfigNode node)
    {
        var address = node.ReadAddress("url");
        var archiveId = node["target"] is { Length: > 0 } id ? id : null;
        return new Server(address, archiveId, PeerSignIn.Read(node));
    }

    private FetchedPage ToPage(SearchAnswer answer)
    {
        var outcomes = answer.Outcome ?? [];

        // A node that is asked for all its archives, and has none to offer, rightly gives neither total nor outcome.
        var expectsTotal = outcomes.Length > 0 || archiveId is not null;
        if (answer.Total is null && expectsTotal)
        {
            throw ExplainMissingTotal(outcomes);
        }

        var records = answer.Record ?? [];
        var page = new FetchedPage(answer.Total ?? 0, [.. records.Select(ToRecord)]);
        if (DescribeIncompleteArchives(outcomes) is not { } message)
        {
            return page;
        }

        var reason = PartialReason.ReportedByPeer(CleanText.Excerpt(message, MaxPartialReasonLength));
        return page with { PartialReason = reason };
    }

    private static TargetException ExplainMissingTotal(Outcome[] outcomes)
    {
        if (DescribeIncompleteArchives(outcomes) is not { } reason)
        {
            return new TargetException("Its answer is malformed: it has no outcome.") { Kind = FailureKind.Outage };
        }

        var areAllSkipped = Array.TrueForAll(outcomes, outcome => outcome.Status == "skipped");
        return new TargetException(reason) { Kind = areAllSkipped ? FailureKind.Unanswerable : FailureKind.Outage };
    }

    /// <returns>A sentence for each archive that did not answer in full, or null if all did.</returns>
    private static string? DescribeIncompleteArchives(Outcome[] outcomes)
    {
        var sentences = outcomes
            .Where(outcome => outcome.Status != "ok")
            .Select(outcome => $"Its archive '{outcome.Target}' is {outcome.Status}: {outcome.Message}")
            .ToList();
        return sentences.Count == 0 ? null : string.Join(' ', sentences);
    }

    /// <returns>Null for an identifier that should start with its archive's id, and does not.</returns>
    private RecordReference? ToReference(string identifier)
    {
        if (archiveId is not null)
        {
            return new RecordReference { Target = archiveId, Identifier = identifier };
        }

        if (identifier.Split('/', 2) is [var archiveInIdentifier, var identifierInArchive])
        {
            return new RecordReference { Target = archiveInIdentifier, Identifier = identifierInArchive };
        }

        return null;
    }

    private Record ToRecord(DublinCoreRecord record)
    {
        var identifier = archiveId is null ? $"{record.Target}/{record.Identifier}" : record.Identifier;
        return new Record(CleanText.Of(identifier ?? ""), ReadFields(record));
    }

    private IEnumerable<Field> ReadFields(DublinCoreRecord record)
    {
        foreach (var field in record.Field ?? [])
        {
            // An element that only the other node declares has no meaning here.
            var element = elements.Find(field.Element ?? "");
            if (element is null || string.IsNullOrWhiteSpace(field.Value))
            {
                continue;
            }

            var role = field.Role is null ? null : CleanText.Of(field.Role);
            yield return new Field(element, CleanText.Of(field.Value), role);
        }
    }

    /// <summary>What one <c>&lt;server&gt;</c> element of the target file says.</summary>
    private sealed record Server(Uri Address, string? ArchiveId, PeerSignIn? SignIn);
}

using System.ServiceModel;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Planning;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;
using Opac.Targets.Contract;

namespace Opac.Targets.Peer;

/// <summary>Searches archives on another Opac over SOAP, for a <see cref="PeerTarget"/>.</summary>
internal sealed class PeerConnector(PeerServer server, Capabilities capabilities, ElementSet elements)
    : IConnector,
        IRecordLookup
{
    private const int MaxPartialReasonLength = 600;

    private readonly PeerClient client = new(server.Address, server.SignIn);
    private readonly string? archiveId = server.ArchiveId;

    public Capabilities Capabilities => capabilities;

    public string Render(Query query) => query.ToString();

    public async Task<FetchedPage> FetchAsync(FetchRequest request, CancellationToken cancellation)
    {
        // The query has been widened here, and the other node must not do so again. An older one refuses a Match, where
        // it would otherwise take a comparison for words.
        var needsMatch = QueryNodeWriter.NeedsMatch(request.Query);

        // Hits that are sorted here are cached whatever the order, so they are always asked for in the same one.
        var sort = capabilities.IsOpac ? request.Search.Sort : SortOrder.Relevance;
        var parameters = new SearchParameters
        {
            Tree = QueryNodeWriter.Write(request.Query, marksSynonyms: needsMatch),
            Match = needsMatch ? MatchModes.NameOf(MatchMode.Exact) : null,
            Target = archiveId is null ? null : [archiveId],
            Offset = request.Start,
            Limit = request.Count,
            Sort = sort.Name,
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
}

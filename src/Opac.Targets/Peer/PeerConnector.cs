using System.ServiceModel;
using System.Xml;
using Opac.Aggregation;
using Opac.Aggregation.Configuration;
using Opac.Aggregation.Configuration.Readers;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Planning;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;
using Opac.Targets.Contract;
using Opac.Targets.Http;

namespace Opac.Targets.Peer;

/// <summary>The <c>peer</c> target: an archive on another Opac, over SOAP.</summary>
/// <param name="target">Null for all of that node's archives; an identifier then starts with its archive's id and a slash.</param>
internal sealed class PeerConnector(Uri address, string? target, PeerSignIn? signIn, ElementSet elements) : IConnector, IRecordLookup
{
    private readonly Lazy<ChannelFactory<IOpacService>> channels = new(() => PeerSignIn.Add(signIn, new ChannelFactory<IOpacService>(
        new BasicHttpBinding(address.Scheme == "https" ? BasicHttpSecurityMode.Transport : BasicHttpSecurityMode.None)
        {
            MaxReceivedMessageSize = Limits.AnswerBytes,
            ReaderQuotas = new XmlDictionaryReaderQuotas { MaxStringContentLength = Limits.AnswerBytes, MaxDepth = 64 },

            // The dispatcher keeps the time.
            SendTimeout = TimeSpan.FromHours(1),
        },
        new EndpointAddress(address))));

    public static TargetType Kind { get; } = new("peer", file =>
    {
        file.Root.Children("mapping").FirstOrDefault()?.ReportError("a peer's records are Dublin Core already, and take no <mapping>.");
        var servers = file.RequireServers("server").ConvertAll(node => (Address: node.ReadAddress("url"), Target: node["target"] is { Length: > 0 } id ? id : null, SignIn: PeerSignIn.Read(node)));
        var limits = RemoteLimitsReader.Read(file.Root);
        return (definition, context) => PlannedTarget.CreateForMirrors(
            servers.Select(server => new PeerConnector(server.Address, server.Target, server.SignIn, file.Elements)), definition, limits, context);
    });

    public Capabilities Capabilities { get; } = new() { IsOpac = true, ListAllSupport = Support.Exact, CanSeek = true, RanksByRelevance = true };

    public string Render(Query query) => query.ToString();

    public async Task<FetchedPage> FetchAsync(FetchRequest request, CancellationToken cancellation)
    {
        var parameters = new SearchParameters
        {
            Tree = PeerTree.Of(request.Query),
            Target = target is null ? null : [target],
            Offset = request.Start,
            Limit = request.Count,
            Sort = request.Search.Sort.Name,
            Via = [.. request.Search.Via],
        };
        var answer = await CallAsync(peer => peer.Search(parameters), cancellation) ?? throw new TargetException("Its answer is malformed: it has no result.");
        var outcomes = answer.Outcome ?? [];
        var trouble = string.Join(' ', outcomes.Where(outcome => outcome.Status != "ok").Select(outcome => $"Its archive '{outcome.Target}' is {outcome.Status}: {outcome.Message}"));
        if (answer.Total is null && (outcomes.Length > 0 || target is not null))
        {
            throw new TargetException(trouble == "" ? "Its answer is malformed: it has no outcome." : trouble)
            {
                Kind = trouble != "" && Array.TrueForAll(outcomes, outcome => outcome.Status == "skipped") ? FailureKind.Unanswerable : FailureKind.Outage,
            };
        }

        return new FetchedPage(answer.Total ?? 0, [.. (answer.Record ?? []).Select(Read)]) { PartialReason = trouble == "" ? null : CleanText.Excerpt(trouble, 600) };
    }

    public async Task<Record?> FindAsync(string identifier, CancellationToken cancellation)
    {
        string[] parts = target is null ? identifier.Split('/', 2) : [target, identifier];
        try
        {
            return parts is [var archive, var own] ? Read(await CallAsync(peer => peer.GetRecord(new RecordReference { Target = archive, Identifier = own }), cancellation)) : null;
        }
        catch (TargetException refusal) when (refusal.InnerException is FaultException<NotFoundFault>)
        {
            return null;
        }
    }

    public void Dispose()
    {
        if (channels.IsValueCreated)
        {
            channels.Value.Abort();
        }
    }

    private static TargetException Explain(Exception fault) => fault switch
    {
        FaultException refusal => new($"It reports: {refusal.Message}", refusal as FaultException<NotFoundFault>)
        {
            Kind = refusal.Code.IsSenderFault ? FailureKind.Rejected : FailureKind.Outage,
        },
        System.ServiceModel.Security.MessageSecurityException => new("It asks for a user and password, or refuses those in the target file."),
        { InnerException: QuotaExceededException } => TargetException.AnswerTooLarge(),
        HttpRequestException or IOException => HttpFetcher.Explain(fault),
        { InnerException: HttpRequestException or IOException } => HttpFetcher.Explain(fault.InnerException),
        _ => new($"Its answer is malformed, or not that of an Opac: {CleanText.Excerpt(fault.Message, 160)}"),
    };

    // An element that only the other node declares has no meaning here.
    private Record Read(DublinCoreRecord record) => new(
        CleanText.Of(target is null ? $"{record.Target}/{record.Identifier}" : record.Identifier ?? ""),
        from field in record.Field ?? []
        let element = elements.Find(field.Element ?? "")
        where element is not null && !string.IsNullOrWhiteSpace(field.Value)
        select new Field(element, CleanText.Of(field.Value!), field.Role is null ? null : CleanText.Of(field.Role)));

    private async Task<T> CallAsync<T>(Func<IOpacService, Task<T>> call, CancellationToken cancellation)
    {
        var peer = channels.Value.CreateChannel();
        var channel = (IClientChannel)peer;
        try
        {
            return await call(peer).WaitAsync(cancellation);
        }
        catch (Exception fault) when (fault is CommunicationException or XmlException or InvalidOperationException or HttpRequestException or IOException or TimeoutException)
        {
            throw Explain(fault);
        }
        finally
        {
            channel.Abort();
        }
    }
}

using System.Net;
using System.Text.Json;
using Opac.Aggregation;
using Opac.Aggregation.Searching;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Thesaurus;
using Opac.Aggregation.Thesaurus.Network;
using Opac.Aggregation.Thesaurus.Storage;
using Opac.Targets.Http;

namespace Opac.Import.Vocabularies;

/// <summary>
/// A partner's side of the exchange: it sends its candidates to the centre, and takes over the centre's thesaurus.
/// </summary>
internal sealed class CentreClient(CentreSettings centre, SearchService search, ThesaurusStore store)
{
    private const int MaxCandidatesPerRequest = 200;
    private const int MaxCharactersPerRequest = Limits.RequestBytes / 4;

    private static readonly TimeSpan AnswerTimeout = TimeSpan.FromMinutes(1);

    /// <summary>
    /// Exchanges messages until nothing is left to send or fetch, and the centre knows that. Whatever was done before a
    /// failure stays done.
    /// </summary>
    /// <exception cref="TargetException">The centre did not answer.</exception>
    public async Task<ExchangeReport> ExchangeAsync(CancellationToken cancellation)
    {
        var address = new Uri(centre.Address.AbsoluteUri.TrimEnd('/') + ExchangeAnswer.Route);
        var httpSettings = new HttpSettings([], [], [], Rate: null).WithCredentials(centre.User, centre.Password);
        using var http = new HttpFetcher(httpSettings, address);

        var sentIds = new HashSet<string>();
        var changedCount = 0;
        while (true)
        {
            var request = new ExchangeRequest(store.CurrentReader.CentreMark, TakeNextCandidates(sentIds));
            var answer = await SendAsync(http, address, request, cancellation);
            var isUpToDate = request.Candidates.Count == 0 && answer.Mark == request.Mark && !answer.IsRewound;
            if (isUpToDate)
            {
                return new ExchangeReport(sentIds.Count, changedCount);
            }

            changedCount += store.Write(writer => new CentreAnswerWriter(writer, request, answer).Apply());
            if (answer.IsRewound)
            {
                sentIds.Clear();
            }
            else
            {
                sentIds.UnionWith(request.Candidates.Select(candidate => candidate.Id));
            }
        }
    }

    /// <summary>Returns as many unsent candidates as fit into a request, and the first however large it is.</summary>
    private List<Concept> TakeNextCandidates(HashSet<string> sentIds)
    {
        var batch = new List<Concept>();
        var totalLength = 0;
        foreach (var candidate in ReadUnsentCandidates(sentIds).Take(MaxCandidatesPerRequest))
        {
            totalLength += ThesaurusStore.Encode(candidate).Length;
            if (totalLength >= MaxCharactersPerRequest && batch.Count > 0)
            {
                break;
            }

            batch.Add(candidate);
        }

        return batch;
    }

    // A subject that only restricted archives have does not leave this node.
    private IEnumerable<Concept> ReadUnsentCandidates(HashSet<string> sentIds)
    {
        var publicArchives = search.Archives.Where(archive => archive.Definition.Groups is null);
        var publicIds = publicArchives.Select(archive => archive.Definition.Id).ToHashSet();
        foreach (var candidate in store.CurrentReader.StreamCandidates())
        {
            if (candidate.IsFromCentre || sentIds.Contains(candidate.Id))
            {
                continue;
            }

            var publicUses = candidate.Uses?.Where(use =>
                Concept.IsArchiveOfOtherNode(use.Key) || publicIds.Contains(use.Key)
            );
            if (publicUses?.ToDictionary() is not { } uses)
            {
                yield return candidate;
            }
            else if (uses.Count > 0)
            {
                yield return candidate with
                {
                    Uses = uses,
                };
            }
        }
    }

    private static async Task<ExchangeAnswer> SendAsync(
        HttpFetcher http,
        Uri address,
        ExchangeRequest request,
        CancellationToken cancellation
    )
    {
        using var timeout = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        timeout.CancelAfter(AnswerTimeout);
        try
        {
            return await PostAsync(http, address, request, timeout.Token);
        }
        catch (Exception exception) when (exception is JsonException or TargetException || HasTimedOut())
        {
            var cause = exception switch
            {
                JsonException => "Its answer is not that of an Opac.",
                TargetException => exception.Message,
                _ => "It did not answer within a minute.",
            };
            throw new TargetException($"The exchange with the centre at {address.Authority} failed. {cause}");
        }

        bool HasTimedOut() => timeout.IsCancellationRequested && !cancellation.IsCancellationRequested;
    }

    private static async Task<ExchangeAnswer> PostAsync(
        HttpFetcher http,
        Uri address,
        ExchangeRequest request,
        CancellationToken cancellation
    )
    {
        var body = JsonSerializer.Serialize(request, ThesaurusStore.JsonOptions);
        var call = new HttpCall(address, body) { MediaType = "application/json" };
        var response = await http.SendAsync(call, cancellation);
        if (response.Status is HttpStatusCode.Unauthorized or HttpStatusCode.Forbidden)
        {
            throw new TargetException(
                $"It refuses the user and password, or the user is not in its group '{GroupNames.Nodes}'."
            );
        }

        if (!response.IsSuccess)
        {
            throw response.AsFailure();
        }

        var answer = JsonSerializer.Deserialize<ExchangeAnswer>(response.Body, ThesaurusStore.JsonOptions);
        return answer ?? throw new JsonException();
    }
}

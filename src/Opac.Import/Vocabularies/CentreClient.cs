using System.Text.Json;
using Opac.Aggregation;
using Opac.Aggregation.Searching;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Thesaurus;
using Opac.Aggregation.Thesaurus.Editing;
using Opac.Aggregation.Thesaurus.Network;
using Opac.Aggregation.Thesaurus.Storage;
using Opac.Targets.Http;

namespace Opac.Import.Vocabularies;

/// <summary>A partner's side of the exchange: it sends its candidates to the centre, and takes over the centre's thesaurus.</summary>
internal sealed class CentreClient(CentreSettings centre, SearchService search, ThesaurusStore store)
{
    private const int CandidatesAtOnce = 200, CharactersAtOnce = Limits.RequestBytes / 4;

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    /// <summary>Until nothing is left to send or fetch, and the centre knows that. Whatever was done before a fault stays done.</summary>
    /// <returns>How many candidates were sent, and how many concepts changed here.</returns>
    /// <exception cref="TargetException">The centre did not answer.</exception>
    public async Task<(int Sent, int Changed)> ExchangeAsync(CancellationToken cancellation)
    {
        var address = new Uri(centre.Address.AbsoluteUri.TrimEnd('/') + ExchangeAnswer.Route);
        using var http = new HttpFetcher(new HttpSettings([], [], [], Rate: null).SignedIn(centre.User, centre.Password), address);
        var (sent, changed) = (new HashSet<string>(), 0);
        while (true)
        {
            var request = new ExchangeRequest(store.Current.CentreMark, Unsent(sent));
            var answer = await AskAsync(http, address, request, cancellation);
            if (request.Candidates.Count == 0 && answer.Mark == request.Mark && !answer.IsRewound)
            {
                return (sent.Count, changed);
            }

            changed += store.Write(writer => writer.CentreMark == request.Mark ? Take(writer, request, answer) : 0);
            sent = answer.IsRewound ? [] : [.. sent, .. request.Candidates.Select(candidate => candidate.Id)];
        }
    }

    private static async Task<ExchangeAnswer> AskAsync(HttpFetcher http, Uri address, ExchangeRequest request, CancellationToken cancellation)
    {
        using var timer = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        timer.CancelAfter(Patience);
        try
        {
            var answer = await http.SendAsync(new HttpCall(address, JsonSerializer.Serialize(request, ThesaurusStore.Json)) { MediaType = "application/json" }, timer.Token);
            return (int)answer.Status is 401 or 403 ? throw new TargetException($"It refuses the user and password, or the user is not in its group '{GroupNames.Nodes}'.")
                : !answer.IsSuccess ? throw answer.AsFailure() : JsonSerializer.Deserialize<ExchangeAnswer>(answer.Body, ThesaurusStore.Json) ?? throw new JsonException();
        }
        catch (Exception fault) when (fault is JsonException or TargetException || (timer.IsCancellationRequested && !cancellation.IsCancellationRequested))
        {
            var cause = fault switch { JsonException => "Its answer is not that of an Opac.", TargetException => fault.Message, _ => "It did not answer within a minute." };
            throw new TargetException($"The exchange with the centre at {address.Authority} failed. {cause}");
        }
    }

    private static int Take(ConceptWriter writer, ExchangeRequest request, ExchangeAnswer answer)
    {
        // The centre has been restored: its concepts are fetched again, and the candidates that it may have lost are sent again.
        foreach (var concept in answer.IsRewound ? writer.FromCentre() : [])
        {
            if (concept.Vocabulary == Concept.Local)
            {
                writer.Put(concept with { IsFromCentre = false, Status = ConceptStatus.Candidate, MergedInto = null });
            }
            else
            {
                writer.Delete(concept);
            }
        }

        // What was counted here meanwhile has not been sent, and stays to be sent.
        bool IsRecounted(Concept concept) => writer.Find(concept.Id) is { IsFromCentre: false, Status: ConceptStatus.Candidate } own && concept.Status == ConceptStatus.Candidate
            && !request.Candidates.Any(one => one.Id == own.Id && ConceptEditor.StampOf(one) == ConceptEditor.StampOf(own));
        var changed = answer.Concepts.Count(concept => !IsRecounted(concept) && writer.Put(concept with { IsFromCentre = true }));
        answer.Refused.Select(writer.Find).OfType<Concept>().ToList().ForEach(concept => writer.Put(concept with { Status = ConceptStatus.Rejected }));

        var deleted = answer.Deleted.Select(writer.Find).OfType<Concept>().Where(concept => concept.IsFromCentre).ToList();
        deleted.ForEach(writer.Delete);
        answer.Vocabularies.ToList().ForEach(writer.Describe);
        writer.CentreMark = answer.Mark;
        return changed + deleted.Count;
    }

    // A subject that only restricted archives have does not leave this node.
    private List<Concept> Unsent(HashSet<string> sent)
    {
        var (open, size) = (search.Archives.Where(archive => archive.Definition.Groups is null).Select(archive => archive.Definition.Id).ToHashSet(), 0);
        return
        [
            .. store.Current.Candidates.Where(candidate => !candidate.IsFromCentre && !sent.Contains(candidate.Id))
                .Select(candidate => candidate with { Uses = candidate.Uses?.Where(use => Concept.IsSharedUse(use.Key) || open.Contains(use.Key)).ToDictionary() })
                .Where(candidate => candidate.Uses is not { Count: 0 }).Take(CandidatesAtOnce)
                .TakeWhile((candidate, index) => (size += ThesaurusStore.Encode(candidate).Length) < CharactersAtOnce || index == 0),
        ];
    }
}

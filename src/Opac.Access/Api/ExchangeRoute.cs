using System.Text.Json;
using Opac.Access.Auth;
using Opac.Aggregation;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Site.Accounts;
using Opac.Aggregation.Site.Settings;
using Opac.Aggregation.Text;
using Opac.Aggregation.Thesaurus;
using Opac.Aggregation.Thesaurus.Network;
using Opac.Aggregation.Thesaurus.Storage;

namespace Opac.Access.Api;

/// <summary>The route at which partners exchange thesaurus candidates and decisions with this node.</summary>
internal static class ExchangeRoute
{
    private const int MaxCauseLength = 200;

    public static void Map(IEndpointRouteBuilder routes) =>
        routes.MapPost(ExchangeAnswer.Route, AnswerAsync).ExcludeFromDescription().RequireAuthorization(Policies.Nodes);

    private static async Task<IResult> AnswerAsync(
        HttpRequest request,
        Caller caller,
        SiteSnapshot site,
        ThesaurusStore thesaurus
    )
    {
        try
        {
            var exchange = await ReadAsync(request);
            var readableIds = site
                .Search.TargetsFor(caller)
                .Select(target => target.Id)
                .ToHashSet(StringComparer.OrdinalIgnoreCase);
            var centre = new ThesaurusCentre(thesaurus, site.Settings.Thesaurus.Relations);
            var answer = centre.Answer(caller.User!.Name, exchange, readableIds.Contains);
            return Results.Json(answer, ThesaurusStore.JsonOptions);
        }
        catch (JsonException exception)
        {
            var cause = CleanText.Excerpt(exception.Message, MaxCauseLength);
            throw new RequestException($"This is no request of an Opac's thesaurus: {cause}");
        }
    }

    private static async Task<ExchangeRequest> ReadAsync(HttpRequest request)
    {
        var cancellation = request.HttpContext.RequestAborted;
        var exchange = await JsonSerializer.DeserializeAsync<ExchangeRequest>(
            request.Body,
            ThesaurusStore.JsonOptions,
            cancellation
        );
        if (exchange is null || exchange.Candidates.Any(HoldsNull))
        {
            throw new JsonException("It holds a null.");
        }

        return exchange;
    }

    // The serialiser lets a null into a list, whatever the list's type says.
    private static bool HoldsNull(Concept? candidate) =>
        candidate is null
        || candidate.Labels.Contains(null)
        || candidate.Notes.Contains(null)
        || candidate.Links.Contains(null);
}

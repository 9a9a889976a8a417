using System.Text.Json;
using Opac.Access.Auth;
using Opac.Aggregation;
using Opac.Aggregation.Searching;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Site;
using Opac.Aggregation.Site.Accounts;
using Opac.Aggregation.Site.Settings;
using Opac.Aggregation.Text;
using Opac.Aggregation.Thesaurus.Network;
using Opac.Aggregation.Thesaurus.Storage;

namespace Opac.Access.Api;

/// <summary>Where partners exchange thesaurus candidates and decisions with this node.</summary>
internal static class ExchangeRoute
{
    public static void Map(WebApplication application) => application.MapPost(ExchangeAnswer.Route, AnswerAsync).ExcludeFromDescription().WithMetadata(new OpenToAttribute(Audience.Nodes));

    private static async Task<IResult> AnswerAsync(HttpRequest request, Caller caller, SearchService search, SiteSettings settings, SiteStore store)
    {
        try
        {
            var sent = await JsonSerializer.DeserializeAsync<ExchangeRequest>(request.Body, ThesaurusStore.Json, request.HttpContext.RequestAborted);
            if (sent is null || sent.Candidates.Any(one => one is null || one.Labels.Contains(null) || one.Notes.Contains(null) || one.Links.Contains(null)))
            {
                throw new JsonException("It holds a null.");
            }

            var readable = search.TargetsFor(caller).Select(target => target.Id).ToHashSet(StringComparer.OrdinalIgnoreCase);
            return Results.Json(new ThesaurusCentre(store.Thesaurus, settings.Thesaurus.Relations).Answer(caller.User!.Name, sent, readable.Contains), ThesaurusStore.Json);
        }
        catch (JsonException fault)
        {
            throw new RequestException($"This is no request of an Opac's thesaurus: {CleanText.Excerpt(fault.Message, 200)}");
        }
    }
}

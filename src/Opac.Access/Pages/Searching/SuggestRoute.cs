using Opac.Access.Http;
using Opac.Access.Pages.Holdings;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Browsing;
using Opac.Aggregation.Site.Settings;
using Opac.Aggregation.Text;
using Opac.Aggregation.Thesaurus.Lookup;

namespace Opac.Access.Pages.Searching;

/// <summary>
/// Serves what is offered while a term is typed: headings and words of the catalogues, then concepts.
/// </summary>
internal static class SuggestRoute
{
    private const int MaxOffers = 8;
    private const int MaxConcepts = 3;
    private const int MaxTypedLength = 200;
    private const int MaxOfferLength = 100;

    public static async Task<IResult> ServeAsync(PageRequest request, DisplayNames names)
    {
        var typed = CleanText.Excerpt(request["q"], MaxTypedLength);
        var element = FormField.Find(request["field"], request.Site.Elements)?.Element;
        var archiveIds = HttpParameters.ParseTargetIds(request.Http.Request.Query["target"]);
        var browseService = request.Search.BrowseServiceFor(archiveIds, request.Caller);

        var candidates = await FindCandidatesAsync(browseService, typed, element, request.Cancellation);
        var concepts = FindConcepts(request, typed, element);
        var offers = new List<Offer>();
        foreach (var candidate in candidates)
        {
            if (offers.Count + concepts.Count >= MaxOffers)
            {
                break;
            }

            if (element is null || await OccursInElementAsync(request, browseService, candidate, element))
            {
                offers.Add(ToOffer(candidate, names));
            }
        }

        offers.AddRange(concepts.Select(match => ToOffer(match, request)));
        return Results.Json(offers);
    }

    /// <param name="element">The element that the row searches, or null if it searches all.</param>
    private static Task<List<Suggestion>> FindCandidatesAsync(
        BrowseService browseService,
        string typed,
        Element? element,
        CancellationToken cancellation
    )
    {
        if (element is null)
        {
            return browseService.SuggestAsync(typed, HeadingKind.Browsable, withWords: true, MaxOffers, cancellation);
        }

        // More are fetched than are shown, because some will turn out not to occur in the element.
        var kinds = HeadingKind.Browsable.Where(kind => kind.Covers(element));
        return browseService.SuggestAsync(typed, kinds, withWords: !element.IsDate, 2 * MaxOffers, cancellation);
    }

    private static List<LabelMatch> FindConcepts(PageRequest request, string typed, Element? element)
    {
        if (element is not null && element != Element.Subject)
        {
            return [];
        }

        return request.Thesaurus.Suggest(typed, request.Localizer.LanguageCode, MaxConcepts);
    }

    /// <summary>
    /// Tells whether a suggestion finds anything in that element. It may not, as words come from all elements, and
    /// people from two.
    /// </summary>
    private static async Task<bool> OccursInElementAsync(
        PageRequest request,
        BrowseService browseService,
        Suggestion suggestion,
        Element element
    )
    {
        if (Catalogues.CreateSearchForAll(browseService.Catalogues, request) is not { } search)
        {
            return false;
        }

        var query = QueryParser.Parse(ToQueryText(suggestion), request.Site.Elements, element);
        var result = await request.Search.SearchAsync(search with { Query = query }, request.Cancellation);
        return result.Total > 0;
    }

    private static Offer ToOffer(Suggestion suggestion, DisplayNames names)
    {
        var text = CleanText.Excerpt(suggestion.Heading.Text, MaxOfferLength);
        var note = suggestion.Kind is null ? "" : names.Of(suggestion.Kind);
        return new Offer(text, ToQueryText(suggestion), Languages.ToTag(suggestion.Heading.Language), note);
    }

    private static Offer ToOffer(LabelMatch match, PageRequest request)
    {
        var query = request.Thesaurus.BuildAboutQuery(match.Concept, request.Localizer.LanguageCode);
        return new Offer(match.Label.Text, query.ToString(), match.Label.Tag, request.Localizer["Concept"]);
    }

    private static string ToQueryText(Suggestion suggestion)
    {
        var text = suggestion.Heading.Text;
        if (suggestion.Kind is not { } kind)
        {
            return new Query.Phrase(null, [new SearchWord(text)]).ToString();
        }

        return new Query.Whole(kind.Elements[0], text).ToPhraseText();
    }

    /// <summary>One entry of the list, as <c>suggest.js</c> reads it.</summary>
    /// <param name="Query">What is put into the search box when the entry is chosen.</param>
    /// <param name="Lang">The language tag of the text.</param>
    /// <param name="Note">What kind of entry it is. It is empty for a plain word.</param>
    private sealed record Offer(string Text, string Query, string Lang, string Note);
}

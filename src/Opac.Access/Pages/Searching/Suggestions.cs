using Opac.Access.Http;
using Opac.Access.Pages.Holdings;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Browsing;
using Opac.Aggregation.Site.Settings;
using Opac.Aggregation.Text;

namespace Opac.Access.Pages.Searching;

/// <summary>What is offered while a term is typed.</summary>
internal static class Suggestions
{
    private const int Shown = 8, ConceptsShown = 3;

    public static async Task<IResult> ServeAsync(PageRequest visit, DisplayNames names)
    {
        var element = FormField.Find(visit["field"], visit.Site.Elements)?.Element;
        var shelves = visit.Search.BrowseServiceFor(HttpParameters.ParseTargetIds(visit.Http.Request.Query["target"]), visit.Caller);
        var kinds = HeadingKind.Browsable.Where(kind => element is null || kind.Covers(element));
        var found = await shelves.SuggestAsync(CleanText.Excerpt(visit["q"], 200), kinds, element is not { IsDate: true }, element is null ? Shown : 2 * Shown, visit.Cancellation);

        // Words come from all elements, and people from two.
        async ValueTask<bool> IsInFieldAsync(Suggestion one, CancellationToken cancellation) => element is null || (Catalogues.AllOf(shelves.Catalogues, visit) is { } all
            && (await visit.Search.SearchAsync(all with { Query = QueryParser.Parse(QueryOf(one), visit.Site.Elements, element) }, cancellation)).Total > 0);

        var concepts = element is null || element == Element.Subject ? visit.Thesaurus.Suggest(CleanText.Excerpt(visit["q"], 200), visit.Localizer.LanguageCode, ConceptsShown) : [];
        var headings = await found.ToAsyncEnumerable().Where(IsInFieldAsync).Take(Shown - concepts.Count).ToListAsync(visit.Cancellation);
        return Results.Json(
            headings.Select(one => new Offer(CleanText.Excerpt(one.Heading.Text, 100), QueryOf(one), Languages.ToTag(one.Heading.Language), one.Kind is null ? "" : names.Of(one.Kind)))
            .Concat(concepts.Select(one => new Offer(one.Label.Text, visit.Thesaurus.BuildAboutQuery(one.Concept, visit.Localizer.LanguageCode).ToString(), one.Label.Tag, visit.Localizer["Concept"]))));
    }

    private static string QueryOf(Suggestion one) =>
        one.Kind is null ? new Query.Phrase(null, [new SearchWord(one.Heading.Text)]).ToString() : new Query.Whole(one.Kind.Elements[0], one.Heading.Text).ToPhraseText();

    private sealed record Offer(string Text, string Query, string Lang, string Note);
}

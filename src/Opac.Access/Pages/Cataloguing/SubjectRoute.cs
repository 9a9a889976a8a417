using Opac.Access.Cataloguing;
using Opac.Aggregation.Text;
using Opac.Aggregation.Thesaurus;
using Opac.Aggregation.Thesaurus.Lookup;

namespace Opac.Access.Pages.Cataloguing;

/// <summary>Serves the concepts that are offered while a cataloguer types a subject.</summary>
internal static class SubjectRoute
{
    public const string Path = "/cataloguing/subjects";

    private const int MaxOffers = 8;
    private const int MaxTypedLength = 200;

    public static IResult Serve(PageRequest request, CataloguingService cataloguing)
    {
        var archive = cataloguing.GetEditor(request["target"], request.Caller).Catalogue.Definition;
        var language = LanguageTags.LanguageOf(archive.Language);
        var typed = CleanText.Excerpt(request["q"], MaxTypedLength);
        var matches = request.Thesaurus.Suggest(typed, language, MaxOffers);
        var offers = matches.Select(match => ToOffer(match, language));
        return Results.Json(offers.DistinctBy(offer => offer.Text));
    }

    // Whichever label was typed, the record gets the preferred one in its catalogue's language.
    private static Offer ToOffer(LabelMatch match, string language)
    {
        var preferred = match.Concept.PreferredLabelIn(language);
        var note = match.Label.Text == preferred.Text ? "" : match.Label.Text;
        return new Offer(preferred.Text, preferred.Tag, note);
    }

    /// <summary>One entry of the list, as <c>suggest.js</c> reads it.</summary>
    /// <param name="Lang">The language tag of the text.</param>
    /// <param name="Note">The label that was typed, if that is another.</param>
    private sealed record Offer(string Text, string Lang, string Note);
}

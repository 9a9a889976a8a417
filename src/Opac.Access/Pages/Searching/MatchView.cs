using Opac.Aggregation.Queries;
using Opac.Aggregation.Queries.Reading;

namespace Opac.Access.Pages.Searching;

/// <summary>How closely a result keeps to the typed words, and the links to other spellings and modes.</summary>
internal sealed class MatchView(PageRequest request, ResultsView results)
{
    // The link to a longer search shows only the words that it replaces.
    private const int MaxOfferLength = 60;

    public IReadOnlyList<Notice> Notices => results.Result.Notices;

    public bool IsExact => results.Input.Match == MatchMode.Exact;

    /// <summary>Whether near matches were not looked for, though the best match might have some.</summary>
    public bool LeavesOutNearMatches => results.Input.HasWords && results.Input.Request.Match == MatchMode.Forms;

    public string ExactUrl => new QueryRetyper(request.Site.Elements).ToExactSearch(results.StateAsRead).ToUrl(request);

    public string BestUrl => results.State.FromFirstPage.WithMatch(MatchMode.Best).ToUrl(request);

    /// <summary>Lists the searches that the reader may have meant.</summary>
    public IEnumerable<Offer> ListOffers()
    {
        if (results.Correction is { } correction)
        {
            yield return new Offer(JoinTerms(correction), correction.ToUrl(request));
        }

        // The corrections were searched together, so they are offered together.
        var offers = Notices.Where(notice => notice.Offer is not null);
        foreach (var group in offers.GroupBy(notice => notice.Code == NoticeCodes.Corrected ? null : notice.Offer))
        {
            yield return CreateOffer([.. group.Select(notice => notice.Offer!)]);
        }
    }

    private static string JoinTerms(SearchState state)
    {
        var furtherTerms = state.Filters.Where(filter => filter.Name == Filter.Within).Select(filter => filter.Value);
        var terms = state.Rows.Select(row => row.Term).Concat(furtherTerms);
        return string.Join(" · ", terms.Where(term => term != ""));
    }

    private Offer CreateOffer(List<Rewording> rewordings)
    {
        var reworded = results.State.Reword(rewordings);
        var text = JoinTerms(reworded);
        if (text.Length > MaxOfferLength)
        {
            text = $"… {string.Join(" … ", rewordings.Select(rewording => rewording.Replacement))} …";
        }

        return new Offer(text, reworded.ToUrl(request));
    }

    internal sealed record Offer(string Text, string Url);
}

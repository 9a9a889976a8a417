using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.AspNetCore.WebUtilities;
using Opac.Access.Auth;
using Opac.Access.Http;
using Opac.Aggregation;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Site.Accounts;
using Opac.Aggregation.Text;

namespace Opac.Access.Pages.Searching;

/// <summary>A search form and its result. Other sites' forms post here, and a search changes nothing, so it asks for no token.</summary>
[IgnoreAntiforgeryToken]
[Authorize(Policy = Policies.Readers)]
internal sealed class SearchModel(PageRequest visit, SearchHistory history) : PageModel
{
    private IAsyncEnumerator<SearchResult>? results;

    public FormView Form { get; private set; } = null!;

    public SearchInput? Input { get; private set; }

    /// <summary>A classic form sends nothing for its unticked archives, and so looks like an address that means all.</summary>
    public bool AssumesAllArchives { get; private set; }

    // Without what goes without saying.
    private SearchState Shown => Form.State with { Form = Form.IdOf(Form.Form), Targets = Form.Archives.All(Form.IsChosen) ? [] : Form.State.Targets };

    /// <summary>Gives the search an address that can be bookmarked.</summary>
    public async Task<IActionResult> OnPostAsync()
    {
        Response.Headers.Location = visit.Url("/search", withLanguage: false) + QueryString.Create(await HttpParameters.ReadAsync(Request));
        return StatusCode(StatusCodes.Status303SeeOther);
    }

    public async Task OnGetAsync()
    {
        var state = SearchState.Read(Request.Query);
        var edited = Edited(state);
        Form = new FormView(visit, edited ?? state, keepsRows: edited is not null);
        Form.HasNoArchive = Request.Query.ContainsKey("chosen") && state.Targets.Count == 0;
        AssumesAllArchives = Request.Query.ContainsKey("attr1") && state is { Targets: [], Form: "" } && Form.Archives.Count > 1 && !Form.IsAdvanced;
        if (edited is not null || (state.IsBlank && state.Rows.Count == 0))
        {
            return;
        }

        try
        {
            Input = Form.HasNoArchive || Form.Archives.Count == 0
                ? throw new RequestException(Form.Archives.Count == 0 ? LocalizableText.Of("There is no archive to search yet.") : LocalizableText.Of("Tick at least one archive to search."))
                : new SearchInput(state, visit);
            var facetSize = (state.More == "" ? ResultsView.ShortFacet : ResultsView.LongFacet) + 1;
            var request = Input.Request with { FacetSize = facetSize, IsRepeat = ComesFromSameSearch(state) };
            Response.RegisterForDisposeAsync(results = visit.Search.WatchAsync(request, visit.Cancellation).GetAsyncEnumerator());
            await results.MoveNextAsync();

            if (visit.HasSession && Input.Request.Offset == 0)
            {
                var search = Shown.Restarted with { Sort = "", Size = "" };
                history.Add(visit.Caller.User!, QueryString.Create(search.Parameters().Select(one => KeyValuePair.Create(one.Name, one.Value))).ToString());
            }

            // A proxy must pass on the first results while later ones are awaited.
            Response.Headers["X-Accel-Buffering"] = "no";
        }
        catch (OpacException fault)
        {
            (Form.Fault, Input) = (fault, null);
            Response.StatusCode = state.IsBlank || Form.HasNoArchive ? StatusCodes.Status200OK : StatusCodes.Status400BadRequest;
        }
    }

    /// <summary>The result, again each time that more archives have answered.</summary>
    public async IAsyncEnumerable<ResultsView> ShowingsAsync()
    {
        var state = Shown;
        for (var number = 1; Input is not null && (number == 1 || await results!.MoveNextAsync()); number++)
        {
            var correction = results!.Current.Total == 0 ? await DidYouMean.CorrectAsync(visit, state, Input) : null;
            yield return new ResultsView(visit, state, Input, results.Current, number) { Correction = correction };
        }
    }

    // As after choosing another order or language.
    private bool ComesFromSameSearch(SearchState state)
    {
        string Key(SearchState one) => (one.Restarted with { Sort = "", Size = "", Targets = [], Form = "" }).Url(visit);
        return Request.GetTypedHeaders().Referer is { IsAbsoluteUri: true } earlier && Key(SearchState.Read(new QueryCollection(QueryHelpers.ParseQuery(earlier.Query)))) == Key(state);
    }

    // Without JavaScript, the buttons that add and remove rows submit the form.
    private SearchState? Edited(SearchState state) => Request.Query.ContainsKey("add") ? state with { Rows = [.. state.Rows, new FormRow()] }
        : int.TryParse(visit["remove"], out var number) ? state with { Rows = [.. state.Rows.Where((_, index) => index + 1 != number)] } : null;
}

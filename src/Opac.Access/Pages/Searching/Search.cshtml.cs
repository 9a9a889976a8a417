using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.AspNetCore.WebUtilities;
using Opac.Access.Auth;
using Opac.Access.Http;
using Opac.Aggregation;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Sharing;
using Opac.Aggregation.Site.Accounts;
using Opac.Aggregation.Text;

namespace Opac.Access.Pages.Searching;

/// <summary>A search form and its result.</summary>
/// <remarks>Other sites' forms post here, and a search changes nothing, so it asks for no anti-forgery token.</remarks>
[IgnoreAntiforgeryToken]
[Authorize(Policy = Policies.Readers)]
internal sealed class SearchModel(PageRequest pageRequest, SearchHistory history) : PageModel
{
    // Once the search has started, this stands at the latest result.
    private IAsyncEnumerator<SearchResult>? results;
    private WiderSearches? widerSearches;

    public FormView Form { get; private set; } = null!;

    /// <summary>The search that is running, or null if the page shows only its form.</summary>
    public SearchInput? Input { get; private set; }

    /// <summary>What the form's rows and dates were taken to mean, or null if no search is running.</summary>
    public Query? UnderstoodQuery => Input?.FormQueryIn(results!.Current);

    /// <summary>
    /// Whether the page has to say that it searches all archives. A classic form sends nothing for its unticked
    /// archives, and so looks like an address that means all.
    /// </summary>
    public bool AssumesAllArchives { get; private set; }

    /// <summary>The search as links give it, which name neither the first form nor a choice of all archives.</summary>
    private SearchState CanonicalState =>
        Form.State with
        {
            Form = Form.AddressIdOf(Form.Form),
            Targets = Form.Archives.All(Form.IsChosen) ? [] : Form.State.Targets,
        };

    /// <summary>Gives a posted search an address that can be bookmarked.</summary>
    public async Task<IActionResult> OnPostAsync()
    {
        var parameters = await HttpParameters.ReadAsync(Request);
        Response.Headers.Location = pageRequest.Url("/search", withLanguage: false) + QueryString.Create(parameters);
        return StatusCode(StatusCodes.Status303SeeOther);
    }

    public async Task OnGetAsync()
    {
        var state = SearchState.FromParameters(Request.Query);
        var editedState = ApplyRowButton(state);
        Form = new FormView(pageRequest, editedState ?? state, keepsRows: editedState is not null)
        {
            HasNoArchive = Request.Query.ContainsKey("chosen") && state.Targets.Count == 0,
        };

        var isClassicForm = Request.Query.ContainsKey("attr1") && state.Form == "" && !Form.IsAdvanced;
        AssumesAllArchives = isClassicForm && state.Targets.Count == 0 && Form.Archives.Count > 1;

        var isUnsentForm = state.IsBlank && state.Rows.Count == 0;
        if (editedState is not null || isUnsentForm)
        {
            return;
        }

        try
        {
            Input = await StartSearchAsync(state);
            Form.HasResult = true;
        }
        catch (BusyException exception)
        {
            Form.Error = exception;
            ExceptionStatus.Apply(Response, exception);
        }
        catch (OpacException exception)
        {
            Form.Error = exception;
            var isMerelyIncomplete = state.IsBlank || Form.HasNoArchive;
            Response.StatusCode = isMerelyIncomplete ? StatusCodes.Status200OK : StatusCodes.Status400BadRequest;
        }
    }

    /// <summary>Makes the title of the page from what was searched for, or else from the collection or form.</summary>
    public string BuildTitle(DisplayNames names)
    {
        var terms = string.Join(" ", Form.State.Rows.Select(row => row.Term)).Trim();
        var filters = new FilterDescriber(pageRequest.Localizer, names).Summarise(Form.State.Filters);
        var text = string.Join(" · ", filters.Prepend(terms).Where(part => part != ""));
        if (text != "")
        {
            return CleanText.Excerpt(text);
        }

        return Form.Collection is { } collection ? pageRequest.Localize(collection.Name) : names.Of(Form.Form);
    }

    /// <summary>Yields the result, and again each time that more archives have answered.</summary>
    public async IAsyncEnumerable<ResultsView> WatchResultsAsync()
    {
        if (Input is null || results is null || widerSearches is null)
        {
            yield break;
        }

        var state = CanonicalState;
        for (var number = 1; ; number++)
        {
            var result = results.Current;
            var needsCorrection = result.Total == 0 && Input.Request.Match != MatchMode.Best;
            var correction = needsCorrection ? await DidYouMean.CorrectAsync(pageRequest, state, Input) : null;
            var showing = new ResultsView(pageRequest, state, Input, result, number)
            {
                Wider = widerSearches,
                Correction = correction,
            };
            yield return showing;

            if (showing.IsLast)
            {
                yield break;
            }

            // The hits never wait for the counts of what could be added to them.
            if (result.IsPending)
            {
                await results.MoveNextAsync();
            }
            else
            {
                await widerSearches.FinishAsync();
            }
        }
    }

    /// <summary>
    /// Adds or removes a row if its button was pressed, and otherwise returns null. Without JavaScript, those buttons
    /// submit the form.
    /// </summary>
    private SearchState? ApplyRowButton(SearchState state)
    {
        if (Request.Query.ContainsKey("add"))
        {
            return state with { Rows = [.. state.Rows, new FormRow()] };
        }

        if (int.TryParse(pageRequest["remove"], out var rowNumber))
        {
            return state with { Rows = [.. state.Rows.Where((_, index) => index + 1 != rowNumber)] };
        }

        return null;
    }

    /// <summary>
    /// Starts the search and waits for its first result, so that an error is known before the page is sent.
    /// </summary>
    private async Task<SearchInput> StartSearchAsync(SearchState state)
    {
        RequireArchives();
        var input = SearchInput.Parse(state, pageRequest);

        // One heading more than is shown tells whether a facet has more.
        var shownHeadings = state.LongFacet == "" ? ResultsView.ShortFacetSize : ResultsView.LongFacetSize;
        var search = input.Request with { FacetSize = shownHeadings + 1, IsRepeat = ComesFromSameSearch(state) };
        results = pageRequest.Search.WatchAsync(search, pageRequest.Cancellation).GetAsyncEnumerator();
        Response.RegisterForDisposeAsync(results);

        var wider = new WiderSearches(pageRequest, Form, input, search.FacetSize);
        Response.RegisterForDisposeAsync(wider);
        await Task.WhenAll(results.MoveNextAsync().AsTask(), wider.StartAsync());
        widerSearches = wider;

        if (pageRequest.HasSession && search.Offset == 0)
        {
            history.Add(pageRequest.Caller.User!, CanonicalState.WithoutListOptions.ToQueryString());
        }

        // A proxy must pass on the first results while later ones are awaited.
        Response.Headers["X-Accel-Buffering"] = "no";
        return input;
    }

    private void RequireArchives()
    {
        if (Form.Archives.Count == 0)
        {
            throw new RequestException(LocalizableText.Of("There is no archive to search yet."));
        }

        if (Form.HasNoArchive)
        {
            throw new RequestException(LocalizableText.Of("Tick at least one archive to search."));
        }
    }

    /// <summary>
    /// Tells whether the page before showed the same search, as when another order or language is chosen, or one
    /// of its records.
    /// </summary>
    private bool ComesFromSameSearch(SearchState state)
    {
        if (Request.GetTypedHeaders().Referer is not { IsAbsoluteUri: true } referrer)
        {
            return false;
        }

        var hit = HitContext.ReadOrNull(new QueryCollection(QueryHelpers.ParseQuery(referrer.Query)));
        var previousState = SearchState.FromQueryString(hit?.Search ?? referrer.Query);
        return ToComparableUrl(previousState) == ToComparableUrl(state);
    }

    private string ToComparableUrl(SearchState state) =>
        (state.WithoutListOptions with { Targets = [], Form = "", Loosen = "" }).ToUrl(pageRequest);
}

using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Opac.Access.Auth;
using Opac.Access.Export;
using Opac.Access.Pages.Searching;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Site.Accounts;
using Opac.Aggregation.Site.Settings;
using Opac.Aggregation.Text;

namespace Opac.Access.Pages.Account;

/// <summary>Lists a user's latest searches, and lets them remove one or all.</summary>
[Authorize(Policy = Policies.Users)]
internal sealed class HistoryModel(PageRequest request, SearchHistory history, DisplayNames names) : FormPage(request)
{
    private const int MaxSummaryLength = 200;

    public List<HistoryLine> ListLines() => [.. history.ListFor(CurrentUser).Select(CreateLine)];

    /// <summary>Removes one search. Its button posts the search's address in place of <c>do</c>.</summary>
    public IActionResult OnPost()
    {
        history.Forget(CurrentUser, this["address"]);
        return Reload();
    }

    public IActionResult OnPostClear()
    {
        history.Forget(CurrentUser, address: null);
        return Reload();
    }

    private HistoryLine CreateLine(PastSearch search)
    {
        var state = SearchState.FromQueryString(search.Address);
        var summary = CleanText.Excerpt(Summarise(state), MaxSummaryLength);
        List<string> facts = [LocalDates.Format(search.SearchedAt, T), .. ListScopeNames(state)];
        if (state.Match == MatchModes.NameOf(MatchMode.Exact))
        {
            facts.Add(T["Exact search"]);
        }

        return new HistoryLine(search.Address, state.ToUrl(PageRequest), summary, facts);
    }

    private string Summarise(SearchState state)
    {
        var parts = state.Rows.Select(DescribeRow).ToList();
        if (state.From != "" || state.To != "")
        {
            parts.Add($"{state.From}–{state.To}");
        }

        parts.AddRange(new FilterDescriber(T, names).Summarise(state.Filters));
        parts.RemoveAll(part => part == "");
        return parts.Count == 0 ? T["every record"] : string.Join(" · ", parts);
    }

    private string DescribeRow(FormRow row)
    {
        var operatorPrefix = row.Operator switch
        {
            "or" => T["or"] + " ",
            "not" => T["but not"] + " ",
            _ => "",
        };
        var element = FormField.Find(row.Field, PageRequest.Site.Elements)?.Element;
        var elementPrefix = element is null ? "" : T["{0}:", names.Of(element)] + " ";
        return operatorPrefix + elementPrefix + row.Term;
    }

    // A collection or an archive that the user may no longer search is not named.
    private IEnumerable<string> ListScopeNames(SearchState state)
    {
        foreach (var collection in PageRequest.Search.CollectionsFor(PageRequest.Caller))
        {
            if (collection.Id == state.Collection)
            {
                yield return PageRequest.Localize(collection.Name);
            }
        }

        foreach (var archive in PageRequest.Archives)
        {
            if (state.Targets.Contains(archive.Id))
            {
                yield return PageRequest.Localize(archive.Name);
            }
        }
    }
}

using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.WebUtilities;
using NodaTime;
using Opac.Access.Auth;
using Opac.Access.Pages.Searching;
using Opac.Aggregation.Site.Accounts;

namespace Opac.Access.Pages.Account;

[Authorize(Policy = Policies.Users)]
internal sealed class HistoryModel(PageRequest visit, SearchHistory history) : FormPage(visit)
{
    public IEnumerable<(string Address, SearchState State, Instant At)> Searches =>
        history.ListFor(Me).Select(search => (search.Address, SearchState.Read(new QueryCollection(QueryHelpers.ParseQuery(search.Address))), search.SearchedAt));

    protected override IActionResult? Act(string button)
    {
        history.Forget(Me, button == "clear" ? null : this["address"]);
        return Done(null);
    }
}

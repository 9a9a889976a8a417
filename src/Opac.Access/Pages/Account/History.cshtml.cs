using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.WebUtilities;
using NodaTime;
using Opac.Access.Auth;
using Opac.Access.Pages.Searching;

namespace Opac.Access.Pages.Account;

[OpenTo(Audience.Users)]
internal sealed class HistoryModel(PageRequest visit) : FormPage(visit)
{
    public IEnumerable<(string Address, SearchState State, Instant At)> Searches =>
        Store.History.Of(Me).Select(search => (search.Address, SearchState.Read(new QueryCollection(QueryHelpers.ParseQuery(search.Address))), search.At));

    protected override IActionResult? Act(string button)
    {
        Store.History.Forget(Me, button == "clear" ? null : this["address"]);
        return Done(null);
    }
}

using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Opac.Access.Auth;
using Opac.Aggregation.Site.Accounts;

namespace Opac.Access.Pages.Account;

[Authorize(Policy = Policies.Users)]
internal sealed class ListModel(PageRequest visit, SavedListStore lists) : FormPage(visit)
{
    public SavedList List => field ??= lists.Get((string)RouteData.Values["id"]!, PageRequest.Caller);

    protected override IActionResult? Act(string button)
    {
        switch (button)
        {
            case "rename":
                lists.Rename(List, this["name"]);
                return Done(T["Saved."]);
            case "delete":
                RequireCertainty();
                lists.Delete(List);
                return Done(T["{0} is deleted.", List.Name], PageRequest.Url("/account/lists"));
            default:
                lists.RemoveRecord(List, NumberOf(this["record"]));
                return Done(null);
        }
    }
}

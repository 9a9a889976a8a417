using Microsoft.AspNetCore.Mvc;
using Opac.Access.Auth;
using Opac.Aggregation.Site.Accounts;

namespace Opac.Access.Pages.Account;

[OpenTo(Audience.Users)]
internal sealed class ListModel(PageRequest visit) : FormPage(visit)
{
    public SavedList List => field ??= Store.Lists.Named((string)RouteData.Values["id"]!, PageRequest.Caller);

    protected override IActionResult? Act(string button)
    {
        switch (button)
        {
            case "rename":
                Store.Lists.Rename(List, this["name"]);
                return Done(T["Saved."]);
            case "delete":
                RequireCertainty();
                Store.Lists.Delete(List);
                return Done(T["{0} is deleted.", List.Name], PageRequest.Url("/account/lists"));
            default:
                Store.Lists.Remove(List, NumberOf(this["record"]));
                return Done(null);
        }
    }
}

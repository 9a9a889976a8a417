using Microsoft.AspNetCore.Authorization;
using Opac.Access.Auth;

namespace Opac.Access.Pages.Admin;

/// <summary>Every page of the console derives from this, which limits it to administrators.</summary>
[Authorize(Policy = Policies.Administrators)]
internal abstract class ConsolePage(PageRequest visit) : FormPage(visit)
{
    public string UrlOfFile(string name) => PageRequest.Url("/admin/files/edit", ("name", name));
}

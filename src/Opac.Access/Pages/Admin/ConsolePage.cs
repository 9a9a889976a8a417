using Opac.Access.Auth;

namespace Opac.Access.Pages.Admin;

/// <summary>Every page of the console derives from this, which limits it to administrators.</summary>
[OpenTo(Audience.Administrators)]
internal abstract class ConsolePage(PageRequest visit) : FormPage(visit)
{
    public string UrlOfFile(string name) => PageRequest.Url("/admin/files/edit", ("name", name));
}

using Microsoft.AspNetCore.Authorization;
using Opac.Access.Auth;
using Opac.Import.Uploads;

namespace Opac.Access.Pages.Admin;

/// <summary>The base of every page of the console, which limits those pages to administrators.</summary>
[Authorize(Policy = Policies.Administrators)]
internal abstract class ConsolePage(PageRequest request) : FormPage(request)
{
    /// <summary>Returns the URL of the editor for one of the configuration's files.</summary>
    public string UrlOfFile(string name) => PageRequest.Url("/admin/files/edit", ("name", name));

    public string UrlOfUpload(Upload upload) => PageRequest.Url("/admin/imports/" + upload.Id);
}

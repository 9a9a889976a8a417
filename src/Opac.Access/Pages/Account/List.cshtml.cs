using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Opac.Access.Auth;
using Opac.Access.Export;
using Opac.Aggregation.Site.Accounts;

namespace Opac.Access.Pages.Account;

/// <summary>Shows the records of one saved list, and lets its owner export, change or delete it.</summary>
[Authorize(Policy = Policies.Users)]
internal sealed class ListModel(PageRequest request, SavedListStore lists) : FormPage(request)
{
    public SavedList List => field ??= lists.Get(RouteId, PageRequest.Caller);

    /// <summary>The list's name, or the one that was typed if renaming has failed.</summary>
    public string NameInForm => PressedButton == "rename" ? this["name"] : List.Name;

    public List<SavedRecord> ListRecords() => lists.ListRecords(List, PageRequest.Search, PageRequest.Caller);

    public string UrlOfExport(ExportFormat format) =>
        PageRequest.Url("/export", ("list", $"{List.Id}"), ("format", format.Name));

    /// <summary>Removes one record. Its button posts the record's id in place of <c>do</c>.</summary>
    public IActionResult OnPost()
    {
        lists.RemoveRecord(List, ParseNumberOrZero(this["record"]));
        return Reload();
    }

    public IActionResult OnPostRename()
    {
        lists.Rename(List, this["name"]);
        return Reload(T["Saved."]);
    }

    public IActionResult OnPostDelete()
    {
        RequireConfirmation();
        lists.Delete(List);
        return RedirectTo(PageRequest.Url("/account/lists"), T["{0} is deleted.", List.Name]);
    }
}

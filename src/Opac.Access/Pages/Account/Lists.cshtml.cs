using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Opac.Access.Auth;
using Opac.Access.Http;
using Opac.Aggregation;
using Opac.Aggregation.Searching;
using Opac.Aggregation.Site.Accounts;

namespace Opac.Access.Pages.Account;

/// <summary>Shows a user's saved lists. When records are posted to it, it asks which list they go into.</summary>
[Authorize(Policy = Policies.Users)]
internal sealed class ListsModel(PageRequest request, SavedListStore lists) : FormPage(request)
{
    public List<SavedList> Lists => field ??= lists.ListFor(CurrentUser);

    /// <summary>The posted records, each in the form that <see cref="RecordPick"/> parses.</summary>
    public string[] Picks => field ??= IsPosted ? [.. Request.Form["pick"].OfType<string>().Distinct()] : [];

    public int CountRecords(SavedList list) => lists.ListRecords(list, PageRequest.Search, PageRequest.Caller).Count;

    public string UrlOfList(SavedList list) => PageRequest.Url($"/account/lists/{list.Id}");

    /// <summary>Takes the records that were ticked on another page, and shows the choice of a list.</summary>
    public void OnPost() => RequirePicks();

    public async Task<IActionResult> OnPostAddAsync()
    {
        RequirePicks();
        var selection = new SelectedRecords(PageRequest.Search, Picks.Select(RecordPick.Parse), PageRequest.Caller);
        var records = await selection.ReadAsync(PageRequest.Cancellation).ToListAsync();

        var newName = this["name"].Trim();
        var list = lists.Add(CurrentUser, newName == "" ? this["list"] : newName, records);

        var notice = T["{0} record is saved.|{0} records are saved.", records.Count];
        var missedCount = Picks.Length - records.Count;
        if (missedCount > 0)
        {
            var warning = T[
                "{0} could not be fetched from its archive.|{0} could not be fetched from their archives.",
                missedCount
            ];
            notice += " " + warning;
        }

        return RedirectTo(UrlOfList(list), notice);
    }

    private void RequirePicks()
    {
        if (Picks.Length == 0)
        {
            throw new RequestException(RecordPick.NoneTicked);
        }
    }
}

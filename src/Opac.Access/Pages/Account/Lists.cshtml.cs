using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Opac.Access.Auth;
using Opac.Access.Http;
using Opac.Aggregation;
using Opac.Aggregation.Searching;
using Opac.Aggregation.Site.Accounts;

namespace Opac.Access.Pages.Account;

/// <summary>A user's lists; with records posted to it, the choice of a list for them.</summary>
[Authorize(Policy = Policies.Users)]
internal sealed class ListsModel(PageRequest visit, SavedListStore lists) : FormPage(visit)
{
    public string[] Picks => IsPosted ? [.. Request.Form["pick"].OfType<string>().Distinct()] : [];

    protected override async Task<IActionResult?> ActAsync(string button)
    {
        if (Picks.Length == 0)
        {
            throw new RequestException(RecordPick.NoneTicked);
        }

        if (button != "add")
        {
            return null;
        }

        var records = await new SelectedRecords(PageRequest.Search, Picks.Select(RecordPick.Parse), PageRequest.Caller).ReadAsync(PageRequest.Cancellation).ToListAsync();
        var list = lists.Add(Me, this["name"].Trim() is { Length: > 0 } name ? name : this["list"], records);
        var missed = records.Count < Picks.Length ? " " + T["{0} could not be fetched from its archive.|{0} could not be fetched from their archives.", Picks.Length - records.Count] : "";
        return Done(T["{0} record is saved.|{0} records are saved.", records.Count] + missed, PageRequest.Url($"/account/lists/{list.Id}"));
    }
}

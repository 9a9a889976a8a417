using Microsoft.AspNetCore.Authorization;
using Opac.Access.Alerts;
using Opac.Access.Auth;
using Opac.Aggregation.Site.Alerts;
using Opac.Aggregation.Text;

namespace Opac.Access.Pages.Alerts;

/// <summary>Shows what a user's profiles have found: all of it, one profile's matches or one digest's.</summary>
[Authorize(Policy = Policies.Users)]
internal sealed class InboxModel(PageRequest request, AlertProfileService profiles, AlertStore alerts)
    : FormPage(request)
{
    public const int PageSize = Outbox.MaxListed;

    private const int MaxPageNumber = 1_000_000;

    /// <summary>The number of the page that is shown, counted from 1.</summary>
    public int PageNumber => (int)Math.Clamp(ParseNumberOrZero(PageRequest["page"]), 1, MaxPageNumber);

    /// <summary>The profile whose matches are shown, or null for those of all profiles.</summary>
    public AlertProfile? Profile { get; private set; }

    public void OnGet()
    {
        if (PageRequest["profile"] != "")
        {
            Profile = profiles.Get(PageRequest["profile"]);
        }
    }

    public InboxPage ReadPage()
    {
        var offset = (PageNumber - 1) * PageSize;
        var digest = PageRequest["digest"] == "" ? null : PageRequest["digest"];
        return alerts.Inbox.Read(PageRequest.Search, PageRequest.Caller, offset, PageSize, digest, Profile?.Id);
    }

    /// <summary>Lists the warnings about the profiles whose matches are shown.</summary>
    public List<LocalizableText> ListWarnings()
    {
        var shownProfiles = Profile is null ? profiles.All : [Profile];
        return profiles.GetWarnings(shownProfiles);
    }

    public bool HasNextPage(InboxPage inbox) => (long)PageNumber * PageSize < inbox.Total;

    public string UrlOfPage(int number) =>
        PageRequest.Url(
            DigestMail.InboxPath,
            ("digest", PageRequest["digest"]),
            ("profile", PageRequest["profile"]),
            ("page", $"{number}")
        );
}

using Microsoft.AspNetCore.Authorization;
using Opac.Access.Alerts;
using Opac.Access.Auth;
using Opac.Aggregation.Site.Alerts;
using Opac.Aggregation.Text;

namespace Opac.Access.Pages.Alerts;

/// <summary>What a user's profiles have found: all of it, one profile's or one digest's.</summary>
[Authorize(Policy = Policies.Users)]
internal sealed class InboxModel(PageRequest visit, AlertProfileService desk, AlertStore alerts) : FormPage(visit)
{
    public int Number => (int)Math.Clamp(NumberOf(PageRequest["page"]), 1, 1_000_000);

    public AlertProfile? Profile { get; private set; }

    public (long Total, List<Notification> Page) Shown =>
        alerts.Inbox.Read(PageRequest.Search, PageRequest.Caller, (Number - 1) * Outbox.MaxListed, Outbox.MaxListed, PageRequest["digest"] == "" ? null : PageRequest["digest"], Profile?.Id);

    public List<LocalizableText> Troubles => [.. (Profile is null ? desk.All : [Profile]).SelectMany(desk.GetWarnings)];

    public void OnGet() => Profile = PageRequest["profile"] == "" ? null : desk.Get(PageRequest["profile"]);

    public string UrlOfPage(int number) => PageRequest.Url(DigestMail.InboxPath, ("digest", PageRequest["digest"]), ("profile", PageRequest["profile"]), ("page", $"{number}"));
}

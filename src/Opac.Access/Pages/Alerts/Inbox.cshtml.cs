using Opac.Access.Alerts;
using Opac.Access.Hosting;
using Opac.Aggregation.Alerts;
using Opac.Aggregation.Translation;

namespace Opac.Access.Pages.Alerts;

/// <summary>What a user's profiles have found: all of it, one profile's or one digest's.</summary>
[OpenTo(Audience.Users)]
internal sealed class InboxModel(Visit visit, ProfileDesk desk) : FormPage(visit)
{
    public int Number => (int)Math.Clamp(NumberOf(Visit["page"]), 1, 1_000_000);

    public AlertProfile? Profile { get; private set; }

    public (long Total, List<Notification> Page) Shown =>
        Store.Alerts.Inbox.Read(Visit.Search, Visit.Caller, (Number - 1) * Outbox.MostListed, Outbox.MostListed, Visit["digest"] == "" ? null : Visit["digest"], Profile?.Id);

    public List<Wording> Troubles => [.. (Profile is null ? desk.All : [Profile]).SelectMany(desk.TroublesOf)];

    public void OnGet() => Profile = Visit["profile"] == "" ? null : desk.Named(Visit["profile"]);

    public string UrlOfPage(int number) => Visit.Url(DigestMail.InboxPath, ("digest", Visit["digest"]), ("profile", Visit["profile"]), ("page", $"{number}"));
}

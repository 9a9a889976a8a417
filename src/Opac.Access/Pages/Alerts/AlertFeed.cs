using System.Xml.Linq;
using NodaTime.Text;
using Opac.Access.Alerts;
using Opac.Access.Http;
using Opac.Aggregation.Site.Accounts;
using Opac.Aggregation.Site.Alerts;

namespace Opac.Access.Pages.Alerts;

/// <summary>A user's latest matches as Atom. Feed readers cannot sign in, so a secret in the address stands for the user.</summary>
internal static class AlertFeed
{
    public const string Path = "/alerts/feed";

    private const int MostEntries = 200;

    private static readonly XNamespace Atom = "http://www.w3.org/2005/Atom";

    public static IResult Serve(PageRequest visit, AlertStore alerts)
    {
        if (alerts.Subscriptions.FindByFeedSecret(visit["token"]) is not { } subscription || alerts.FindOwner(subscription.UserId) is not { } owner)
        {
            return Results.NotFound();
        }

        var (T, latest) = (subscription.GetLocalizer(visit.Site), alerts.Inbox.Read(visit.Search, owner, 0, MostEntries).Page);
        string Address(string path) => visit.Absolute(visit.Url(path, withLanguage: false));
        XElement Link(string relation, string path) => new(Atom + "link", new XAttribute("rel", relation), new XAttribute("href", Address(path)));
        static XElement Text(string name, string text) => new(Atom + name, text);
        visit.Http.Response.Headers.CacheControl = "private, no-store";
        return XmlAnswer.Create(
            new XElement(
                Atom + "feed",
                new XAttribute(XNamespace.Xml + "lang", T.LanguageTag),
                Text("id", Address($"{DigestMail.InboxPath}#{subscription.UserId}")),
                Text("title", $"{T["Alerts"]} – {visit.Site.Name.In(T.LanguageCode)}"),
                Text("updated", InstantPattern.General.Format(latest.FirstOrDefault()?.FoundAt ?? owner.User!.CreatedAt)),
                new XElement(Atom + "author", Text("name", visit.Site.Name.In(T.LanguageCode))),
                Link("self", $"{Path}?token={subscription.FeedSecret}"),
                Link("alternate", DigestMail.InboxPath),
                from one in latest
                let lines = NoticeLines.Of(one.Found, one.Profiles, T)
                select new XElement(
                    Atom + "entry",
                    Text("id", Address(lines.Path)), Text("title", lines.Title), Text("updated", InstantPattern.General.Format(one.FoundAt)), Link("alternate", lines.Path),
                    Text("summary", $"{lines.Facts}\n{lines.Description}".Trim()), one.Profiles.Select(name => new XElement(Atom + "category", new XAttribute("term", name))))),
            "application/atom+xml");
    }
}

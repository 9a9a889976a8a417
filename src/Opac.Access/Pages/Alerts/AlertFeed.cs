using System.Xml.Linq;
using NodaTime;
using NodaTime.Text;
using Opac.Access.Alerts;
using Opac.Access.Http;
using Opac.Aggregation.Site.Accounts;
using Opac.Aggregation.Site.Alerts;
using Opac.Aggregation.Text;

namespace Opac.Access.Pages.Alerts;

/// <summary>
/// Serves a user's latest matches as an Atom feed. Feed readers cannot sign in, so a secret in the URL stands for the
/// user.
/// </summary>
internal sealed class AlertFeed
{
    public const string Path = "/alerts/feed";

    private const int MaxEntries = 200;

    private static readonly XNamespace Atom = "http://www.w3.org/2005/Atom";

    private readonly PageRequest request;
    private readonly Subscription subscription;
    private readonly Localizer localizer;

    private AlertFeed(PageRequest request, Subscription subscription)
    {
        this.request = request;
        this.subscription = subscription;
        localizer = subscription.GetLocalizer(request.Site);
    }

    /// <summary>Returns the path of a user's feed, with its secret.</summary>
    public static string PathOf(Subscription subscription) => $"{Path}?token={subscription.FeedSecret}";

    public static IResult Serve(PageRequest request, AlertStore alerts)
    {
        var subscription = alerts.Subscriptions.FindByFeedSecret(request["token"]);
        if (subscription is null || alerts.FindOwner(subscription.UserId) is not { } owner)
        {
            return Results.NotFound();
        }

        var latest = alerts.Inbox.Read(request.Search, owner, offset: 0, MaxEntries).Notifications;
        var updatedAt = latest.FirstOrDefault()?.FoundAt ?? owner.User!.CreatedAt;
        var feed = new AlertFeed(request, subscription).CreateFeed(latest, updatedAt);

        request.Http.Response.Headers.CacheControl = "private, no-store";
        return XmlAnswer.Create(feed, "application/atom+xml");
    }

    private XElement CreateFeed(List<Notification> notifications, Instant updatedAt)
    {
        var siteName = request.Site.Name.In(localizer.LanguageCode);
        return new XElement(
            Atom + "feed",
            new XAttribute(XNamespace.Xml + "lang", localizer.LanguageTag),
            new XElement(Atom + "id", ToAbsoluteUrl($"{DigestMail.InboxPath}#{subscription.UserId}")),
            new XElement(Atom + "title", $"{localizer["Alerts"]} – {siteName}"),
            new XElement(Atom + "updated", InstantPattern.General.Format(updatedAt)),
            new XElement(Atom + "author", new XElement(Atom + "name", siteName)),
            CreateLink("self", PathOf(subscription)),
            CreateLink("alternate", DigestMail.InboxPath),
            notifications.Select(CreateEntry)
        );
    }

    private XElement CreateEntry(Notification notification)
    {
        var lines = NoticeLines.Of(notification.Found, notification.Profiles, localizer);
        return new XElement(
            Atom + "entry",
            new XElement(Atom + "id", ToAbsoluteUrl(lines.Path)),
            new XElement(Atom + "title", lines.Title),
            new XElement(Atom + "updated", InstantPattern.General.Format(notification.FoundAt)),
            CreateLink("alternate", lines.Path),
            new XElement(Atom + "summary", $"{lines.Facts}\n{lines.Description}".Trim()),
            notification.Profiles.Select(name => new XElement(Atom + "category", new XAttribute("term", name)))
        );
    }

    private XElement CreateLink(string relation, string path) =>
        new(Atom + "link", new XAttribute("rel", relation), new XAttribute("href", ToAbsoluteUrl(path)));

    private string ToAbsoluteUrl(string path) => request.ToAbsoluteUrl(request.Url(path, withLanguage: false));
}

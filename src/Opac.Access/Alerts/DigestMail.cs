using System.Text;
using System.Xml.Linq;
using MimeKit;
using Opac.Access.Http;
using Opac.Aggregation.Site.Alerts;
using Opac.Aggregation.Site.Mail;
using Opac.Aggregation.Site.Settings;
using Opac.Aggregation.Text;
using Opac.Targets.Formats;

namespace Opac.Access.Alerts;

/// <summary>A digest as a message: in HTML and plain text, or as XML.</summary>
internal sealed class DigestMail(Digest digest, SiteSettings site, Mailer mailer)
{
    public const string InboxPath = "/account/inbox", SettingsPath = "/account/alerts", UnsubscribePath = "/alerts/unsubscribe";

    private static readonly XNamespace Own = "urn:opac:digest:1";

    private Localizer T { get; } = digest.Subscription.TextsIn(site);

    private string Heading => T["{0} new record for your alerts|{0} new records for your alerts", digest.Total];

    private string Unsubscribe => Link($"{UnsubscribePath}?token={digest.Subscription.UnsubscribeSecret}");

    private string Rest => Link($"{InboxPath}?digest={Uri.EscapeDataString(digest.Id)}");

    private IEnumerable<(NoticeLines Lines, Notification Notification)> Records => digest.Listed.Select(one => (NoticeLines.Of(one.Found, one.Profiles, T), one));

    private IEnumerable<(string Text, string Address)> Closing =>
    [
        .. digest.Total > digest.Listed.Count ? [(T["See the {0} further record|See the {0} further records", digest.Total - digest.Listed.Count], Rest + "&page=2")]
        : Array.Empty<(string, string)>(),
        (T["Change your alerts"], Link(SettingsPath)), (T["Stop these mails"], Unsubscribe),
    ];

    public MimeMessage Message()
    {
        var isXml = digest.Subscription.Format == DigestFormat.Xml;
        var body = new BodyBuilder { TextBody = Text(withRecords: !isXml), HtmlBody = isXml ? null : "<!DOCTYPE html>\n" + Html() };
        if (isXml)
        {
            body.Attachments.Add("digest.xml", Encoding.UTF8.GetBytes(Xml().ToString()), new ContentType("application", "xml"));
        }

        var message = new MimeMessage
        {
            Subject = CleanText.Excerpt($"{Heading} – {site.Name.In(T.Code)}", 200),
            Date = digest.CreatedAt.InZone(digest.Subscription.TimeZone).ToDateTimeOffset(),
            Body = body.ToMessageBody(),
        };
        message.Headers.Add(HeaderId.ContentLanguage, T.Tag);
        // Set as bytes, since folding or encoding would break the address.
        message.Headers.Add(HeaderId.ListUnsubscribe, "");
        message.Headers[^1].SetRawValue(Encoding.ASCII.GetBytes($" <{new UriBuilder(Unsubscribe) { Host = new Uri(Unsubscribe).IdnHost }.Uri.AbsoluteUri}>\r\n"));
        message.Headers.Add("List-Unsubscribe-Post", "List-Unsubscribe=One-Click");
        return message;
    }

    private static XElement? Paragraph(string text, string style, string? language = null) =>
        text == "" ? null : new XElement("p", new XAttribute("style", "margin:4px 0;" + style), language is null ? null : new XAttribute("lang", language), text);

    private static XElement Anchor(string text, string address) => new("a", new XAttribute("href", address), text);

    private string Link(string path) => mailer.Link(HttpParameters.Add(path, "ui", T.Tag));

    private string Text(bool withRecords) => string.Join("\n\n", [
        Heading,
        .. digest.Troubles.Select(trouble => T[trouble]),
        .. (withRecords ? Records : []).Select(one => one.Lines)
        .Select(one => string.Join('\n', new[] { one.Title, one.Facts, one.Description, one.Profiles, Link(one.Path) }.Where(line => line != ""))),
        .. Closing.Select(link => $"{link.Text}\n{link.Address}"),
    ]) + "\n";

    private XElement Html() => new(
        "html",
        new XAttribute("lang", T.Tag),
        new XElement("head", new XElement("meta", new XAttribute("name", "viewport"), new XAttribute("content", "width=device-width")), new XElement("title", Heading)),
        new XElement(
            "body",
            new XAttribute("style", "max-width:40em;margin:16px auto;padding:0 12px;font:15px/1.45 sans-serif;overflow-wrap:anywhere"),
            Paragraph(site.Name.In(T.Code), "color:#595959"),
            new XElement("h1", new XAttribute("style", "margin:0 0 12px;font:bold 22px Georgia,serif"), Heading),
            digest.Troubles.Select(trouble => Paragraph(T[trouble], "color:#8a5a00")),
            Records.Select(one => Entry(one.Lines, Languages.Tag(one.Notification.Found.Target.Language))),
            Closing.Select(link => new XElement("p", Anchor(link.Text, link.Address)))));

    private XElement Entry(NoticeLines lines, string language) => new(
        "div",
        new XAttribute("style", "padding:10px 0;border-top:1px solid #ddd"),
        new XElement("h2", new XAttribute("style", "margin:0;font:bold 17px Georgia,serif"), new XAttribute("lang", language), Anchor(lines.Title, Link(lines.Path))),
        Paragraph(lines.Facts, "color:#595959"), Paragraph(lines.Description, "", language), Paragraph(lines.Profiles, "color:#595959;font-size:13px"));

    private XElement Xml() => new(
        Own + "digest",
        new XAttribute(XNamespace.Xmlns + "dc", DublinCore.Elements),
        new XAttribute("total", digest.Total),
        new XAttribute("all", Rest),
        digest.Troubles.Select(trouble => new XElement(Own + "trouble", T[trouble])),
        Records.Select(one => new XElement(
            Own + "record",
            new XAttribute("target", one.Notification.Found.Target.Id), new XAttribute("identifier", one.Notification.Found.Record.Identifier), new XAttribute("url", Link(one.Lines.Path)),
            one.Notification.Profiles.Select(name => new XElement(Own + "profile", name)),
            one.Notification.Found.Record.Fields.Select(field => new XElement(DublinCore.NameOf(field.Element), field.Text)))));
}

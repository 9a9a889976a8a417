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

/// <summary>Writes a digest as a mail: in HTML and plain text, or with its records attached as XML.</summary>
internal sealed class DigestMail(Digest digest, SiteSettings site, Mailer mailer)
{
    public const string InboxPath = "/account/inbox";
    public const string SettingsPath = "/account/alerts";
    public const string UnsubscribePath = "/alerts/unsubscribe";

    private const string BodyStyle =
        "max-width:40em;margin:16px auto;padding:0 12px;font:15px/1.45 sans-serif;overflow-wrap:anywhere";
    private const string HeadingStyle = "margin:0 0 12px;font:bold 22px Georgia,serif";
    private const string RecordStyle = "padding:10px 0;border-top:1px solid #ddd";
    private const string TitleStyle = "margin:0;font:bold 17px Georgia,serif";
    private const string ParagraphStyle = "margin:4px 0;";
    private const string MutedStyle = "color:#595959";
    private const string SmallPrintStyle = MutedStyle + ";font-size:13px";
    private const string WarningStyle = "color:#8a5a00";

    private static readonly XNamespace DigestNamespace = "urn:opac:digest:1";

    private readonly Localizer localizer = digest.Subscription.GetLocalizer(site);

    private string Heading => localizer["{0} new record for your alerts|{0} new records for your alerts", digest.Total];

    private string SiteName => site.Name.In(localizer.LanguageCode);

    private IEnumerable<string> Warnings => digest.Warnings.Select(warning => localizer[warning]);

    private string UnsubscribeUrl => MakeUrl($"{UnsubscribePath}?token={digest.Subscription.UnsubscribeSecret}");

    /// <summary>The page that shows all of the digest's records.</summary>
    private string InboxUrl => MakeUrl($"{InboxPath}?digest={Uri.EscapeDataString(digest.Id)}");

    public MimeMessage CreateMessage()
    {
        var message = new MimeMessage
        {
            Subject = CleanText.Excerpt($"{Heading} – {SiteName}", Mailer.MaxSubjectLength),
            Date = digest.CreatedAt.InZone(digest.Subscription.TimeZone).ToDateTimeOffset(),
            Body = CreateBody(),
        };
        message.Headers.Add(HeaderId.ContentLanguage, localizer.LanguageTag);
        AddUnsubscribeHeaders(message.Headers);
        return message;
    }

    private MimeEntity CreateBody()
    {
        var body = new BodyBuilder();
        if (digest.Subscription.Format == DigestFormat.Xml)
        {
            body.TextBody = WriteText(notifications: []);
            var xml = Encoding.UTF8.GetBytes(WriteXml().ToString());
            body.Attachments.Add("digest.xml", xml, new ContentType("application", "xml"));
        }
        else
        {
            body.TextBody = WriteText(digest.Listed);
            body.HtmlBody = "<!DOCTYPE html>\n" + WriteHtml();
        }

        return body.ToMessageBody();
    }

    private void AddUnsubscribeHeaders(HeaderList headers)
    {
        var url = new Uri(UnsubscribeUrl);
        var asciiUrl = new UriBuilder(UnsubscribeUrl) { Host = url.IdnHost }
            .Uri
            .AbsoluteUri;

        // The value is set as raw bytes, because folding or encoding it would break the address.
        headers.Add(HeaderId.ListUnsubscribe, "");
        headers[^1].SetRawValue(Encoding.ASCII.GetBytes($" <{asciiUrl}>\r\n"));
        headers.Add("List-Unsubscribe-Post", "List-Unsubscribe=One-Click");
    }

    private string WriteText(IEnumerable<Notification> notifications)
    {
        var links = GetClosingLinks().Select(link => $"{link.Text}\n{link.Url}");
        string[] paragraphs = [Heading, .. Warnings, .. notifications.Select(WriteTextRecord), .. links];
        return string.Join("\n\n", paragraphs) + "\n";
    }

    private string WriteTextRecord(Notification notification)
    {
        var notice = Describe(notification);
        string[] lines = [notice.Title, notice.Facts, notice.Description, notice.Profiles, MakeUrl(notice.Path)];
        return string.Join('\n', lines.Where(line => line != ""));
    }

    private XElement WriteHtml()
    {
        var viewport = new XElement(
            "meta",
            new XAttribute("name", "viewport"),
            new XAttribute("content", "width=device-width")
        );
        var head = new XElement("head", viewport, new XElement("title", Heading));
        var body = new XElement(
            "body",
            Style(BodyStyle),
            Paragraph(SiteName, MutedStyle),
            new XElement("h1", Style(HeadingStyle), Heading),
            Warnings.Select(warning => Paragraph(warning, WarningStyle)),
            digest.Listed.Select(WriteHtmlRecord),
            GetClosingLinks().Select(link => new XElement("p", Anchor(link)))
        );
        return new XElement("html", new XAttribute("lang", localizer.LanguageTag), head, body);
    }

    private XElement WriteHtmlRecord(Notification notification)
    {
        var notice = Describe(notification);
        var language = Languages.ToTag(notification.Found.Target.Language);
        var title = Anchor(new Link(notice.Title, MakeUrl(notice.Path)));
        return new XElement(
            "div",
            Style(RecordStyle),
            new XElement("h2", Style(TitleStyle), new XAttribute("lang", language), title),
            Paragraph(notice.Facts, MutedStyle),
            Paragraph(notice.Description, style: "", language),
            Paragraph(notice.Profiles, SmallPrintStyle)
        );
    }

    /// <returns>The paragraph, or null if it would be empty.</returns>
    private static XElement? Paragraph(string text, string style, string? language = null)
    {
        if (text == "")
        {
            return null;
        }

        var languageAttribute = language is null ? null : new XAttribute("lang", language);
        return new XElement("p", Style(ParagraphStyle + style), languageAttribute, text);
    }

    private static XAttribute Style(string css) => new("style", css);

    private static XElement Anchor(Link link) => new("a", new XAttribute("href", link.Url), link.Text);

    private XElement WriteXml() =>
        new(
            DigestNamespace + "digest",
            new XAttribute(XNamespace.Xmlns + "dc", DublinCore.ElementsNamespace),
            new XAttribute("total", digest.Total),
            new XAttribute("all", InboxUrl),
            Warnings.Select(warning => new XElement(DigestNamespace + "trouble", warning)),
            digest.Listed.Select(WriteXmlRecord)
        );

    private XElement WriteXmlRecord(Notification notification)
    {
        var record = notification.Found.Record;
        return new XElement(
            DigestNamespace + "record",
            new XAttribute("target", notification.Found.Target.Id),
            new XAttribute("identifier", record.Identifier),
            new XAttribute("url", MakeUrl(Describe(notification).Path)),
            notification.Profiles.Select(name => new XElement(DigestNamespace + "profile", name)),
            record.Fields.Select(field => new XElement(DublinCore.GetXmlName(field.Element), field.Text))
        );
    }

    private IEnumerable<Link> GetClosingLinks()
    {
        var unlistedCount = digest.Total - digest.Listed.Count;
        if (unlistedCount > 0)
        {
            // The inbox's first page holds the records that the mail lists.
            var text = localizer["See the {0} further record|See the {0} further records", unlistedCount];
            yield return new Link(text, InboxUrl + "&page=2");
        }

        yield return new Link(localizer["Change your alerts"], MakeUrl(SettingsPath));
        yield return new Link(localizer["Stop these mails"], UnsubscribeUrl);
    }

    private NoticeLines Describe(Notification notification) =>
        NoticeLines.Of(notification.Found, notification.Profiles, localizer);

    /// <summary>Makes the absolute address of a page, in the digest's language.</summary>
    private string MakeUrl(string path) => mailer.MakeLink(HttpParameters.AddToUrl(path, "ui", localizer.LanguageTag));

    private sealed record Link(string Text, string Url);
}

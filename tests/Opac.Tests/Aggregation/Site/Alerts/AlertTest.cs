using System.Text.RegularExpressions;
using MimeKit;

namespace Opac.Tests.Aggregation.Site.Alerts;

/// <summary>A site with a mail server, the catalogue "radio" and the user "ada".</summary>
internal abstract class AlertTest(StoreKind store = StoreKind.Sqlite) : VisitedTest(store)
{
    protected MailServer Mail { get; private set; }

    [SetUp]
    public void Furnish()
    {
        Configure((Mail = new MailServer()).Element);
        Site.Catalogue("radio", "identifier,title\nOLD,Moon of old");
        AddUser("ada");
    }

    [TearDown]
    public void StopMail() => Mail.Dispose();

    /// <summary>The identifiers that its links name, in order.</summary>
    protected static string Listed(MimeMessage message) => string.Join(' ', Regex.Matches(message.TextBody, @"/record\?target=\w+&id=(\w+)").Select(link => link.Groups[1].Value));

    protected void Configure(string content) => Site.Write("config/Metasearch.xml", $"<metasearch>{content}</metasearch>");

    protected void AddUser(string name, params string[] options) => Assert.That(Site.Run(["user", "add", name, "--email", name + "@example.org", .. options]).Exit, Is.Zero);

    /// <returns>Its warnings.</returns>
    protected string Watch(string query, params string[] options)
    {
        var run = Site.Run(["alerts", "add", .. options is [not ['-', ..] and var user, .. var rest] ? [user, query, .. rest] : (string[])["ada", query, .. options]]);
        Assert.That(run.Exit, Is.Zero, run.Error);
        return run.Error;
    }

    protected void Arrive(string rows, string target = "radio", params string[] options) => Assert.That(Site.Import(target, "identifier,title,date\n" + rows, options).Exit, Is.Zero);

    /// <summary>Sends what is waiting.</summary>
    /// <returns>For each mail, its recipient and records.</returns>
    protected string Send(int exit = 0)
    {
        var run = Site.Run("alerts", "run", "--now");
        Assert.That(run.Exit, Is.EqualTo(exit), run.Error);
        return string.Join("; ", Mail.Take().Select(message => $"{message.To.Mailboxes.Single().LocalPart}: {Listed(message)}").Order());
    }
}

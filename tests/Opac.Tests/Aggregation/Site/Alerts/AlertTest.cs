using System.Text.RegularExpressions;
using MimeKit;

namespace Opac.Tests.Aggregation.Site.Alerts;

/// <summary>Gives each test a site with a mail server, the catalogue "radio" and the user "ada".</summary>
internal abstract class AlertTest(StoreKind store = StoreKind.Sqlite) : OwnServerTest(store)
{
    protected MailServer Mail { get; private set; }

    [SetUp]
    public void PrepareSite()
    {
        Mail = new MailServer();
        Configure(Mail.MailElement);
        Site.AddCatalogue("radio", "identifier,title\nOLD,Moon of old");
        AddUser("ada");
    }

    [TearDown]
    public void StopMail() => Mail.Dispose();

    /// <summary>Returns the identifiers of the records that a digest links to, in order and joined by spaces.</summary>
    protected static string ReadIdentifiers(MimeMessage digest)
    {
        var links = Regex.Matches(digest.TextBody, @"/record\?target=\w+&id=(\w+)");
        return string.Join(' ', links.Select(link => link.Groups[1].Value));
    }

    /// <summary>
    /// Creates rows for <see cref="ImportRows"/> that share a title. Their identifiers count up from N1.
    /// </summary>
    protected static string CreateNumberedRows(string title, int count) =>
        string.Join('\n', Enumerable.Range(1, count).Select(number => $"N{number},{title},"));

    /// <summary>Replaces the content of Metasearch.xml.</summary>
    protected void Configure(string content) =>
        Site.Write("config/Metasearch.xml", $"<metasearch>{content}</metasearch>");

    protected void AddUser(string name, params string[] options)
    {
        var run = Site.Run(["user", "add", name, "--email", name + "@example.org", .. options]);
        Assert.That(run.Exit, Is.Zero);
    }

    /// <summary>Adds a profile for "ada", and returns the command's warnings.</summary>
    protected string Watch(string query, params string[] options) => WatchAs("ada", query, options);

    /// <summary>Adds a profile for a user, and returns the command's warnings.</summary>
    protected string WatchAs(string user, string query, params string[] options)
    {
        var run = Site.Run(["alerts", "add", user, query, .. options]);
        Assert.That(run.Exit, Is.Zero, run.Error);
        return run.Error;
    }

    /// <summary>Imports rows of CSV whose columns are the identifier, the title and the date.</summary>
    protected void ImportRows(string rows, string target = "radio", params string[] options)
    {
        var import = Site.Import(target, "identifier,title,date\n" + rows, options);
        Assert.That(import.Exit, Is.Zero);
    }

    /// <summary>Sends the digests that are waiting, whether they are due or not.</summary>
    /// <param name="exit">The exit code that the command has to end with.</param>
    /// <returns>The recipient and the records of each mail, as in "ada: A B; bo: B".</returns>
    protected string SendDigests(int exit = 0)
    {
        var run = Site.Run("alerts", "run", "--now");
        Assert.That(run.Exit, Is.EqualTo(exit), run.Error);
        return string.Join("; ", Mail.TakeAll().Select(Summarise).Order());
    }

    /// <summary>Tries to send while the mail server is down, so that the digests are stored but wait.</summary>
    /// <returns>What was sent nevertheless, in the form that <see cref="SendDigests"/> gives.</returns>
    protected string SendDuringOutage()
    {
        Configure(MailServer.CreateMailElement(ServerProcess.FindFreePort()));
        var sent = SendDigests(exit: 1);
        Configure(Mail.MailElement);
        return sent;
    }

    private static string Summarise(MimeMessage digest) =>
        $"{digest.To.Mailboxes.Single().LocalPart}: {ReadIdentifiers(digest)}";
}

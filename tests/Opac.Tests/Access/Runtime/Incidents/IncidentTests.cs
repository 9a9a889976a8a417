using Microsoft.Extensions.Logging.Abstractions;
using MimeKit;
using NodaTime;
using NodaTime.Testing;
using Opac.Access.Runtime;
using Opac.Access.Runtime.Jobs;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Site.Incidents;
using Opac.Aggregation.Text;

namespace Opac.Tests.Access.Runtime.Incidents;

/// <summary>The mail about what keeps failing: one when it has lasted, and one when it is over.</summary>
[TestFixtureSource(typeof(Stores))]
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
internal sealed class IncidentTests(StoreKind store) : IDisposable
{
    private const string ToOperator = "<notify><recipient address='ops@example.org'/></notify>";

    private readonly Workspace site = new(store);
    private readonly MailServer mail = new();
    private readonly FakeClock clock = new(SystemClock.Instance.GetCurrentInstant());

    [SetUp]
    public void Configure() => WriteSettings(ToOperator);

    public void Dispose()
    {
        mail.Dispose();
        site.Dispose();
    }

    [Test]
    public async Task A_failing_harvest_is_mailed_once_when_it_has_lasted_and_once_when_it_is_over()
    {
        using var partner = new Workspace().AddCatalogue("radio", "identifier,title\nR1,Harbour");
        var address = $"http://127.0.0.1:{ServerProcess.FindFreePort()}";
        site.WriteTarget("copy", $"<harvest protocol='oai-pmh' url='{address}/oai'/>");
        using (new TestServer(partner, address))
        {
            site.Run("harvest", "copy");
        }

        site.Run("harvest", "copy");

        Assert.That(await RunAfterAsync(minutes: 0), Is.Empty);
        Assert.That(await RunAfterAsync(minutes: 59), Is.Empty);
        Assert.That(await RunAfterAsync(minutes: 1), Is.EqualTo(new[] { "The harvest of 'copy' keeps failing" }));
        Assert.That(await RunAfterAsync(minutes: 600), Is.Empty);

        using var server = new TestServer(partner, address);
        site.Run("harvest", "copy");

        Assert.That(await RunAfterAsync(minutes: 5), Is.EqualTo(new[] { "The harvest of 'copy' has stopped failing" }));
        Assert.That(await RunAfterAsync(minutes: 600), Is.Empty);
    }

    [Test]
    public async Task A_failure_that_passes_soon_is_not_mailed_and_does_not_count_towards_the_next()
    {
        var source = await AddCatalogueWithSourceAsync();
        File.Delete(source);
        await RunAfterAsync(minutes: 0);
        site.Write("config/radio.csv", "title\nMoon\nMoor");

        Assert.That(await RunAfterAsync(minutes: 30), Is.Empty);

        File.Delete(source);

        Assert.That(await RunAfterAsync(minutes: 40), Is.Empty);
        Assert.That(
            await RunAfterAsync(minutes: 60),
            Is.EqualTo(new[] { "The source file of 'radio' cannot be loaded" })
        );
    }

    [Test]
    public async Task A_node_on_which_all_is_well_neither_ends_nor_repeats_an_incident()
    {
        var source = await AddCatalogueWithSourceAsync();
        using var otherNode = site.Open(clock: clock);
        File.Delete(source);
        await RunAfterAsync(minutes: 0);
        Assert.That(await RunAfterAsync(minutes: 60), Has.Count.EqualTo(1));

        clock.AdvanceMinutes(1);
        await RunJobAsync(otherNode);

        Assert.That(mail.TakeAll(), Is.Empty);
        Assert.That(await RunAfterAsync(minutes: 1), Is.Empty);
    }

    [Test]
    public async Task A_live_archive_that_has_failed_is_watched_without_further_searches()
    {
        using var partner = new Workspace().AddCatalogue("radio", "identifier,title\nR1,Harbour");
        var address = $"http://127.0.0.1:{ServerProcess.FindFreePort()}";
        site.WriteTarget("north", $"<server url='{address}/soap'/>", type: "peer");
        using (var node = site.Open(clock: clock))
        {
            await node.Search.SearchAsync(new SearchRequest(new Query.Everything(), Caller.Administrator), default);
            await RunJobAsync(node);
        }

        Assert.That(await RunAfterAsync(minutes: 60), Is.EqualTo(new[] { "The archive 'north' keeps failing" }));

        using var server = new TestServer(partner, address);

        Assert.That(await RunAfterAsync(minutes: 5), Is.EqualTo(new[] { "The archive 'north' has stopped failing" }));
    }

    [Test]
    public async Task Lost_catalogues_share_one_mail()
    {
        site.AddCatalogue("radio", "title\nMoon").AddCatalogue("tv", "title\nDune");
        site.LoseDatabase("catalogues/radio");
        site.LoseDatabase("catalogues/tv");
        await RunAfterAsync(minutes: 0);

        Assert.That(await RunAfterAsync(minutes: 60), Is.EqualTo(new[] { "2 incidents need attention" }));
    }

    [Test]
    public async Task A_hold_of_deletions_is_mailed_and_so_is_its_end()
    {
        await AddCatalogueWithSourceAsync();
        site.Write("config/radio.csv", "title\nSomething else\n");

        Assert.That(await RunAfterAsync(minutes: 1), Is.EqualTo(new[] { "Deletions from 'radio' are held" }));

        site.Run("held", "radio", "--delete");

        Assert.That(
            await RunAfterAsync(minutes: 5),
            Is.EqualTo(new[] { "The held deletions from 'radio' are settled" })
        );
    }

    [Test]
    public async Task Held_deletions_are_mailed_at_once_without_secrets()
    {
        Secrets.Remember("EXPORT_KEY", "key-of-the-export");
        using var node = site.Open(clock: clock);
        node.Store.Incidents.Observe(Incident.OfHeldDeletions("radio", 1938, "key-of-the-export.csv"));

        await RunJobAsync(node);

        Assert.That(mail.TakeAll().Single().TextBody, Does.Contain("1,938 records are missing from ${EXPORT_KEY}.csv"));
    }

    [Test]
    public async Task Without_recipients_each_administrator_is_told_in_their_language()
    {
        WriteSettings("<notify/>");
        site.Run("user", "add", "ada", "--group", "admin", "--email", "ada@example.org");
        site.Run("user", "add", "bo", "--group", "admin", "--email", "gone@example.org");
        site.Run("user", "add", "cy", "--email", "cy@example.org");
        using var node = site.Open(clock: clock);
        node.Store.Alerts.Subscriptions.GetOrCreate(node.Store.Users.Get("ada"), "de");
        node.Store.Incidents.Observe(Incident.OfFailure(IncidentKind.Backup, "", "No room."));

        await RunJobAsync(node);
        await RunJobAsync(node);

        var message = mail.TakeAll().Single();
        Assert.That(message.To.ToString(), Is.EqualTo("ada@example.org"));
        Assert.That(message.TextBody, Does.Match(@"\d\. \w+\.? \d{4}, \d\d:\d\d UTC"));
    }

    [Test]
    public void A_failing_backup_mails_once_and_so_does_the_next_that_works()
    {
        site.AddUser("ada");

        site.Run("backup", site.PathOf("unmounted/b.zip"));
        site.Run("backup", site.PathOf("unmounted/b.zip"));

        Assert.That(mail.TakeAll().Single().TextBody, Does.Contain("There is no folder"));

        site.Run("backup", site.PathOf("b.zip"));
        site.Run("backup", site.PathOf("b.zip"));

        Assert.That(TakeSubjects(), Is.EqualTo(new[] { "A backup has been made again" }));
    }

    [Test]
    public void A_backup_mails_the_loss_of_the_database_that_would_remember_it()
    {
        site.AddUser("ada");
        site.LoseDatabase("site");

        site.Run("backup", site.PathOf("b.zip"));

        var text = mail.TakeAll().Single().TextBody;
        Assert.That(text, Does.Contain("has existed, and is missing"));
        Assert.That(text, Does.Not.Contain("another mail"));
    }

    [Test]
    public async Task What_the_mail_server_did_not_take_is_sent_later()
    {
        using var brokenServer = new ScriptedServer((_, _) => Task.CompletedTask);
        var brokenMail = MailServer.CreateMailElement(brokenServer.Port);
        site.Write("config/Metasearch.xml", CreateSettings(brokenMail, ToOperator));
        site.AddUser("ada");

        var backup = site.Run("backup", site.PathOf("unmounted/b.zip"));
        WriteSettings(ToOperator);

        Assert.That(backup.Error, Does.Contain("ops@example.org was not told"));
        Assert.That(await RunAfterAsync(minutes: 600), Is.EqualTo(new[] { "The backup has failed" }));
    }

    [Test]
    public void Nothing_is_mailed_unless_the_site_asks_for_it()
    {
        WriteSettings(notify: "");
        site.Run("user", "add", "ada", "--group", "admin", "--email", "ada@example.org");

        site.Run("backup", site.PathOf("unmounted/b.zip"));

        Assert.That(mail.TakeAll(), Is.Empty);
    }

    [TestCase("<notify after='soon'/>", "after cannot be 'soon'")]
    [TestCase("<notify><recipient address='ops'/></notify>", "'ops' is no e-mail address")]
    [TestCase("<notify><recipient address='a@example.org' xml:lang='sv'/></notify>", "no translation into 'sv'")]
    public void A_wrong_setting_is_an_error(string notify, string message)
    {
        WriteSettings(notify);

        Assert.That(site.Run("check").Error, Does.Contain("Metasearch.xml:1: ").And.Contain(message));
    }

    private static string CreateSettings(string mailElement, string notify) =>
        $"<metasearch>{mailElement.Replace("/>", $">{notify}</mail>")}</metasearch>";

    private static string ReadSubject(MimeMessage message) => message.Subject.Replace(" – Opac", "");

    private void WriteSettings(string notify) =>
        site.Write("config/Metasearch.xml", CreateSettings(mail.MailElement, notify));

    private List<string> TakeSubjects() => mail.TakeAll().ConvertAll(ReadSubject);

    /// <returns>The path of the source file, which has been loaded.</returns>
    private async Task<string> AddCatalogueWithSourceAsync()
    {
        var source = site.Write("config/radio.csv", "title\nMoon");
        site.WriteTarget("radio", "<file path='../radio.csv'/>");
        await RunAfterAsync(minutes: 0);
        return source;
    }

    /// <summary>
    /// Lets time pass, starts a node anew as a server does, and returns the subjects of what it mails.
    /// </summary>
    private async Task<List<string>> RunAfterAsync(int minutes)
    {
        clock.AdvanceMinutes(minutes);
        using var node = site.Open(clock: clock);
        await node.Sources.PrepareAsync(node.Archives, CancellationToken.None);
        await RunJobAsync(node);
        return TakeSubjects();
    }

    private Task RunJobAsync(Installation node) =>
        new IncidentJob(node.Store, node.Reloader, node.Sources, clock, NullLogger.Instance).RunAsync(default);
}

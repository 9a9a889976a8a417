using System.Globalization;
using System.Text.RegularExpressions;
using NodaTime.Text;
using Opac.Access.Runtime;
using Opac.Aggregation.Site.Alerts;

namespace Opac.Tests.Aggregation.Site.Alerts;

/// <summary>A digest reaches its user when it is due, in spite of outages and crashes.</summary>
[TestFixtureSource(typeof(Stores))]
internal sealed class DigestDeliveryTests(StoreKind store) : AlertTest(store)
{
    [Test]
    public void An_outage_loses_nothing_and_a_bad_address_blocks_no_other()
    {
        // The mail server refuses the address of "gone".
        AddUser("gone");
        AddUser("zoe");
        WatchAs("ada", "moon");
        WatchAs("gone", "moon");
        WatchAs("zoe", "moon");
        ImportRows("A,Moon,1962");

        Assert.That(SendDuringOutage(), Is.Empty);
        Assert.That(SendDigests(exit: 1), Is.EqualTo("ada: A; zoe: A"));
        Assert.That(SendDigests(exit: 1), Is.Empty);

        using (var installation = Site.Open())
        {
            var users = installation.Store.Users;
            users.SetEmail(users.Get("gone"), "back@example.org", isConfirmed: true);
        }

        Assert.That(SendDigests(), Is.EqualTo("back: A"));
    }

    [Test]
    [External]
    public async Task After_a_kill_the_digest_is_repeated_with_the_same_id_and_meanwhile_no_other_process_sends()
    {
        Watch("moon");
        ImportRows("A,Moon,");

        // The mail server takes the digest, but never tells the first run so.
        Mail.ConfirmsAfter = new TaskCompletionSource().Task;
        using var firstRun = Site.StartExecutable("alerts", "run", "--now");
        var unconfirmed = await Mail.TakeNextAsync();
        using var secondRun = Site.StartExecutable("alerts", "run");

        Assert.That(await secondRun.StandardError.ReadLineAsync(), Does.Contain("Waiting for another run"));

        Mail.ConfirmsAfter = Task.CompletedTask;
        firstRun.Kill();
        var repeated = await Mail.TakeNextAsync();
        await secondRun.WaitForExitAsync();

        Assert.That(repeated.MessageId, Is.EqualTo(unconfirmed.MessageId));
        Assert.That(ReadIdentifiers(repeated), Is.EqualTo("A"));
        Assert.That(SendDigests(), Is.Empty);
    }

    [Test]
    [External]
    public async Task Kills_while_matching_lose_and_repeat_nothing()
    {
        const int RecordCount = 10_500;
        const int ListedCount = 50;
        Watch("moon");
        ImportRows(CreateNumberedRows("Moon", RecordCount));
        using var installation = Site.Open();

        for (var kills = 0; kills < 3; kills++)
        {
            await KillRunAfterItStoresMatchesAsync(installation);
        }

        Site.Run("alerts", "run", "--now");

        var text = Mail.TakeAll().Single().TextBody;
        var storedCount = CountStoredMatches(installation);
        Assert.That(storedCount + ReadUnstoredCount(text), Is.EqualTo(RecordCount));
        Assert.That(Regex.Count(text, "/record"), Is.EqualTo(ListedCount));
        Assert.That(text, Does.Contain($"See the {storedCount - ListedCount:N0} further records"));
    }

    [Test]
    public void An_address_gets_mail_only_once_it_is_confirmed()
    {
        using var installation = Site.Open();
        var users = installation.Store.Users;
        users.SetEmail(users.Get("ada"), "new@example.org", isConfirmed: false);

        var warnings = Watch("moon");
        ImportRows("A,Moon,");

        Assert.That(warnings, Does.Contain("no confirmed address"));
        Assert.That(SendDigests(), Is.Empty);

        users.SetEmail(users.Get("ada"), "new@example.org", isConfirmed: true);

        Assert.That(SendDigests(), Is.EqualTo("new: A"));
    }

    [Test]
    public async Task The_server_sends_when_it_is_time_and_catches_up_in_one_digest()
    {
        Watch("moon", "--frequency", "week");
        ImportRows("A,Moon,");
        ImportRows("B,Moon,");
        Clock.AdvanceDays(30);

        // Reading the property starts the server.
        _ = Server;

        Assert.That(ReadIdentifiers(await Mail.TakeNextAsync()), Is.EqualTo("A B"));
    }

    [Test]
    [External]
    public async Task Mail_goes_through_starttls_and_sign_in()
    {
        Assume.That(OperatingSystem.IsLinux(), "Only there does a variable name the trusted certificates.");
        using var strictServer = new MailServer(isStrict: true);
        Configure(strictServer.MailElement);
        Watch("moon");
        ImportRows("A,Moon,");

        var distrustingRun = Site.Run("alerts", "run", "--now");

        Assert.That(distrustingRun.Error, Does.Contain("TLS"));

        var certificateFile = Site.Write("trusted.pem", strictServer.Certificate.ExportCertificatePem());
        var environment = new Dictionary<string, string> { ["SSL_CERT_FILE"] = certificateFile };
        var trustingRun = Processes.WaitForResult(Site.StartExecutable(environment, "alerts", "run"));

        Assert.That(trustingRun.Exit, Is.Zero, trustingRun.Error);
        Assert.That(ReadIdentifiers(await strictServer.TakeNextAsync()), Is.EqualTo("A"));
    }

    [TestCase(Frequency.Day, "Europe/Berlin", "2026-03-28T06:00:00Z", "2026-03-29T05:00:00Z")]
    [TestCase(Frequency.Week, "Pacific/Auckland", "2026-06-07T18:59:00Z", "2026-06-07T19:00:00Z")]
    [TestCase(Frequency.Month, "America/New_York", "2026-01-01T12:00:00Z", "2026-02-01T12:00:00Z")]
    public void A_digest_is_due_in_the_morning_of_the_users_zone(
        Frequency frequency,
        string zone,
        string now,
        string due
    )
    {
        var subscription = new Subscription { Frequency = frequency, Zone = zone };

        var nextDue = subscription.NextDueAfter(InstantPattern.General.Parse(now).Value);

        Assert.That($"{nextDue}", Is.EqualTo(due));
    }

    private async Task KillRunAfterItStoresMatchesAsync(Installation installation)
    {
        using var run = Site.StartExecutable("alerts", "run");
        var countBefore = CountStoredMatches(installation);
        await Processes.WaitUntilAsync(() =>
            Task.FromResult(run.HasExited || CountStoredMatches(installation) > countBefore)
        );
        run.Kill();
    }

    private static long CountStoredMatches(Installation installation) =>
        installation.Store.Database.List<long>("SELECT count(*) FROM notifications")[0];

    /// <summary>Reads from a digest how many matches were past the limit, and so were counted but not stored.</summary>
    private static int ReadUnstoredCount(string digestText)
    {
        var notice = Regex.Match(digestText, @"(\d+) further records matched");
        return notice.Success ? int.Parse(notice.Groups[1].Value, CultureInfo.InvariantCulture) : 0;
    }
}

using System.Text.RegularExpressions;
using AngleSharp.Html.Parser;
using Opac.Aggregation.Records;
using Opac.Aggregation.Site.Accounts;
using Opac.Aggregation.Site.Alerts;

namespace Opac.Tests.Aggregation.Site.Alerts;

[TestFixtureSource(typeof(Stores))]
internal sealed class DigestTests(StoreKind store) : AlertTest(store)
{
    [Test]
    public void A_record_that_matches_two_profiles_is_listed_once_and_first_and_never_again()
    {
        Watch("moon", "--name", "Night sky");
        Watch("title:$landings");
        Arrive("A,Blue moon,\nB,<b>Moon</b> landing & more,1962\nC,Sunrise,\nOLD,Moon of old retold,");
        Assert.That((Site.Run("alerts", "run").Output.Trim(), Mail.Take().Count), Is.EqualTo(("New matches: 3. Digests sent: 0.", 0)));
        Site.Run("alerts", "run", "--now");
        var message = Mail.Take().Single();
        Assert.That((Listed(message), message.Subject), Is.EqualTo(("B A", "2 new records for your alerts – Opac")));
        Assert.That(message.TextBody, Does.Contain("1962 · radio").And.Contain("Matches: Night sky, title:$landings"));
        Assert.That(new HtmlParser().ParseDocument(message.HtmlBody).Text("h2"), Is.EqualTo(Site.Values("title", "identifier:B")[0] + " | Blue moon"));

        Arrive("B,Moon landing again,1962", "radio", "--replace");
        Arrive("A,Blue moon,");
        Assert.That(Send(), Is.Empty);
    }

    [Test]
    public void Only_what_arrives_after_a_profile_counts_also_when_it_matches_later_or_in_a_new_catalogue()
    {
        AddUser("bo");
        Watch("moon");
        Arrive("A,Moon one,\nB,Untitled,\nD,Moon withdrawn,");
        Watch("moon", "bo");
        Site.Run("alerts", "run");
        Arrive("A,Moon one,\nB,Moon two,\nC,Moon three,", "radio", "--replace");
        Site.Catalogue("tv", "identifier,title\nT,Moon four");
        Assert.That(Send(), Is.EqualTo("ada: A B C T; bo: C T"));
    }

    [Test]
    public void A_profile_has_its_archives_collection_translation_and_likeness()
    {
        Configure(Mail.Element + "<collections><collection id='early' targets='radio' query='date:&lt;1970'/></collections>");
        Site.Catalogue("funk", "identifier,title\nF0,Alt", "<language>de</language>").Run("thesaurus", "import", Site.Write("words.csv", "en,de\ndrought,Dürre"));
        Watch("drought", "--translate", "--target", "funk");
        Watch("moon", "--collection", "early");
        Watch("title:like(\"harbour lights festival\", 0.7)");
        Arrive("A,Drought,\nB,Moon,1969\nC,Moon,1975\nD,Festival of harbour lights,\nE,Harbour strike continues,");
        Arrive("F,Große Dürre,\nG,Moon,1969", "funk");
        Assert.That(Send().Split(' '), Is.EquivalentTo(new[] { "ada:", "B", "D", "F" }));
    }

    [Test]
    public void A_store_that_is_lost_and_filled_again_is_no_news()
    {
        Assume.That(Site.Database, Is.Null);
        Watch("moon");
        Send();
        Array.ForEach(["data/catalogues", "data/index"], folder => Directory.Delete(Site.PathOf(folder), recursive: true));
        Send();
        Arrive("OLD,Moon of old,");
        Send();
        Arrive("OLD,Moon retold,\nA,Moon,");
        Assert.That(Send(), Is.EqualTo("ada: A"));
    }

    [Test]
    public void A_digest_that_waits_drops_what_is_deleted_or_corrected_meanwhile()
    {
        Watch("moon");
        Arrive("A,Moon,\nB,Moon,\nC,Moon,");
        Configure(MailServer.ElementFor(ServerProcess.FreePort()));
        Send(exit: 1);
        Configure(Mail.Element);
        Arrive("A,Moon again,\nB,Garden,", "radio", "--replace");
        Assert.That(Send(), Is.EqualTo("ada: A"));
    }

    [Test]
    public void What_has_been_reported_does_not_use_up_the_limit()
    {
        static string Rows(string title, int count) => string.Join('\n', Enumerable.Range(1, count).Select(number => $"N{number},{title},"));
        Watch("moon");
        Arrive(Rows("Moon", ChangeLogMatcher.MaxMatches));
        Send();
        Arrive(Rows("Moon again", ChangeLogMatcher.MaxMatches + 1));
        Assert.That(Send(), Is.EqualTo("ada: N10001"));
    }

    [Test]
    public async Task Neither_a_pause_nor_an_edit_loses_what_came_before_it()
    {
        List<Record> records = [Sample.Record("W1", "title=Moon")];
        using var web = FakeSite.Of(_ => FakeSite.List(records.Count, records));
        using var installation = Site.Target("site", web.Request + FakeSite.Results + FakeSite.Mapping("identifier", "title"), "web").Open();
        var desk = new AlertProfileService(installation.Store.Alerts, installation.Site, new SignedInCaller(installation.Store.Users.Get("ada"))) { PollWait = Timeout.InfiniteTimeSpan };
        Task SaveAsync(string id, string query, bool isPaused = false) => desk.SaveAsync(id, "", new ProfileDefinition([new FieldQuery("", query)]), isPaused);
        await SaveAsync(null, "moon");
        records.Add(Sample.Record("W2", "title=Moon"));
        await SaveAsync("1", "moon OR sun");
        Arrive("A,Moon,");
        await SaveAsync("1", "moon OR sun", isPaused: true);
        Arrive("B,Moon,");
        await SaveAsync("1", "moon OR sun");
        Assert.That(Send().Split(' '), Is.EquivalentTo(new[] { "ada:", "A", "W2" }));
    }

    [Test]
    public void An_outage_loses_nothing_and_a_bad_address_blocks_no_other()
    {
        AddUser("gone");
        AddUser("zoe");
        Array.ForEach(["ada", "gone", "zoe"], user => Watch("moon", user));
        Configure(MailServer.ElementFor(ServerProcess.FreePort()));
        Arrive("A,Moon,1962");
        Assert.That(Send(exit: 1), Is.Empty);
        Configure(Mail.Element);
        Assert.That((Send(exit: 1), Send(exit: 1)), Is.EqualTo(("ada: A; zoe: A", "")));
        using (var installation = Site.Open())
        {
            installation.Store.Users.SetEmail(installation.Store.Users.Get("gone"), "back@example.org", isConfirmed: true);
        }

        Assert.That(Send(), Is.EqualTo("back: A"));
    }

    [Test]
    public async Task After_a_kill_the_digest_is_repeated_with_the_same_id_and_meanwhile_no_other_process_sends()
    {
        Watch("moon");
        Arrive("A,Moon,");
        Mail.Hesitation = new TaskCompletionSource().Task;
        using var first = Site.Start("alerts", "run", "--now");
        var unconfirmed = await Mail.NextAsync();
        using var second = Site.Start("alerts", "run");
        Assert.That(await second.StandardError.ReadLineAsync(), Does.Contain("Waiting for another run"));
        Mail.Hesitation = Task.CompletedTask;
        first.Kill();
        var repeat = await Mail.NextAsync();
        await second.WaitForExitAsync();
        Assert.That((repeat.MessageId, Listed(repeat), Send()), Is.EqualTo((unconfirmed.MessageId, "A", "")));
    }

    [Test]
    public async Task Kills_while_matching_lose_and_repeat_nothing()
    {
        Watch("moon");
        Arrive(string.Join('\n', Enumerable.Range(1, 10_500).Select(number => $"N{number},Moon,")));
        using var installation = Site.Open();
        long Stored() => installation.Store.Database.List<long>("SELECT count(*) FROM notifications")[0];
        for (var kills = 0; kills < 3; kills++)
        {
            using var run = Site.Start("alerts", "run");
            var before = Stored();
            await Processes.Until(() => Task.FromResult(run.HasExited || Stored() > before));
            run.Kill();
        }

        Site.Run("alerts", "run", "--now");
        var text = Mail.Take().Single().TextBody;
        var unlisted = Regex.Match(text, @"(\d+) further records matched").Groups[1].Value;
        Assert.That(Stored() + (unlisted == "" ? 0 : int.Parse(unlisted, null)), Is.EqualTo(10_500));
        Assert.That((Regex.Count(text, "/record"), text.Contains($"See the {Stored() - 50:N0} further records")), Is.EqualTo((50, true)));
    }

    [Test]
    public void Rights_are_checked_again_at_sending()
    {
        Site.Target("tv");
        Watch("moon");
        Arrive("A,Moon,");
        Arrive("S,Moon,", "tv");
        Configure(MailServer.ElementFor(ServerProcess.FreePort()));
        Send(exit: 1);
        Configure(Mail.Element);
        Site.Target("tv", "<access groups='staff'/>");
        Assert.That(Send(), Is.EqualTo("ada: A"));
    }

    [Test]
    public void An_address_gets_mail_only_once_it_is_confirmed()
    {
        using var installation = Site.Open();
        var users = installation.Store.Users;
        users.SetEmail(users.Get("ada"), "new@example.org", isConfirmed: false);
        Assert.That(Watch("moon"), Does.Contain("no confirmed address"));
        Arrive("A,Moon,");
        Assert.That(Send(), Is.Empty);
        users.SetEmail(users.Get("ada"), "new@example.org", isConfirmed: true);
        Assert.That(Send(), Is.EqualTo("new: A"));
    }

    [Test]
    public void A_live_archive_is_polled_and_what_was_seen_is_remembered_through_an_outage()
    {
        var (records, isUp) = (new List<Record> { Sample.Record("W1", "title=Moon one") }, true);
        using var web = FakeSite.Of(_ => isUp ? FakeSite.List(records.Count, records) : "<p>Maintenance");
        Site.Target("site", web.Request + FakeSite.Results + FakeSite.Mapping("identifier", "title"), "web");
        Watch("moon");
        records.Add(Sample.Record("W2", "title=Moon two"));
        Assert.That(Send(), Is.EqualTo("ada: W2"));

        (records[0], isUp) = (Sample.Record("W3", "title=Moon three"), false);
        Arrive("A,Moon,");
        Site.Run("alerts", "run", "--now");
        Assert.That(Mail.Take().Single().TextBody, Does.Contain("The archive 'site' could not be checked in full for 'moon'"));
        isUp = true;
        records.Add(Sample.Record("W1", "title=Moon one"));
        Assert.That((Send(), Send()), Is.EqualTo(("ada: W3", "")));
    }

    [Test]
    public async Task The_server_sends_when_it_is_time_and_catches_up_in_one_digest()
    {
        Watch("moon", "--frequency", "week");
        Arrive("A,Moon,");
        Arrive("B,Moon,");
        Clock.AdvanceDays(30);
        _ = Server;
        Assert.That(Listed(await Mail.NextAsync()), Is.EqualTo("A B"));
    }

    [Test]
    public async Task Mail_goes_through_starttls_and_sign_in()
    {
        Assume.That(OperatingSystem.IsLinux(), "Only there does a variable name the trusted certificates.");
        using var strict = new MailServer(isStrict: true);
        Configure(strict.Element);
        Watch("moon");
        Arrive("A,Moon,");
        Assert.That(Site.Run("alerts", "run", "--now").Error, Does.Contain("TLS"));
        var trusting =
            Processes.Finish(Site.Start(new Dictionary<string, string> { ["SSL_CERT_FILE"] = Site.Write("trusted.pem", strict.Certificate.ExportCertificatePem()) }, "alerts", "run"));
        Assert.That(trusting.Exit, Is.Zero, trusting.Error);
        Assert.That(Listed(await strict.NextAsync()), Is.EqualTo("A"));
    }

    [TestCase(Frequency.Day, "Europe/Berlin", "2026-03-28T06:00:00Z", "2026-03-29T05:00:00Z")]
    [TestCase(Frequency.Week, "Pacific/Auckland", "2026-06-07T18:59:00Z", "2026-06-07T19:00:00Z")]
    [TestCase(Frequency.Month, "America/New_York", "2026-01-01T12:00:00Z", "2026-02-01T12:00:00Z")]
    public void A_digest_is_due_in_the_morning_of_the_users_zone(Frequency frequency, string zone, string now, string due) =>
        Assert.That($"{new Subscription { Frequency = frequency, Zone = zone }.NextDueAfter(NodaTime.Text.InstantPattern.General.Parse(now).Value)}", Is.EqualTo(due));
}

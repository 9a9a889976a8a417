using AngleSharp.Html.Parser;
using Opac.Aggregation.Records;
using Opac.Aggregation.Site.Accounts;
using Opac.Aggregation.Site.Alerts;

namespace Opac.Tests.Aggregation.Site.Alerts;

/// <summary>A digest lists each new record that matches one of its user's profiles, once.</summary>
[TestFixtureSource(typeof(Stores))]
internal sealed class DigestTests(StoreKind store) : AlertTest(store)
{
    [Test]
    public void A_record_that_matches_two_profiles_is_listed_once_and_first_and_never_again()
    {
        Watch("moon", "--name", "Night sky");
        Watch("title:$landings");
        ImportRows("A,Blue moon,\nB,<b>Moon</b> landing & more,1962\nC,Sunrise,\nOLD,Moon of old retold,");

        var runBeforeDue = Site.Run("alerts", "run");

        Assert.That(runBeforeDue.Output.Trim(), Is.EqualTo("New matches: 3. Digests sent: 0."));
        Assert.That(Mail.TakeAll(), Is.Empty);

        Site.Run("alerts", "run", "--now");

        var digest = Mail.TakeAll().Single();
        var htmlHeadings = new HtmlParser().ParseDocument(digest.HtmlBody).Text("h2");
        var titleWithMarkup = Site.FindValues("title", "identifier:B")[0];
        using (Assert.EnterMultipleScope())
        {
            Assert.That(ReadIdentifiers(digest), Is.EqualTo("B A"));
            Assert.That(digest.Subject, Is.EqualTo("2 new records for your alerts – Opac"));
            Assert.That(digest.TextBody, Does.Contain("1962 · radio"));
            Assert.That(digest.TextBody, Does.Contain("Matches: Night sky, title:$landings"));
            Assert.That(htmlHeadings, Is.EqualTo(titleWithMarkup + " | Blue moon"));
        }

        // B is changed, and A is deleted and comes back.
        ImportRows("B,Moon landing again,1962", "radio", "--replace");
        ImportRows("A,Blue moon,");

        Assert.That(SendDigests(), Is.Empty);
    }

    [Test]
    public void Only_what_arrives_after_a_profile_counts_also_when_it_matches_later_or_in_a_new_catalogue()
    {
        AddUser("bo");
        Watch("moon");
        ImportRows("A,Moon one,\nB,Untitled,\nD,Moon withdrawn,");
        WatchAs("bo", "moon");
        Site.Run("alerts", "run");

        ImportRows("A,Moon one,\nB,Moon two,\nC,Moon three,", "radio", "--replace");
        Site.AddCatalogue("tv", "identifier,title\nT,Moon four");

        Assert.That(SendDigests(), Is.EqualTo("ada: A B C T; bo: C T"));
    }

    [Test]
    public void A_profile_has_its_archives_collection_translation_and_likeness()
    {
        const string Collection = "<collection id='early' targets='radio' query='date:&lt;1970'/>";
        Configure($"{Mail.MailElement}<collections>{Collection}</collections>");
        Site.AddCatalogue("funk", "identifier,title\nF0,Alt", "<language>de</language>");
        Site.Run("thesaurus", "import", Site.Write("words.csv", "en,de\ndrought,Dürre"));
        Watch("drought", "--translate", "--target", "funk");
        Watch("moon", "--collection", "early");
        Watch("title:like(\"harbour lights festival\", 0.7)");

        ImportRows("A,Drought,\nB,Moon,1969\nC,Moon,1975\nD,Festival of harbour lights,\nE,Harbour strike continues,");
        ImportRows("F,Große Dürre,\nG,Moon,1969", "funk");

        Assert.That(SendDigests().Split(' '), Is.EquivalentTo(new[] { "ada:", "B", "D", "F" }));
    }

    [Test]
    public void A_store_that_is_lost_and_filled_again_is_no_news()
    {
        // Only SQLite keeps a catalogue in a file that can be lost by itself.
        Assume.That(Site.ConnectionString, Is.Null);
        Watch("moon");
        SendDigests();

        Directory.Delete(Site.PathOf("data/catalogues"), recursive: true);
        Directory.Delete(Site.PathOf("data/index"), recursive: true);
        Assert.That(Site.Run("alerts", "run").Exit, Is.EqualTo(ExitCodes.DoneInPart));
        ImportRows("OLD,Moon of old,", "radio", "--force");
        SendDigests();
        ImportRows("OLD,Moon retold,\nA,Moon,");

        Assert.That(SendDigests(), Is.EqualTo("ada: A"));
    }

    [Test]
    public void A_digest_that_waits_drops_what_is_deleted_or_corrected_meanwhile()
    {
        Watch("moon");
        ImportRows("A,Moon,\nB,Moon,\nC,Moon,");
        SendDuringOutage();

        ImportRows("A,Moon again,\nB,Garden,", "radio", "--replace");

        Assert.That(SendDigests(), Is.EqualTo("ada: A"));
    }

    [Test]
    public void What_has_been_reported_does_not_use_up_the_limit()
    {
        Watch("moon");
        ImportRows(CreateNumberedRows("Moon", ChangeLogMatcher.MaxMatches));
        SendDigests();

        ImportRows(CreateNumberedRows("Moon again", ChangeLogMatcher.MaxMatches + 1));

        Assert.That(SendDigests(), Is.EqualTo("ada: N10001"));
    }

    [Test]
    public async Task Neither_a_pause_nor_an_edit_loses_what_came_before_it()
    {
        List<Record> liveRecords = [Sample.Record("W1", "title=Moon")];
        using var web = FakeSite.Serving(_ => FakeSite.RenderResults(liveRecords.Count, liveRecords));
        AddLiveArchive(web);
        using var installation = Site.Open();
        var ada = new SignedInCaller(installation.Store.Users.Get("ada"));
        var profiles = new AlertProfileService(installation.Store.Alerts, installation.Site, ada)
        {
            PollWait = Timeout.InfiniteTimeSpan,
        };
        Task SaveProfileAsync(string id, string query, bool isPaused = false) =>
            profiles.SaveAsync(id, "", new ProfileDefinition([new FieldQuery("", query)]), isPaused);
        await SaveProfileAsync(id: null, "moon");

        // W2 comes before the edit, A before the pause, and B during the pause.
        liveRecords.Add(Sample.Record("W2", "title=Moon"));
        await SaveProfileAsync("1", "moon OR sun");
        ImportRows("A,Moon,");
        await SaveProfileAsync("1", "moon OR sun", isPaused: true);
        ImportRows("B,Moon,");
        await SaveProfileAsync("1", "moon OR sun");

        Assert.That(SendDigests().Split(' '), Is.EquivalentTo(new[] { "ada:", "A", "W2" }));
    }

    [Test]
    public void Rights_are_checked_again_at_sending()
    {
        Site.WriteTarget("tv");
        Watch("moon");
        ImportRows("A,Moon,");
        ImportRows("S,Moon,", "tv");
        SendDuringOutage();

        Site.WriteTarget("tv", "<access groups='staff'/>");

        Assert.That(SendDigests(), Is.EqualTo("ada: A"));
    }

    [Test]
    public void A_live_archive_is_polled_and_what_was_seen_is_remembered_through_an_outage()
    {
        List<Record> liveRecords = [Sample.Record("W1", "title=Moon one")];
        var isUp = true;
        using var web = FakeSite.Serving(_ =>
            isUp ? FakeSite.RenderResults(liveRecords.Count, liveRecords) : "<p>Maintenance"
        );
        AddLiveArchive(web);
        Watch("moon");

        liveRecords.Add(Sample.Record("W2", "title=Moon two"));

        Assert.That(SendDigests(), Is.EqualTo("ada: W2"));

        liveRecords[0] = Sample.Record("W3", "title=Moon three");
        isUp = false;
        ImportRows("A,Moon,");
        Site.Run("alerts", "run", "--now");

        var digest = Mail.TakeAll().Single();
        Assert.That(digest.TextBody, Does.Contain("The archive 'site' could not be checked in full for 'moon'"));

        isUp = true;
        liveRecords.Add(Sample.Record("W1", "title=Moon one"));

        Assert.That(SendDigests(), Is.EqualTo("ada: W3"));
        Assert.That(SendDigests(), Is.Empty);
    }

    private void AddLiveArchive(FakeSite web) =>
        Site.WriteTarget(
            "site",
            web.RequestElement + FakeSite.ResultsElement + FakeSite.Mapping("identifier", "title"),
            "web"
        );
}

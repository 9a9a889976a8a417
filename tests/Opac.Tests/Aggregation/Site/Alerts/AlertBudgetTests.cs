using Opac.Access.Alerts;
using Opac.Aggregation.Records;
using Opac.Aggregation.Site.Accounts;
using Opac.Aggregation.Site.Alerts;

namespace Opac.Tests.Aggregation.Site.Alerts;

/// <summary>
/// A user whose profiles take long delays only their own alerts. Here each try of a profile on a record counts as a
/// tenth of a second, so the user "hog", whose profiles are tried on many records, is the slow one.
/// </summary>
[TestFixtureSource(typeof(Stores))]
internal sealed class AlertBudgetTests(StoreKind store) : AlertTest(store)
{
    private const int StormCount = 45;
    private const int MaxRuns = 20;

    private readonly SteppingTime time = new(TimeSpan.FromMilliseconds(100));

    private static IEnumerable<string> Storms => Enumerable.Range(1, StormCount).Select(number => $"N{number}");

    [Test]
    public async Task The_others_are_served_first_and_the_slow_user_gets_each_record_once_later()
    {
        await DeferHogAsync();
        Assert.That(TakeRecipientsAndRecords(), Is.EqualTo("ada: A"));

        ImportRows("B,Moon,\nC,Storm,");
        await RunAsync();
        Assert.That(TakeRecipientsAndRecords(), Is.EqualTo("ada: B"));

        await CatchUpAsync();
        var digest = Mail.TakeAll().Single();
        Assert.That(ReadIdentifiers(digest).Split(' '), Is.EquivalentTo(Storms.Append("C")));
        Assert.That(SendDigests(), Is.Empty);
    }

    [Test]
    public async Task What_is_withdrawn_while_the_slow_user_catches_up_is_not_mailed()
    {
        await DeferHogAsync();
        Mail.TakeAll();

        // The first has been matched for the slow user by now, and the last has not.
        ImportRows($"N1,Calm,\nN{StormCount},Calm,");
        await CatchUpAsync();

        var digest = Mail.TakeAll().Single();
        Assert.That(ReadIdentifiers(digest).Split(' '), Is.EquivalentTo(Storms.Skip(1).SkipLast(1)));
    }

    [Test]
    public async Task Only_the_slow_user_is_warned_and_only_until_they_have_caught_up()
    {
        await DeferHogAsync();

        Assert.That(ListWarnings("hog").Single(), Does.Contain("news from the archive 'radio' comes late"));
        Assert.That(ListWarnings("ada"), Is.Empty);

        await CatchUpAsync();
        Assert.That(ListWarnings("hog"), Is.Empty);
    }

    [Test]
    public async Task A_user_whose_profiles_take_too_long_to_load_misses_none_of_them()
    {
        const int ProfileCount = 25;
        using (var installation = Site.Open())
        {
            var ada = new SignedInCaller(installation.Store.Users.Get("ada"));
            var profiles = new AlertProfileService(installation.Store.Alerts, installation.Site, ada);
            for (var number = 1; number <= ProfileCount; number++)
            {
                await profiles.SaveAsync(id: null, "", Define($"word{number}"), isPaused: false);
            }
        }

        ImportRows($"A,word1,\nB,word{ProfileCount},");
        await CatchUpAsync();

        Assert.That(ReadIdentifiers(Mail.TakeAll().Single()).Split(' '), Is.EquivalentTo(new[] { "A", "B" }));
    }

    [Test]
    public async Task A_slow_preview_looks_at_the_latest_records_and_says_where_it_stopped()
    {
        ImportRows(CreateNumberedRows("Storm", StormCount));
        using var installation = Site.Open();
        var ada = new SignedInCaller(installation.Store.Users.Get("ada"));
        var profiles = new AlertProfileService(installation.Store.Alerts, installation.Site, ada) { Time = time };

        var preview = await profiles.PreviewAsync(id: null, Define("storm"), CancellationToken.None);

        Assert.That(preview.Total, Is.EqualTo(30));
        Assert.That(preview.Records[0].Record.Identifier, Is.EqualTo($"N{StormCount}"));
        Assert.That(preview.Warnings.Single().ToString(), Does.Contain("only the latest 30 changes"));
    }

    [Test]
    public void A_user_has_two_previews_at_a_time()
    {
        using var installation = Site.Open();
        var alerts = installation.Store.Alerts;
        var ada = installation.Store.Users.Get("ada");
        var profiles = new AlertProfileService(alerts, installation.Site, new SignedInCaller(ada));
        Task PreviewAsync() => profiles.PreviewAsync(id: null, Define("moon"), CancellationToken.None);

        using var first = alerts.Previews.TryTake(ada.Id);
        Assert.That(PreviewAsync, Throws.Nothing);

        using var second = alerts.Previews.TryTake(ada.Id);
        Assert.That(PreviewAsync, Throws.TypeOf<ThrottledException>());
    }

    [Test]
    public async Task Polls_that_a_user_has_no_time_left_for_come_first_in_the_next_run()
    {
        var hasNews = false;
        using var web = FakeSite.Serving(context => RenderPage(context.Request.Query["q"]));
        Site.WriteTarget(
            "web",
            web.RequestElement + FakeSite.ResultsElement + FakeSite.Mapping("identifier", "title"),
            "web"
        );
        Watch("moon");
        Watch("storm");
        SendDigests();
        hasNews = true;
        using var installation = Site.Open();
        var run = new AlertRun(installation.Store.Alerts, installation.Site)
        {
            Time = new SteppingTime(TimeSpan.FromSeconds(40)),
        };

        var first = await run.PollAsync(isForced: true, CancellationToken.None);
        var second = await run.PollAsync(isForced: true, CancellationToken.None);

        Assert.That(first.DeferredUsers, Has.Count.EqualTo(1));
        Assert.That(first.Matches, Is.EqualTo(1));
        Assert.That(second.Matches, Is.EqualTo(1));

        string RenderPage(string word)
        {
            Record[] hits = hasNews ? [Sample.Record(word, $"title={word}")] : [];
            return FakeSite.RenderResults(hits.Length, hits);
        }
    }

    private static ProfileDefinition Define(string query) => new([new FieldQuery("", query)]);

    private async Task DeferHogAsync()
    {
        AddUser("hog");
        WatchAs("hog", "storm");
        WatchAs("hog", "storm OR gale");
        WatchAs("hog", "storm OR rain");
        Watch("moon");
        ImportRows(CreateNumberedRows("Storm", StormCount) + "\nA,Moon,");

        var report = await RunAsync();

        Assert.That(report.DeferredUsers, Has.Count.EqualTo(1));
    }

    private async Task CatchUpAsync()
    {
        for (var run = 0; run < MaxRuns; run++)
        {
            var report = await RunAsync();
            if (report.DeferredUsers.Count == 0)
            {
                return;
            }
        }

        Assert.Fail("The slow user never catches up.");
    }

    private async Task<AlertReport> RunAsync()
    {
        using var installation = Site.Open();
        var run = new AlertRun(installation.Store.Alerts, installation.Site) { Time = time };
        return await run.MatchAndSendAsync(isForced: true, CancellationToken.None);
    }

    private string TakeRecipientsAndRecords()
    {
        var digest = Mail.TakeAll().Single();
        return $"{digest.To.Mailboxes.Single().LocalPart}: {ReadIdentifiers(digest)}";
    }

    private List<string> ListWarnings(string userName)
    {
        using var installation = Site.Open();
        var user = new SignedInCaller(installation.Store.Users.Get(userName));
        var profiles = new AlertProfileService(installation.Store.Alerts, installation.Site, user);
        return profiles.GetWarnings(profiles.All).ConvertAll(warning => warning.ToString());
    }
}

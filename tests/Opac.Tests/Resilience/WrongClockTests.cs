using NodaTime;
using NodaTime.Testing;
using Opac.Access.Alerts;
using Opac.Access.Runtime;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Remote;
using Opac.Aggregation.Site.Accounts;
using Opac.Aggregation.Storage;
using Opac.Tests.Aggregation.Site.Alerts;

namespace Opac.Tests.Resilience;

/// <summary>After one run under a clock that is a year ahead, schedules go on and nothing has been deleted.</summary>
[TestFixtureSource(typeof(Stores))]
internal sealed class WrongClockTests(StoreKind store) : AlertTest(store)
{
    private static readonly Duration Year = Duration.FromDays(365);

    [Test]
    public async Task Digests_go_on_at_their_frequency([Values("day", "week", "month")] string frequency)
    {
        Watch("moon", "--frequency", frequency);
        await RunAlertsAsync(Year);

        ImportRows("A,Moon,");
        await RunAlertsAsync(Duration.Zero);
        Assert.That(ReadIdentifiers(Mail.TakeAll().Single()), Is.EqualTo("A"));

        ImportRows("B,Moon,");
        await RunAlertsAsync(Duration.Zero);
        Assert.That(Mail.TakeAll(), Is.Empty);
    }

    [Test]
    public async Task A_digest_that_failed_is_tried_again_and_is_not_dated_ahead()
    {
        Watch("moon");
        ImportRows("A,Moon,");
        Configure(MailServer.CreateMailElement(ServerProcess.FindFreePort()));
        await RunAlertsAsync(Year);

        Configure(Mail.MailElement);
        await RunAlertsAsync(Duration.Zero);

        Assert.That(Mail.TakeAll().Single().Date, Is.LessThan(DateTimeOffset.UtcNow.AddDays(1)));
    }

    [Test]
    public async Task Polling_goes_on()
    {
        List<Record> records = [];
        using var web = FakeSite.Serving(_ => FakeSite.RenderResults(records.Count, records));
        Site.WriteTarget(
            "web",
            web.RequestElement + FakeSite.ResultsElement + FakeSite.Mapping("identifier", "title"),
            "web"
        );
        Watch("moon");
        await RunAlertsAsync(Year);

        records.Add(Sample.Record("W", "title=Moon"));
        await RunAlertsAsync(Duration.Zero);

        Assert.That(ReadIdentifiers(Mail.TakeAll().Single()), Is.EqualTo("W"));
    }

    [Test]
    public void The_exchange_with_a_centre_goes_on()
    {
        using var ahead = Open(Year);
        using var right = Open(Duration.Zero);
        var interval = TimeSpan.FromHours(1);

        Assert.That(ahead.Store.Database.TryClaimDueWork("exchange", interval), Is.True);
        Assert.That(right.Store.Database.TryClaimDueWork("exchange", interval), Is.True);
        Assert.That(right.Store.Database.TryClaimDueWork("exchange", interval), Is.False);
    }

    [Test]
    public async Task Sessions_and_the_query_log_survive()
    {
        var ada = await NewVisitor().SignInAsync("ada");
        await ada.GoAsync("/search?q=moon");
        RestartServer();

        Clock.Advance(Year);
        await NewVisitor().SignInAsync("ada");
        RestartServer();
        await Processes.WaitUntilAsync(() => Server.Log.ToString().Contains("The clock is months ahead"));
        Clock.Advance(-Year);
        RestartServer();

        Assert.That((await ada.GoAsync("/account")).Path, Is.EqualTo("/account"));
        Assert.That(Server.Installation.Store.Queries.CreateReport(days: 2).Commonest, Has.Count.EqualTo(1));
    }

    [Test]
    public void A_clock_that_keeps_its_course_after_a_leap_is_believed_after_a_week()
    {
        Assert.That(IsTrustworthy(Duration.Zero), Is.True);
        Assert.That(IsTrustworthy(Year), Is.False);
        Assert.That(IsTrustworthy(Year + Duration.FromDays(6)), Is.False);
        Assert.That(IsTrustworthy(Year + Duration.FromDays(8)), Is.True);
    }

    [Test]
    public void A_link_that_was_issued_ahead_of_time_does_not_last_a_year()
    {
        using var ahead = Open(Year);
        using var right = Open(Duration.Zero);

        var secret = ahead.Store.Tokens.Issue(ahead.Store.Users.Get("ada"), TokenPurpose.Reset);

        Assert.That(right.Store.Tokens.Find(secret, TokenPurpose.Reset), Is.Null);
    }

    [Test]
    public void A_circuit_that_opened_ahead_of_time_admits_a_trial()
    {
        var breaker = new CircuitBreaker(Clock);
        Clock.Advance(Year);
        for (var failure = 0; failure < CircuitBreaker.FailureThreshold; failure++)
        {
            breaker.RecordFailure("It is down.");
        }

        Clock.Advance(-Year);

        Assert.That(breaker.TryAdmitRequest(), Is.True);
    }

    private Installation Open(Duration ahead) => Site.Open(clock: new FakeClock(Clock.GetCurrentInstant() + ahead));

    private bool IsTrustworthy(Duration ahead)
    {
        using var installation = Open(ahead);
        return new ClockWatch(installation.Store.Database).IsTrustworthy();
    }

    /// <summary>Does what a server does for the alerts, under a clock that is so far ahead.</summary>
    private async Task RunAlertsAsync(Duration ahead)
    {
        using var installation = Open(ahead);
        var run = new AlertRun(installation.Store.Alerts, installation.Site);
        await run.PollAsync(isForced: false, CancellationToken.None);
        await run.MatchAndSendAsync(isForced: false, CancellationToken.None);
    }
}

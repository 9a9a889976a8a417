using NodaTime;

namespace Opac.Tests.Access.Pages;

/// <summary>The console's pages that show the health of the archives and what people have searched for.</summary>
[TestFixtureSource(typeof(Stores))]
internal sealed class MonitoringPageTests(StoreKind store) : ConsoleTest(store)
{
    [Test]
    public async Task A_resting_archive_is_shown_with_its_error_and_is_reset()
    {
        var isUp = false;
        var resultPage = FakeSite.RenderResults(1, [Sample.Record("W1", "title=Moon")]);
        using var remote = FakeSite.Serving(_ => isUp ? resultPage : "<p>Closed</p>");
        Site.WriteTarget(
            "web",
            remote.RequestElement + FakeSite.ResultsElement + FakeSite.Mapping("identifier", "title"),
            "web"
        );

        // These failures open the archive's circuit breaker.
        for (var search = 0; search < 5; search++)
        {
            await Server.SearchAsync("moon");
        }

        isUp = true;
        var boss = await OpenAsAdministratorAsync("/admin");
        var health = boss.Page.Text("tbody td");
        Assert.That(health, Does.Match(@"^Answering \| \d+ ms \| 2 \|.*Resting after failures.*not recognised"));

        await boss.PressAsync("Reset web");
        var result = await Server.SearchAsync("moon");
        Assert.That(result.Column("status", "targets"), Is.All.EqualTo("ok"));
    }

    [Test]
    public async Task The_query_log_counts_what_people_asked_and_forgets_in_time()
    {
        Site.WriteTarget("wreck", "<file path='gone.csv'/>");
        var boss = await OpenAsAdministratorAsync("/");
        await boss.GoAsync("/search?q=Moon&target=radio");
        await boss.GoAsync("/api/search?q=moon");
        await boss.GoAsync("/api/search?q=moon&offset=1"); // A later page is not another search.
        await boss.GoAsync("/search?q=moom&target=radio"); // This finds nothing.
        await boss.GoAsync("/api/search?q=unsure"); // The archive that fails might have had hits for this.

        await boss.GoAsync("/admin/queries");

        Assert.That(boss.Page.Text("figcaption"), Is.EqualTo("4 searches, of which 1 found nothing"));
        Assert.That(boss.Page.Text(".panels li"), Is.EqualTo("moon 2 | moom 1 | unsure 1 | moom 1"));
        Assert.That(boss.Page.QuerySelector(".chart rect").GetAttribute("height"), Is.Not.EqualTo("0"));

        Clock.Advance(Duration.FromDays(91));
        RestartServer();

        var queryLog = Server.Installation.Store.Queries;
        await Processes.WaitUntilAsync(() => Task.FromResult(queryLog.CreateReport(365).Latest.Count == 0));
    }
}

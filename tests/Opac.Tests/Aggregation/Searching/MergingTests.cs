namespace Opac.Tests.Aggregation.Searching;

internal sealed class MergingTests : WorkspaceTest
{
    private const string Header = "identifier,title,date,description,creator,title.alternative\n";

    [TestCase("1,The Harbour,1969-07-21,,,", "9,the harbour!,21.07.1969,Boats,Ada Quill,", true)]
    [TestCase("1,Harbour,1969-07-21T20:00,Boats at dawn,\"Quill, Ada\",", "9,Harbour,1969-07-21,Boats at dawn. In colour.,Ada Quill,", true)]
    [TestCase("urn:tape:71,Harbour,,,,", "urn:tape:71,Harbour,,,,", true)]
    [TestCase("1,News,1969-07-21,,,", "1,News,1969-07-22,,,", false)]
    [TestCase("1,News,1969,,,", "1,News,1969,,,", false)]
    [TestCase("1,News,,,,", "9,News,,,,", false)]
    [TestCase("1,News,1969-07-21T13:00,,,", "9,News,1969-07-21T20:00,,,", false)]
    [TestCase("1,News,1969-07-21,Moon landing,,", "9,News,1969-07-21,Dock strike,,", false)]
    [TestCase("1,Saga,1969-07-21,The long story of a family part 1,,", "9,Saga,1969-07-21,The long story of a family part 2,,", false)]
    [TestCase("1,Saga,1969-07-21,,,Part one", "9,Saga,1969-07-21,,,Part two", false)]
    [TestCase("1,News,1969-07-21,,Ada Quill,", "9,News,1969-07-21,,Ada Reed,", false)]
    public void One_programme_is_shown_once_and_two_episodes_never(string one, string other, bool isSame)
    {
        var result = Site.Catalogue("a", Header + one).Catalogue("b", Header + other).Search("*");

        Assert.That(result.Column("target"), Is.EqualTo(isSame ? new[] { "a" } : ["a", "b"]));
        Assert.That(result["records"][0].Column("target", "alsoIn"), Is.EqualTo(isSame ? new[] { "b" } : []));
        Assert.That(result.Column("total", "targets"), Is.All.EqualTo("1"));
    }

    [Test]
    public void Pages_of_overlapping_archives_show_each_programme_once([Values("relevance", "-date", "title")] string sort)
    {
        var records = Enumerable.Range(1, 28).Select(day => Sample.Record($"{day}", $"title=News {(day % 3 == 0 ? "news" : "")}", $"date=1969-07-{day:00}")).ToList();
        using var site = FakeSite.Searching([.. records[8..].AsEnumerable().Reverse()], 6);
        Site.Catalogue("a", "identifier,title,date\n" + string.Join('\n', records[..18].Select(record => $"{record.Identifier},{record.Title},{record.Date.Text}")))
            .Target("w", site.Request + FakeSite.Results + FakeSite.Mapping("identifier", "title", "date"), "web");

        var paged = Enumerable.Range(0, 7).SelectMany(page => Site.Find("news", "--sort", sort, "--limit", "5", "--offset", $"{page * 5}"));

        Assert.That(paged, Is.EquivalentTo(records.Select(record => record.Identifier)));
    }

    [Test]
    public void One_relevance_order_spans_local_and_remote_archives()
    {
        using var site = FakeSite.Searching([Sample.Record("far-text", "title=Fish", "description=The old harbour"),
            Sample.Record("far-title", "title=Harbour", "description=The old fish")]);
        Site.Catalogue("a", "identifier,title,description\nnear-text,Moor,Above the harbour\nnear-title,Harbour,Below the moor")
            .Target("w", site.Request + FakeSite.Results + FakeSite.Mapping("identifier", "title", "description"), "web");

        Assert.That(Site.Find("harbour").Select(identifier => identifier.Split('-')[1]), Is.EqualTo(new[] { "title", "title", "text", "text" }));
    }
}

using Opac.Aggregation.Records;

namespace Opac.Tests.Aggregation.Searching;

/// <summary>The hits of several archives become one list, in which duplicates are shown once.</summary>
internal sealed class MergingTests : WorkspaceTest
{
    private const string Header = "identifier,title,date,description,creator,title.alternative\n";

    [TestCase("1,The Harbour,1969-07-21,,,", "9,the harbour!,21.07.1969,Boats,Ada Quill,", true)]
    [TestCase(
        "1,Harbour,1969-07-21T20:00,Boats at dawn,\"Quill, Ada\",",
        "9,Harbour,1969-07-21,Boats at dawn. In colour.,Ada Quill,",
        true
    )]
    [TestCase("urn:tape:71,Harbour,,,,", "urn:tape:71,Harbour,,,,", true)]
    [TestCase("1,News,1969-07-21,,,", "1,News,1969-07-22,,,", false)]
    [TestCase("1,News,1969,,,", "1,News,1969,,,", false)]
    [TestCase("1,News,,,,", "9,News,,,,", false)]
    [TestCase("1,News,1969-07-21T13:00,,,", "9,News,1969-07-21T20:00,,,", false)]
    [TestCase("1,News,1969-07-21,Moon landing,,", "9,News,1969-07-21,Dock strike,,", false)]
    [TestCase(
        "1,Saga,1969-07-21,The long story of a family part 1,,",
        "9,Saga,1969-07-21,The long story of a family part 2,,",
        false
    )]
    [TestCase("1,Saga,1969-07-21,,,Part one", "9,Saga,1969-07-21,,,Part two", false)]
    [TestCase("1,News,1969-07-21,,Ada Quill,", "9,News,1969-07-21,,Ada Reed,", false)]
    public void One_programme_is_shown_once_and_two_episodes_never(string rowInA, string rowInB, bool isDuplicate)
    {
        Site.AddCatalogue("a", Header + rowInA);
        Site.AddCatalogue("b", Header + rowInB);

        var result = Site.Search("*");

        string[] expectedArchives = isDuplicate ? ["a"] : ["a", "b"];
        string[] expectedAlsoIn = isDuplicate ? ["b"] : [];
        Assert.That(result.Column("target"), Is.EqualTo(expectedArchives));
        Assert.That(result["records"][0].Column("target", "alsoIn"), Is.EqualTo(expectedAlsoIn));
        Assert.That(result.Column("total", "targets"), Is.All.EqualTo("1"));
    }

    [Test]
    public void Pages_of_overlapping_archives_show_each_programme_once(
        [Values("relevance", "-date", "title")] string sort
    )
    {
        const int SitePageSize = 6;
        var records = Enumerable.Range(1, 28).Select(CreateNewsOfDay).ToList();

        // Both archives have the days from 9 to 18, and the site lists them backwards.
        var catalogueRows = records[..18].Select(record => $"{record.Identifier},{record.Title},{record.Date.Text}");
        var siteRecords = Enumerable.Reverse(records[8..]).ToList();
        using var site = FakeSite.Searching(siteRecords, SitePageSize);
        Site.AddCatalogue("a", "identifier,title,date\n" + string.Join('\n', catalogueRows));
        Site.WriteTarget(
            "w",
            site.RequestElement + FakeSite.ResultsElement + FakeSite.Mapping("identifier", "title", "date"),
            "web"
        );

        var paged = new List<string>();
        for (var page = 0; page < 7; page++)
        {
            paged.AddRange(Site.FindIdentifiers("news", "--sort", sort, "--limit", "5", "--offset", $"{page * 5}"));
        }

        Assert.That(paged, Is.EquivalentTo(records.Select(record => record.Identifier)));
    }

    [Test]
    public void One_relevance_order_spans_local_and_remote_archives()
    {
        const string Csv = """
            identifier,title,description
            near-text,Moor,Above the harbour
            near-title,Harbour,Below the moor
            """;
        using var site = FakeSite.Searching([
            Sample.Record("far-text", "title=Fish", "description=The old harbour"),
            Sample.Record("far-title", "title=Harbour", "description=The old fish"),
        ]);
        var mapping = FakeSite.Mapping("identifier", "title", "description");
        Site.AddCatalogue("a", Csv);
        Site.WriteTarget("w", site.RequestElement + FakeSite.ResultsElement + mapping, "web");

        var matchLocations = Site.FindIdentifiers("harbour").Select(identifier => identifier.Split('-')[1]);

        Assert.That(matchLocations, Is.EqualTo(new[] { "title", "title", "text", "text" }));
    }

    /// <summary>Creates a day's news. Every third title has its word twice, so that the scores differ.</summary>
    private static Record CreateNewsOfDay(int day)
    {
        var secondWord = day % 3 == 0 ? "news" : "";
        return Sample.Record($"{day}", $"title=News {secondWord}", $"date=1969-07-{day:00}");
    }
}

using AngleSharp.Dom;

namespace Opac.Tests.Aggregation.Searching;

/// <summary>The pages tell why an outcome is partial in their own language, and programs get it in English.</summary>
internal sealed class PartialReasonTests : WorkspaceTest
{
    private const string SortedSearch = "/search?q=moon&sort=title&match=exact";

    [TestCase("en", "Only the first 25 of its 1,200 hits could be sorted: the fetch cap is 25.")]
    [TestCase("de", "Nur die ersten 25 seiner 1.200 Treffer ließen sich sortieren: höchstens 25 werden abgerufen.")]
    public async Task A_reason_and_its_values_are_in_the_language_of_the_page(string language, string expected)
    {
        using var archive = AddCappedArchive();
        using var server = new TestServer(Site);

        var reason = await ReadReasonAsync(server, SortedSearch, language);

        Assert.That(reason.TextContent, Is.EqualTo(expected));
        Assert.That(reason.GetAttribute("lang"), Is.Null);
    }

    [Test]
    public async Task The_reason_for_skipping_an_archive_is_translated_too()
    {
        using var archive = AddCappedArchive();
        using var server = new TestServer(Site);

        var reason = await ReadReasonAsync(server, "/search?q=*", "de");

        Assert.That(
            reason.TextContent,
            Is.EqualTo("Es kann nicht alle seine Datensätze auflisten; ergänzen Sie ein Suchwort.")
        );
    }

    [Test]
    public async Task What_a_failure_says_is_marked_as_English()
    {
        using var archive = FakeSite.Serving(_ => "<title>Maintenance</title>");
        Site.WriteTarget("web", archive.RequestElement + FakeSite.ResultsElement + FakeSite.Mapping("title"), "web");
        using var server = new TestServer(Site);

        var reason = await ReadReasonAsync(server, "/search?q=moon", "de");

        Assert.That(reason.TextContent, Does.StartWith("Its page ('Maintenance') is not recognised"));
        Assert.That(reason.GetAttribute("lang"), Is.EqualTo("en"));
    }

    [Test]
    public async Task An_export_from_the_pages_tells_the_reason_in_their_language()
    {
        using var archive = AddCappedArchive();
        using var server = new TestServer(Site);

        var export = await server.Http.GetStringAsync("/export?q=moon&sort=title&format=csv&ui=de");

        Assert.That(export, Does.Contain("Nur die ersten 25 seiner 1.200 Treffer ließen sich sortieren"));
    }

    [Test]
    public async Task A_program_gets_English_whatever_language_it_accepts()
    {
        using var archive = AddCappedArchive();
        using var server = new TestServer(Site);
        server.Http.DefaultRequestHeaders.Add("Accept-Language", "de");

        var result = await server.SearchAsync("moon", "&sort=title");

        var message = (string)result["targets"][0]["message"];
        Assert.That(message, Is.EqualTo("Only the first 25 of its 1,200 hits could be sorted: the fetch cap is 25."));
    }

    private static async Task<IElement> ReadReasonAsync(TestServer server, string address, string language)
    {
        var page = await server.Http.GetPageAsync(address, language: language);
        return page.QuerySelectorAll(".overview li details p")[^1];
    }

    /// <summary>Adds a web site with 1,200 hits for "moon", of which one page may be fetched.</summary>
    private FakeSite AddCappedArchive()
    {
        var records = Enumerable.Range(1, 1200).Select(number => Sample.Record($"W{number}", $"title=Moon {number}"));
        var archive = FakeSite.Searching([.. records], pageSize: 25);
        var content =
            archive.RequestElement + FakeSite.ResultsElement + FakeSite.Mapping("title") + "<limits fetch='25'/>";
        Site.WriteTarget("web", content, "web");
        return archive;
    }
}

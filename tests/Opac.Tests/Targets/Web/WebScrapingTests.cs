using System.Text;
using System.Text.Json.Nodes;
using Opac.Aggregation.Text;

namespace Opac.Tests.Targets.Web;

/// <summary>A web target reads totals, records and links from a site's pages.</summary>
internal sealed class WebScrapingTests : WebTest
{
    private static readonly string LinkMapping = Workspace.Mapping(
        "<field to='identifier' from='a' attribute='href'/>"
    );

    [TestCase("<ul><li class=renamed>Harbour</ul>", "failed Its page is not recognised")]
    [TestCase("<p id=count>3 hits</p><ul><li class=renamed>Harbour</ul>", "failed Its page is not recognised")]
    [TestCase("<title>Database error</title>", "failed Its page ('Database error') is not recognised")]
    [TestCase(
        "<ul><li class=hit><p class=renamed>Harbour</ul>",
        "failed None of the records that it sent could be read"
    )]
    [TestCase("<p id=count>0 results, page 1</p>", "ok 0")]
    [TestCase("<p id=count>Results 1-10 of 1</p><ul><li class=hit><p class=title>Harbour</ul>", "ok 1")]
    [TestCase("<p class=none>Sorry</p>", "ok 0")]
    [TestCase("<p id=count>0 hits for 1969</p><ul><li class=hit><p class=title>You may also like</ul>", "ok 0")]
    [TestCase("<p id=count>1–1 of 1.234 for 1969</p><ul><li class=hit><p class=title>Harbour</ul>", "ok 1234")]
    public void Only_the_marker_or_a_total_of_zero_means_no_hits(string page, string outcome)
    {
        using var site = FakeSite.Serving(_ => page);
        Site.WriteTarget(
            "w",
            site.RequestElement + "<results item='li.hit' total='#count' none='.none'/>" + TitleMapping,
            "web"
        );

        Assert.That(Site.SearchOutcome("1969", "--limit", "1"), Does.StartWith(outcome));
    }

    [Test]
    public void A_link_that_repeats_the_query_identifies_one_record()
    {
        using var site = FakeSite.Serving(context =>
            $"<p id=count>1</p><li><a href='/r?id=a&q={context.Request.Query["q"]}'>a b</a>"
        );
        Site.WriteTarget("w", site.RequestElement + FakeSite.ResultsElement + LinkMapping, "web");

        Assert.That(Site.FindIdentifiers("a OR b"), Is.EqualTo(new[] { site.Address + "/r?id=a" }));
    }

    [TestCase("", "/new/item/1")]
    [TestCase("<base href='/shelf/'>", "/shelf/item/1")]
    public void Links_become_absolute_after_a_redirect_or_a_base(string head, string path)
    {
        var page = head + "<p id=count>1</p><li><a href='item/1'>A</a>";
        using var site = FakeSite.Serving(context => IsSearch(context) ? Redirect(context, "new/list") : page);
        Site.WriteTarget("w", site.RequestElement + FakeSite.ResultsElement + LinkMapping, "web");

        Assert.That(Site.FindIdentifiers("a"), Is.EqualTo(new[] { site.Address + path }));
    }

    [TestCase("windows-1252", "encoding='windows-1252'", "utf-8", "utf-8", false)]
    [TestCase("utf-8", "", "windows-1252", "windows-1252", true)]
    [TestCase("iso-8859-15", "", "iso-8859-15", "utf-8", false)]
    [TestCase("iso-8859-15", "", null, "iso-8859-15", false)]
    [TestCase("windows-1252", "", "iso-8859-1", null, false)]
    [TestCase("utf-8", "", null, "iso-8859-1", false)]
    public void The_charset_is_the_targets_then_the_marks_the_headers_and_the_meta_tags(
        string actualCharset,
        string targetAttribute,
        string headerCharset,
        string metaCharset,
        bool hasByteOrderMark
    )
    {
        var html = $"<meta charset='{metaCharset}'>" + PageWithOneHit.Replace("Harbour", "Café 5 €");
        var byteOrderMark = hasByteOrderMark ? Encoding.UTF8.GetPreamble() : [];
        byte[] body = [.. byteOrderMark, .. Encodings.Find(actualCharset).GetBytes(html)];
        var contentType = headerCharset is null ? "text/html" : $"text/html; charset={headerCharset}";
        using var site = FakeSite.Serving(contentType, body);
        var request = site.RequestElement.Replace("/>", $" {targetAttribute}/>");
        Site.WriteTarget("w", request + FakeSite.ResultsElement + TitleMapping, "web");

        Assert.That(Site.FindValues("title", "a"), Is.EqualTo(new[] { "Café 5 €" }));
    }

    [Test]
    public void Detail_pages_add_their_fields()
    {
        using var site = FakeSite.Serving(context =>
            context.Request.Path.Value switch
            {
                "/search" => "<p id=count>2</p><li><a href=/1>A</a><li><a href=/2>B</a>",
                "/1" => "<div id=text>The moon landing<script>x()</script></div>",
                _ => "<div id=text>The moon base landing<script>x()</script></div>",
            }
        );
        var mapping = Workspace.Mapping("title=a", "<field to='description' from='#text' page='detail'/>");
        Site.WriteTarget("w", site.RequestElement + "<results item='li' total='#count' detail='a'/>" + mapping, "web");

        Assert.That(Site.FindValues("description", "\"moon landing\""), Is.EqualTo(new[] { "The moon landing" }));
    }

    [Test]
    public void A_page_nested_without_end_is_refused()
    {
        var page = "<p id=count>1</p><li>" + string.Concat(Enumerable.Repeat("<div></x>", 100_000));
        using var site = FakeSite.Serving(_ => page);
        Site.WriteTarget("w", site.RequestElement + FakeSite.ResultsElement + TitleMapping, "web");

        Assert.That(Site.SearchOutcome("a"), Does.StartWith("failed Its page is past the limit of 1,000 levels"));
    }

    [TestCase(
        "bibliotheca",
        "bibliotheca-mannheim-results.html",
        "ok 180",
        15,
        "0496838|Das Phänomen Harry Potter : alles über einen jungen Zauberer, seine Fans "
            + "und eine magische Erfolgsgeschichte|Anelli, Melissa|2009"
    )]
    [TestCase("adis", "adis-voebb-results.html", "ok 26", 22, "AK33543701|Braunau Stadtplanung||")]
    [TestCase("adis", "adis-voebb-no-results.html", "ok 0", 0, null)]
    public void Real_pages_are_scraped_by_the_examples_alone(
        string example,
        string pageFile,
        string outcome,
        int count,
        string firstRecord
    )
    {
        using var site = FakeSite.Serving("text/html", File.ReadAllBytes(Needs.DataFile("html/" + pageFile)));
        var targetFile = File.ReadAllText(Needs.ProjectFile($"config/examples/web-{example}.xml"));
        Site.Write("config/Searchengines/w.xml", targetFile.Replace("https://library.example.org", site.Address));

        var records = Site.Search("a", "--limit", $"{count}")["records"].AsArray();

        Assert.That(Site.SearchOutcome("a", "--limit", $"{count}"), Is.EqualTo(outcome));
        Assert.That(records, Has.Count.EqualTo(count));
        Assert.That(records.Select(JoinMainFields).FirstOrDefault(), Is.EqualTo(firstRecord));
        Assert.That(records.Select(record => record["fields"]["title"]), Has.None.Null);
    }

    private static string JoinMainFields(JsonNode record)
    {
        string[] elements = ["identifier", "title", "creator", "date"];
        return string.Join('|', elements.Select(element => record["fields"][element]?[0]));
    }
}

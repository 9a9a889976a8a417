using System.Text;
using Microsoft.AspNetCore.Http;
using Opac.Aggregation.Text;

namespace Opac.Tests.Targets.Web;

internal sealed class WebTests : WorkspaceTest
{
    private const string OneHit = "<p id=count>1</p><ul><li><p class=title>Harbour</p></ul>";

    private static readonly string Titles = FakeSite.Mapping("title");

    [TestCase("<ul><li class=renamed>Harbour</ul>", "failed Its page is not recognised")]
    [TestCase("<p id=count>3 hits</p><ul><li class=renamed>Harbour</ul>", "failed Its page is not recognised")]
    [TestCase("<title>Database error</title>", "failed Its page ('Database error') is not recognised")]
    [TestCase("<ul><li class=hit><p class=renamed>Harbour</ul>", "failed None of the records that it sent could be read")]
    [TestCase("<p id=count>0 results, page 1</p>", "ok 0")]
    [TestCase("<p id=count>Results 1-10 of 1</p><ul><li class=hit><p class=title>Harbour</ul>", "ok 1")]
    [TestCase("<p class=none>Sorry</p>", "ok 0")]
    [TestCase("<p id=count>0 hits for 1969</p><ul><li class=hit><p class=title>You may also like</ul>", "ok 0")]
    [TestCase("<p id=count>1–1 of 1.234 for 1969</p><ul><li class=hit><p class=title>Harbour</ul>", "ok 1234")]
    public void Only_the_marker_or_a_total_of_zero_means_no_hits(string page, string outcome)
    {
        using var site = FakeSite.Of(_ => page);
        Site.Target("w", site.Request + "<results item='li.hit' total='#count' none='.none'/>" + Titles, "web");

        Assert.That(Site.Outcome("1969", "--limit", "1"), Does.StartWith(outcome));
    }

    [TestCase("&amp;page={page}", "")]
    [TestCase("&amp;from={offset}", "")]
    [TestCase("&amp;first={start}", "total='#count'")]
    [TestCase("", "next='a.next'")]
    public void Pages_go_by_number_offset_or_link(string parameter, string more)
    {
        using var site = FakeSite.Of(context =>
        {
            int? Number(string name) => int.TryParse(context.Request.Query[name], out var number) ? number : null;
            var from = Number("from") ?? Number("first") - 1 ?? ((Number("page") ?? 1) - 1) * 3;
            return FakeSite.List(6, Enumerable.Range(1, 6).Skip(from).Take(3).Select(number => Sample.Record($"{number}"))) + (from == 0 ? "<a class=next href='?from=3'>More</a>" : "");
        });
        Site.Target("w", $"<request url='{site.Address}/?q={{query}}{parameter}'/><results item='li' none='.none' {more}/>" + FakeSite.Mapping("identifier"), "web");

        Assert.That((string.Concat(Site.Find("a")), Site.Outcome("a", "--limit", "2")), Is.EqualTo(("123456", "ok 6")));
    }

    [TestCase("<h1>Database error</h1>", "partial 10 Its page 2 is not recognised")]
    [TestCase(null, "partial 10 Its second page repeats its first")]
    [TestCase("<ul></ul>", "ok 10")]
    [TestCase("<ul><li><p class=identifier>9<li><p class=identifier>10</ul>", "ok 11")]
    public void Without_a_total_the_second_page_has_to_show_how_the_list_goes_on(string second, string outcome)
    {
        var first = FakeSite.List(10, Enumerable.Range(0, 10).Select(number => Sample.Record($"{number}")));
        using var site = FakeSite.Of(context => context.Request.Query["page"] == "1" ? first : second ?? first);
        Site.Target("w", site.Request + "<results item='li' none='.none'/>" + FakeSite.Mapping("identifier"), "web");

        Assert.That(Site.Outcome("a"), Does.StartWith(outcome));
    }

    [Test]
    public void Episodes_that_look_alike_all_count()
    {
        using var site = FakeSite.Searching([.. Enumerable.Range(0, 35).Select(number => Sample.Record($"{number}", "title=Harbour news"))], 10);
        Site.Target("w", site.Request + FakeSite.Results + Titles, "web");

        Assert.That((Site.Outcome("title:harbour"), Site.Find("harbour").Distinct().Count()), Is.EqualTo(("ok 35", 35)));
    }

    [Test]
    public void A_link_that_repeats_the_query_identifies_one_record()
    {
        using var site = FakeSite.Of(context => $"<p id=count>1</p><li><a href='/r?id=a&q={context.Request.Query["q"]}'>a b</a>");
        Site.Target("w", site.Request + FakeSite.Results + Workspace.Mapping("<field to='identifier' from='a' attribute='href'/>"), "web");

        Assert.That(Site.Find("a OR b"), Is.EqualTo(new[] { site.Address + "/r?id=a" }));
    }

    [Test]
    public void A_site_that_ignores_the_page_number_is_partial()
    {
        using var site = FakeSite.Of(_ => FakeSite.List(9, [Sample.Record("1"), Sample.Record("2")]));
        Site.Target("w", site.Request + FakeSite.Results + FakeSite.Mapping("identifier"), "web");

        Assert.That(Site.Outcome("a"), Is.EqualTo("partial 9 Only the first 2 of its 9 hits could be fetched: it sent no more."));
    }

    [TestCase("", "/new/item/1")]
    [TestCase("<base href='/shelf/'>", "/shelf/item/1")]
    public void Links_become_absolute_after_a_redirect_or_a_base(string head, string path)
    {
        using var site = FakeSite.Of(context => context.Request.Path == "/search" ? Redirect(context, "new/list") : head + "<p id=count>1</p><li><a href='item/1'>A</a>");
        Site.Target("w", site.Request + FakeSite.Results + Workspace.Mapping("<field to='identifier' from='a' attribute='href'/>"), "web");

        Assert.That(Site.Find("a"), Is.EqualTo(new[] { site.Address + path }));
    }

    [TestCase("windows-1252", "encoding='windows-1252'", "utf-8", "utf-8", false)]
    [TestCase("utf-8", "", "windows-1252", "windows-1252", true)]
    [TestCase("iso-8859-15", "", "iso-8859-15", "utf-8", false)]
    [TestCase("iso-8859-15", "", null, "iso-8859-15", false)]
    [TestCase("windows-1252", "", "iso-8859-1", null, false)]
    [TestCase("utf-8", "", null, "iso-8859-1", false)]
    public void The_charset_is_the_targets_then_the_marks_the_headers_and_the_meta_tags(string actual, string setting, string header, string meta, bool withMark)
    {
        var page = Encodings.Find(actual).GetBytes($"<meta charset='{meta}'>" + OneHit.Replace("Harbour", "Café 5 €"));
        using var site = FakeSite.Of(header is null ? "text/html" : $"text/html; charset={header}", [.. withMark ? Encoding.UTF8.Preamble : [], .. page]);
        Site.Target("w", site.Request.Replace("/>", $" {setting}/>") + FakeSite.Results + Titles, "web");

        Assert.That(Site.Values("title", "a"), Is.EqualTo(new[] { "Café 5 €" }));
    }

    [Test]
    public void A_post_carries_headers_cookies_and_the_querys_own_charset()
    {
        string seen = null;
        using var site = new FakeSite(async context =>
        {
            seen = $"{context.Request.Method} {await new StreamReader(context.Request.Body).ReadToEndAsync()} {context.Request.Headers["X-Key"]} {context.Request.Cookies["lang"]}";
            return OneHit;
        });
        Site.Target("w", $"<request url='{site.Address}' body='q={{query}}&amp;n={{count}}' queryEncoding='windows-1252'/><header name='X-Key' value='k'/><cookie name='lang' value='de'/>"
            + FakeSite.Results + Titles, "web");

        Assert.That((Site.Outcome("Köln Dom"), seen), Is.EqualTo(("ok 1", "POST q=K%f6ln%20Dom&n=20 k de")));
        Assert.That(Site.Outcome("東京"), Does.StartWith("skipped"));
    }

    [TestCase("secret", "ok", 2)]
    [TestCase("wrong", "failed", 0)]
    public async Task A_form_signs_in_again_when_the_session_ends(string password, string status, int signIns)
    {
        var (session, count) = ((string)null, 0);
        using var site = new FakeSite(async context =>
        {
            if (context.Request.Path == "/enter" && await context.Request.ReadFormAsync() is var form && form["pass"] == "secret" && form["token"] == "t1")
            {
                context.Response.Cookies.Append("session", session = $"{++count}");
            }

            return context.Request.Path != "/search" ? "<form method=post action=enter><input type=hidden name=token value=t1><input type=password name=pass></form>"
                : session is not null && context.Request.Cookies["session"] == session ? OneHit : Redirect(context, "/login");
        });
        using var server = new TestServer(Site.Target("w",
            site.Request + $"<signin url='{site.Address}/login'><input name='pass' value='{password}'/></signin>" + FakeSite.Results + Titles, "web"));

        var before = new[] { await server.Search("a"), await server.Search("b") };
        session = null;

        Assert.That(before.Append(await server.Search("c")).Select(result => result.Column("status", "targets")[0]), Is.All.EqualTo(status));
        Assert.That(count, Is.EqualTo(signIns));
    }

    [Test]
    public void Detail_pages_add_their_fields()
    {
        using var site = FakeSite.Of(context => context.Request.Path == "/search"
            ? "<p id=count>2</p><li><a href=/1>A</a><li><a href=/2>B</a>"
            : $"<div id=text>The moon{(context.Request.Path == "/1" ? " " : " base ")}landing<script>x()</script></div>");
        Site.Target("w", site.Request + "<results item='li' total='#count' detail='a'/>" + Workspace.Mapping("title=a", "<field to='description' from='#text' page='detail'/>"), "web");

        Assert.That(Site.Values("description", "\"moon landing\""), Is.EqualTo(new[] { "The moon landing" }));
    }

    [TestCase("redirect", "failed It leads to")]
    [TestCase("next", "failed It leads to")]
    [TestCase("detail", "partial 2 Some records' own pages were not read: its target file does not name")]
    public void Only_named_hosts_are_visited(string way, string outcome)
    {
        using var other = FakeSite.Of(_ => "<p id=count>2</p><li><p class=title>Far</p>");
        using var site = FakeSite.Of(context => way == "redirect" ? Redirect(context, other.Address) : $"<p id=count>2</p><li><p class=title>Near</p><a href='{other.Address}'>On</a>");
        var content = site.Request + $"<results item='li' total='#count' {(way == "redirect" ? "" : way + "='a'")}/>"
            + Workspace.Mapping("title=.title", way == "detail" ? "<field to='subject' from='.title' page='detail'/>" : "subject=.x");

        Assert.That(Site.Target("w", content, "web").Outcome("a", "--limit", way == "next" ? "2" : "1"), Does.StartWith(outcome));
        Assert.That(other.Requests, Is.Empty);
        Assert.That(Site.Target("w", content + $"<allow url='{other.Address}'/>", "web").Outcome("a", "--limit", way == "next" ? "2" : "1"), Is.EqualTo("ok 2"));
    }

    [Test]
    public void A_page_nested_without_end_is_refused()
    {
        using var site = FakeSite.Of(_ => "<p id=count>1</p><li>" + string.Concat(Enumerable.Repeat("<div></x>", 100_000)));

        Assert.That(Site.Target("w", site.Request + FakeSite.Results + Titles, "web").Outcome("a"), Does.StartWith("failed Its page is past the limit of 1,000 levels"));
    }

    [TestCase("bibliotheca", "bibliotheca-mannheim-results.html", "ok 180", 15,
        "0496838|Das Phänomen Harry Potter : alles über einen jungen Zauberer, seine Fans und eine magische Erfolgsgeschichte|Anelli, Melissa|2009")]
    [TestCase("adis", "adis-voebb-results.html", "ok 26", 22, "AK33543701|Braunau Stadtplanung||")]
    [TestCase("adis", "adis-voebb-no-results.html", "ok 0", 0, null)]
    public void Real_pages_are_scraped_by_the_examples_alone(string example, string file, string outcome, int count, string first)
    {
        using var site = FakeSite.Of("text/html", File.ReadAllBytes(Needs.Data("html/" + file)));
        Site.Write("config/Searchengines/w.xml", File.ReadAllText(Needs.ProjectFile($"config/examples/web-{example}.xml")).Replace("https://library.example.org", site.Address));

        var records = Site.Search("a", "--limit", $"{count}")["records"].AsArray();

        Assert.That((Site.Outcome("a", "--limit", $"{count}"), records.Count), Is.EqualTo((outcome, count)));
        Assert.That(records.Select(record => string.Join('|', new[] { "identifier", "title", "creator", "date" }.Select(name => record["fields"][name]?[0]))).FirstOrDefault(),
            Is.EqualTo(first));
        Assert.That(records.Select(record => record["fields"]["title"]), Has.None.Null);
    }

    private static string Redirect(HttpContext context, string address)
    {
        context.Response.Redirect(address);
        return null;
    }
}

using Microsoft.AspNetCore.Http;

namespace Opac.Tests.Targets.Web;

/// <summary>What a web target sends, to which hosts, and how often.</summary>
internal sealed class WebRequestTests : WebTest
{
    [Test]
    public void A_post_carries_headers_cookies_and_the_querys_own_charset()
    {
        string received = null;
        using var site = new FakeSite(async context =>
        {
            var request = context.Request;
            var body = await new StreamReader(request.Body).ReadToEndAsync();
            received = $"{request.Method} {body} {request.Headers["X-Key"]} {request.Cookies["lang"]}";
            return PageWithOneHit;
        });
        var post = $"<request url='{site.Address}' body='q={{query}}&amp;n={{count}}' queryEncoding='windows-1252'/>";
        const string HeaderAndCookie = "<header name='X-Key' value='k'/><cookie name='lang' value='de'/>";
        Site.WriteTarget("w", post + HeaderAndCookie + FakeSite.ResultsElement + TitleMapping, "web");

        var outcome = Site.SearchOutcome("Köln Dom");

        Assert.That(outcome, Is.EqualTo("ok 1"));
        Assert.That(received, Is.EqualTo("POST q=K%f6ln%20Dom&n=20 k de"));
        Assert.That(Site.SearchOutcome("東京"), Does.StartWith("skipped"));
    }

    [TestCase("secret", "ok", 2)]
    [TestCase("wrong", "failed", 0)]
    public async Task A_form_signs_in_again_when_the_session_ends(string password, string status, int signInCount)
    {
        var pages = new PagesBehindSignIn();
        using var site = new FakeSite(pages.AnswerAsync);
        var signIn = $"<signin url='{site.Address}/login'><input name='pass' value='{password}'/></signin>";
        Site.WriteTarget("w", site.RequestElement + signIn + FakeSite.ResultsElement + TitleMapping, "web");
        using var server = new TestServer(Site);

        var first = await server.SearchAsync("a");
        var inSameSession = await server.SearchAsync("b");
        pages.EndSession();
        var afterSession = await server.SearchAsync("c");

        Assert.That(first.Column("status", "targets")[0], Is.EqualTo(status));
        Assert.That(inSameSession.Column("status", "targets")[0], Is.EqualTo(status));
        Assert.That(afterSession.Column("status", "targets")[0], Is.EqualTo(status));
        Assert.That(pages.SignInCount, Is.EqualTo(signInCount));
    }

    [TestCase("redirect", "failed It leads to")]
    [TestCase("next", "failed It leads to")]
    [TestCase("detail", "partial 2 Some records' own pages were not read: its target file does not name")]
    public void Only_named_hosts_are_visited(string way, string outcome)
    {
        using var otherHost = FakeSite.Serving(_ => "<p id=count>2</p><li><p class=title>Far</p>");
        var pageWithLink = $"<p id=count>2</p><li><p class=title>Near</p><a href='{otherHost.Address}'>On</a>";
        using var site = FakeSite.Serving(context =>
            way == "redirect" ? Redirect(context, otherHost.Address) : pageWithLink
        );
        var (linkAttribute, subjectField, limit) = way switch
        {
            "redirect" => ("", "subject=.x", "1"),
            "next" => ("next='a'", "subject=.x", "2"),
            _ => ("detail='a'", "<field to='subject' from='.title' page='detail'/>", "1"),
        };
        var results = $"<results item='li' total='#count' {linkAttribute}/>";
        var content = site.RequestElement + results + Workspace.Mapping("title=.title", subjectField);
        Site.WriteTarget("w", content, "web");

        Assert.That(Site.SearchOutcome("a", "--limit", limit), Does.StartWith(outcome));
        Assert.That(otherHost.Requests, Is.Empty);

        Site.WriteTarget("w", content + $"<allow url='{otherHost.Address}'/>", "web");

        Assert.That(Site.SearchOutcome("a", "--limit", limit), Is.EqualTo("ok 2"));
    }

    /// <summary>Answers a search only within the current session, and otherwise leads to the sign-in form.</summary>
    private sealed class PagesBehindSignIn
    {
        private const string SignInForm =
            "<form method=post action=enter>"
            + "<input type=hidden name=token value=t1><input type=password name=pass></form>";

        private string session;

        public int SignInCount { get; private set; }

        public void EndSession() => session = null;

        public async Task<string> AnswerAsync(HttpContext context)
        {
            if (IsSearch(context))
            {
                var isSignedIn = session is not null && context.Request.Cookies["session"] == session;
                return isSignedIn ? PageWithOneHit : Redirect(context, "/login");
            }

            if (context.Request.Path == "/enter")
            {
                await SignInAsync(context);
            }

            return SignInForm;
        }

        private async Task SignInAsync(HttpContext context)
        {
            var form = await context.Request.ReadFormAsync();
            if (form["pass"] == "secret" && form["token"] == "t1")
            {
                SignInCount++;
                session = $"{SignInCount}";
                context.Response.Cookies.Append("session", session);
            }
        }
    }
}

using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.RegularExpressions;
using Microsoft.Extensions.Logging.Abstractions;
using Opac.Access.Z3950;

namespace Opac.Tests.Access.Z3950;

internal sealed class Z3950ServerTests : ServedTest
{
    private Z3950Listener listener;
    private IPEndPoint place;

    [OneTimeSetUp]
    public void Listen()
    {
        Site.User("member", "staff");
        place = (listener = new Z3950Listener(Server.Installation.Reloader, Server.Passwords, Server.LoadShedder, NullLogger.Instance)).Start("127.0.0.1:0");
    }

    [OneTimeTearDown]
    public async Task StopListening() => await listener.DisposeAsync();

    [Test]
    public void Yaz_client_searches_pages_combines_sets_and_scans() => Assert.That(
        Yaz("tv", "find @attr 1=4 serial", "show 24+2", "find @or 7 koeln", "find @and @set 1 @set 2", "show 1+1+1", "scan @attr 1=1016 serial", "delete 1", "show 1+1+1", "close"),
        Does.Match(@"accepted by v3.*hits: 25, setno 1.*Records: 2.*245 .*Serial part 24.*Serial part 25.*hits: 2, setno 2.*hits: 1, setno 3.*\* serial \(25\).*\[30\].*Goodbye"));

    [TestCase("usmarc", "245 00 $a Große Straße in Köln")]
    [TestCase("unimarc", "200 1 $a Große Straße in Köln")]
    [TestCase("xml", "<dc:title>Große Straße in Köln</dc:title>")]
    [TestCase("sutrs", "title: Große Straße in Köln")]
    public void Zoomsh_gets_each_syntax_in_utf8(string syntax, string expected)
    {
        var run = Processes.Run(
            Needs.Program("zoomsh"), "set charset utf-8", $"set preferredRecordSyntax {syntax}", $"connect tcp:{place}/tv", "search @attr 1=4 köln", "show 0 1", "scan strasse", "quit");
        Assert.That(run.Flat, Does.Contain("1 hits").And.Contain(expected).And.Contain("strasse 1"), run.Error);
    }

    [TestCase("@attr 1=4 \"moon landing\"", "hits: 1")]
    [TestCase("@attr 4=6 \"landing moon\"", "hits: 1")]
    [TestCase("@attr 1=12 @attr 6=3 R2", "hits: 1")]
    [TestCase("@attr 5=1 libr", "hits: 1")]
    [TestCase("@not moon @attr 1=1003 quill", "hits: 2")]
    [TestCase("@attr 1=30 @attr 2=4 1969", "hits: 2")]
    [TestCase("@prox 0 3 1 2 k 2 moon libraries", "hits: 1")]
    [TestCase("@prox 0 2 1 2 k 2 moon libraries", "hits: 0")]
    [TestCase("@attr 1=9999 moon", "[114]")]
    [TestCase("@attr 5=2 oon", "[120]")]
    [TestCase("@attrset gils moon", "[121]")]
    public void Attributes_are_honoured_or_refused(string query, string expected) => Assert.That(Yaz("radio", "find " + query), Does.Contain(expected));

    [Test]
    public void A_failed_archive_fails_the_search_and_leaves_the_others_records() =>
        Assert.That(Yaz("Default", "find landing", "show 1"), Does.Match(@"bloomin' failure.*hits: 1.*\[109\].*'wreck' failed.*Moon landing"));

    [Test]
    public void Init_signs_in_and_strangers_find_no_restricted_database()
    {
        string Zoom(params string[] settings) => Processes.Run(Needs.Program("zoomsh"), [.. settings, $"connect tcp:{place}/vault", "search moon", "quit"]).Flat;
        Assert.That(Zoom("set user member", $"set password \"{Workspace.Password}\""), Does.Contain("1 hits"));
        Assert.That(Zoom("set user member", "set password wrong"), Does.Contain("1011").And.Not.Contain("hits"));
        Assert.That(Yaz("vault", "find moon", "scan moon"), Is.EqualTo(Yaz("ghost", "find moon", "scan moon").Replace("ghost", "vault")).And.Contain("[235]"));
    }

    [Test]
    public void A_scraped_site_becomes_a_library_target()
    {
        using var web = FakeSite.Searching([Sample.Record("W1", "title=Harbour lights"), Sample.Record("W2", "title=Lights out")]);
        Site.Target("site", web.Request + FakeSite.Results + FakeSite.Mapping("identifier", "title"), "web");
        Server.Installation.Reloader.ReloadIfChanged();
        var shown = Yaz("site", "find @not lights harbour", "show 1");
        File.Delete(Site.PathOf("config/Searchengines/site.xml"));
        Server.Installation.Reloader.ReloadIfChanged();
        Assert.That(shown, Does.Match("hits: 1.*001 W2.*Lights out"));
    }

    [TestCase("474554202F20485454502F312E310D0A", "no Z39.50")]
    [TestCase("B4847FFFFFFF", "limit of 1 MB")]
    [TestCase("B600", "Init has to come first")]
    public async Task A_bad_message_gets_a_close_with_the_reason(string hex, string reason) => Assert.That(await SendAsync(place, Convert.FromHexString(hex)), Does.Contain(reason));

    [Test]
    public async Task Connections_and_idle_time_are_limited()
    {
        await using var single = new Z3950Listener(Server.Installation.Reloader, Server.Passwords, Server.LoadShedder, NullLogger.Instance) { MostConnections = 1 };
        await using var hasty = new Z3950Listener(Server.Installation.Reloader, Server.Passwords, Server.LoadShedder, NullLogger.Instance) { IdleTime = TimeSpan.FromSeconds(1) };
        var address = single.Start("127.0.0.1:0");
        using var first = new TcpClient("127.0.0.1", address.Port);
        Assert.That(await SendAsync(address, []), Does.Contain("limit of 1 connections"));
        Assert.That(await SendAsync(hasty.Start("127.0.0.1:0"), [0xB4, 0x20]), Does.Contain("idle"));
    }

    private static async Task<string> SendAsync(IPEndPoint address, byte[] bytes)
    {
        using var client = new TcpClient("127.0.0.1", address.Port);
        await client.GetStream().WriteAsync(bytes);
        return await new StreamReader(client.GetStream(), Encoding.Latin1).ReadToEndAsync();
    }

    private string Yaz(string database, params string[] commands) => Regex.Replace(
        Processes.Run(Needs.Program("yaz-client"), "-f", Site.Write("z.yaz", string.Join('\n', [$"open tcp:{place}/{database}", .. commands, "quit\n"]))).Flat, @"Elapsed: [\d.]+", "");
}

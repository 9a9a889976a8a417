using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.RegularExpressions;
using Microsoft.Extensions.Logging.Abstractions;
using Opac.Access.Z3950;

namespace Opac.Tests.Access.Z3950;

/// <summary>
/// Opac as a Z39.50 server, mostly as YAZ's clients see it. They print a Bib-1 diagnostic as its number in brackets.
/// </summary>
internal sealed class Z3950ServerTests : SharedServerTest
{
    private const string AnyFreePort = "127.0.0.1:0";

    private Z3950Listener listener;
    private IPEndPoint endpoint;

    [OneTimeSetUp]
    public void Listen()
    {
        Site.AddUser("member", "staff");
        listener = new Z3950Listener(
            Server.Installation.Reloader,
            Server.Passwords,
            Server.LoadShedder,
            NullLogger.Instance
        );
        endpoint = listener.Start(AnyFreePort);
    }

    [OneTimeTearDown]
    public async Task StopListening() => await listener.DisposeAsync();

    [Test]
    [External]
    public void Yaz_client_searches_pages_combines_sets_and_scans()
    {
        string[] expectedInOrder =
        [
            "accepted by v3",
            "hits: 25, setno 1",
            "Records: 2.*245 .*Serial part 24.*Serial part 25",
            "hits: 2, setno 2",
            "hits: 1, setno 3",
            @"\* serial \(25\)",
            @"\[30\]",
            "Goodbye",
        ];

        var output = RunYazClient(
            "tv",
            "find @attr 1=4 serial",
            "show 24+2",
            "find @or 7 koeln",
            "find @and @set 1 @set 2",
            "show 1+1+1",
            "scan @attr 1=1016 serial",
            "delete 1",
            "show 1+1+1",
            "close"
        );

        Assert.That(output, Does.Match(string.Join(".*", expectedInOrder)));
    }

    [TestCase("usmarc", "245 00 $a Große Straße in Köln")]
    [TestCase("unimarc", "200 1 $a Große Straße in Köln")]
    [TestCase("xml", "<dc:title>Große Straße in Köln</dc:title>")]
    [TestCase("sutrs", "title: Große Straße in Köln")]
    [External]
    public void Zoomsh_gets_each_syntax_in_utf8(string syntax, string expected)
    {
        var run = Processes.Run(
            Needs.Program("zoomsh"),
            "set charset utf-8",
            $"set preferredRecordSyntax {syntax}",
            $"connect tcp:{endpoint}/tv",
            "search @attr 1=4 köln",
            "show 0 1",
            "scan strasse",
            "quit"
        );

        Assert.That(run.FlatOutput, Does.Contain("1 hits").And.Contain(expected).And.Contain("strasse 1"), run.Error);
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
    [TestCase("@attr 5=2 ibraries", "hits: 1")]
    [TestCase("@attr 5=2 ibrar", "hits: 0")]
    [TestCase("@attr 5=3 ibrar", "hits: 1")]
    [TestCase("@attr 5=3 \"ocks in libr\"", "hits: 1")]
    [TestCase("@attr 4=6 @attr 5=3 \"ibrar ock\"", "hits: 1")]
    [TestCase("@attr 5=101 \"r#ks in l#\"", "hits: 1")]
    [TestCase("@attr 4=6 @attr 5=101 \"l#ies r#ks\"", "hits: 1")]
    [TestCase("@attr 5=101 \"moon #\"", "[125]")]
    [TestCase("@attr 4=6 @attr 5=2 \"a b c d e f g h i\"", "[7]")]
    [TestCase("@attr 2=101 @attr 5=2 oon", "[120]")]
    [TestCase("@attr 5=102 oon", "[120]")]
    [TestCase("@attrset gils moon", "[121]")]
    [External]
    public void Attributes_are_honoured_or_refused(string query, string expected) =>
        Assert.That(RunYazClient("radio", "find " + query), Does.Contain(expected));

    [Test]
    [External]
    public void A_failed_archive_fails_the_search_and_leaves_the_others_records()
    {
        var output = RunYazClient("Default", "find landing", "show 1");

        Assert.That(output, Does.Match(@"bloomin' failure.*hits: 1.*\[109\].*'wreck' failed.*Moon landing"));
    }

    [Test]
    [External]
    public void Init_signs_in_and_strangers_find_no_restricted_database()
    {
        var withRightPassword = SearchVaultAsMember($"\"{Workspace.Password}\"");
        var withWrongPassword = SearchVaultAsMember("wrong");
        var restrictedDatabase = RunYazClient("vault", "find moon", "scan moon");
        var unknownDatabase = RunYazClient("ghost", "find moon", "scan moon");

        Assert.That(withRightPassword, Does.Contain("1 hits"));
        Assert.That(withWrongPassword, Does.Contain("1011").And.Not.Contain("hits"));
        Assert.That(restrictedDatabase, Is.EqualTo(unknownDatabase.Replace("ghost", "vault")).And.Contain("[235]"));
    }

    [Test]
    [External]
    public void A_scraped_site_becomes_a_library_target()
    {
        using var remote = FakeSite.Searching([
            Sample.Record("W1", "title=Harbour lights"),
            Sample.Record("W2", "title=Lights out"),
        ]);
        Site.WriteTarget(
            "site",
            remote.RequestElement + FakeSite.ResultsElement + FakeSite.Mapping("identifier", "title"),
            "web"
        );
        Server.Installation.Reloader.ReloadIfChanged();

        var output = RunYazClient("site", "find @not lights harbour", "show 1");

        // The other tests share the server, and must not find this archive in it.
        File.Delete(Site.PathOf("config/Searchengines/site.xml"));
        Server.Installation.Reloader.ReloadIfChanged();
        Assert.That(output, Does.Match("hits: 1.*001 W2.*Lights out"));
    }

    [TestCase("474554202F20485454502F312E310D0A", "no Z39.50")] // GET / HTTP/1.1
    [TestCase("B4847FFFFFFF", "limit of 1 MB")] // An Init request that announces 2 GB.
    [TestCase("B600", "Init has to come first")] // An empty Search request.
    public async Task A_bad_message_gets_a_close_with_the_reason(string hex, string reason)
    {
        var reply = await SendAsync(endpoint, Convert.FromHexString(hex));

        Assert.That(reply, Does.Contain(reason));
    }

    [Test]
    public async Task Connections_and_idle_time_are_limited()
    {
        var reloader = Server.Installation.Reloader;
        await using var singleConnectionListener = new Z3950Listener(
            reloader,
            Server.Passwords,
            Server.LoadShedder,
            NullLogger.Instance
        )
        {
            MaxConnections = 1,
        };
        await using var impatientListener = new Z3950Listener(
            reloader,
            Server.Passwords,
            Server.LoadShedder,
            NullLogger.Instance
        )
        {
            IdleTime = TimeSpan.FromSeconds(1),
        };
        var occupiedEndpoint = singleConnectionListener.Start(AnyFreePort);
        using var firstClient = new TcpClient("127.0.0.1", occupiedEndpoint.Port);
        byte[] unfinishedInit = [0xB4, 0x20];

        var replyToSecondClient = await SendAsync(occupiedEndpoint, []);
        var replyToIdleClient = await SendAsync(impatientListener.Start(AnyFreePort), unfinishedInit);

        Assert.That(replyToSecondClient, Does.Contain("limit of 1 connections"));
        Assert.That(replyToIdleClient, Does.Contain("idle"));
    }

    /// <summary>Sends the bytes, and returns all that the server says until it closes the connection.</summary>
    private static async Task<string> SendAsync(IPEndPoint server, byte[] bytes)
    {
        using var client = new TcpClient("127.0.0.1", server.Port);
        await client.GetStream().WriteAsync(bytes);
        return await new StreamReader(client.GetStream(), Encoding.Latin1).ReadToEndAsync();
    }

    /// <summary>Runs the commands in one session, and returns its output without the timings.</summary>
    private string RunYazClient(string database, params string[] commands)
    {
        string[] script = [$"open tcp:{endpoint}/{database}", .. commands, "quit\n"];
        var run = Processes.Run(Needs.Program("yaz-client"), "-f", Site.Write("z.yaz", string.Join('\n', script)));
        return Regex.Replace(run.FlatOutput, @"Elapsed: [\d.]+", "");
    }

    private string SearchVaultAsMember(string password)
    {
        var run = Processes.Run(
            Needs.Program("zoomsh"),
            "set user member",
            $"set password {password}",
            $"connect tcp:{endpoint}/vault",
            "search moon",
            "quit"
        );
        return run.FlatOutput;
    }
}

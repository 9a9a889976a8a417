using System.Text;

namespace Opac.Tests.Targets;

/// <summary>Each fault ends in "failed" with its reason, while another archive answers.</summary>
internal sealed class StagedFaultTests : WorkspaceTest
{
    private const string Ok = "HTTP/1.1 200 OK\r\nContent-Type: text/xml; charset=utf-8\r\n";

    private static readonly string[] Kinds = ["web", "sru", "peer", "z3950", "postgresql", "mysql", "sqlserver"], HttpKinds = Kinds[..3];
    private static readonly byte[] InitAccepted = Convert.FromHexString("B5038C01FF");

    [Test]
    public void Refused([ValueSource(nameof(Kinds))] string kind) => AssertFails(kind, ServerProcess.FreePort(), "cannot be reached");

    [Test]
    public void Hung([ValueSource(nameof(Kinds))] string kind)
    {
        using var server = new StagedServer((_, stop) => Task.Delay(Timeout.Infinite, stop));

        AssertFails(kind, server.Port, "did not answer within its time-out of 0.3 s", "0.3");
    }

    [Test]
    public void Cut_off_midway([ValueSource(nameof(HttpKinds))] string kind)
    {
        using var server = StagedServer.Answering(Encoding.ASCII.GetBytes(Ok + "Content-Length: 5000\r\n\r\n<p id='count'>1</p><li>Har"));

        AssertFails(kind, server.Port, "cut off midway");
    }

    [Test]
    public void Endless([Values("web", "sru", "peer", "z3950")] string kind)
    {
        var filler = kind == "z3950" ? [0x04, 0x82, 0xFF, 0xFF, .. new byte[0xFFFF]] : Encoding.ASCII.GetBytes(new string('a', 1 << 16));
        using var server = new StagedServer(async (stream, stop) =>
        {
            await StagedServer.ReceiveAsync(stream, stop);
            await stream.WriteAsync(kind == "z3950" ? [0xB5, 0x80] : Encoding.ASCII.GetBytes(Ok + "\r\n"), stop);
            while (true)
            {
                await stream.WriteAsync(filler, stop);
            }
        });

        AssertFails(kind, server.Port, "limit of 16 MB");
    }

    [Test]
    public void Malformed([Values("web", "sru", "peer", "z3950")] string kind)
    {
        using var server = StagedServer.Answering("\u0001\u0002 gibberish\r\n\r\n"u8.ToArray());

        AssertFails(kind, server.Port, "malformed");
    }

    [TestCase("web", "Its page ('Service down') is not recognised")]
    [TestCase("sru", "no SRU response")]
    [TestCase("peer", "not that of an Opac")]
    public void An_error_page_with_status_200(string kind, string reason)
    {
        using var server = StagedServer.Answering(Encoding.ASCII.GetBytes(Ok.Replace("xml", "html") + "\r\n<html><title>Service down</title></html>"));

        AssertFails(kind, server.Port, reason);
    }

    [Test]
    public void An_error_status([ValueSource(nameof(HttpKinds))] string kind)
    {
        using var server = StagedServer.Answering("HTTP/1.1 503 Service Unavailable\r\nContent-Length: 0\r\n\r\n"u8.ToArray());

        AssertFails(kind, server.Port, kind == "peer" ? "busy" : "HTTP status 503");
    }

    [TestCase("B72097010596", "cut off midway")]
    [TestCase("B7847FFFFFFF", "limit of 16 MB")]
    [TestCase("B703970105", "malformed")]
    [TestCase("B706970100960100", "the search failed")]
    [TestCase("BF30088306427573792121", "closed the connection: Busy!!")]
    public void A_z3950_search_goes_wrong(string answer, string reason)
    {
        using var server = StagedServer.Answering(InitAccepted, Convert.FromHexString(answer));

        AssertFails("z3950", server.Port, reason);
    }

    [Test]
    public void A_database_that_speaks_nonsense([Values("postgresql", "mysql")] string kind)
    {
        using var server = new StagedServer(async (stream, stop) => await stream.WriteAsync("\u0005\0\0\0nonsense"u8.ToArray(), stop));

        AssertFails(kind, server.Port, "Its database cannot be reached");
    }

    [Test]
    public void A_sqlite_statement_without_end_is_interrupted()
    {
        var database = Databases.Create("sqlite", Site).Run("CREATE VIEW t AS WITH RECURSIVE n(id) AS (SELECT 1 UNION ALL SELECT id + 1 FROM n) SELECT id FROM n");

        Assert.That(Site.Target("db", database.Element + "<table name='t'/>" + Workspace.Mapping("title=id"), "sql", "timeout='0.5'").Outcome("harbour"), Does.Contain("time-out"));

        // A statement that still ran would hold its lock on the file.
        Assert.That(() => database.Run("DROP VIEW t"), Throws.Nothing);
    }

    private void AssertFails(string kind, int port, string reason, string timeout = "60")
    {
        const string Table = "<table name='t'/><mapping><field to='title' from='title'/></mapping>";
        var content = kind switch
        {
            "web" => $"<request url='http://127.0.0.1:{port}/?q={{query}}'/>" + FakeSite.Results + FakeSite.Mapping("title"),
            "sru" or "peer" => $"<server url='http://127.0.0.1:{port}/soap'/>",
            "z3950" => $"<server host='127.0.0.1' port='{port}'/>",
            "sqlserver" => $"<connection provider='{kind}' string='Server=127.0.0.1,{port};User Id=a;Password=hunter2;Connect Timeout=2'/>" + Table,
            _ => $"<connection provider='{kind}' string='Server=127.0.0.1;Port={port};User Id=a;Password=hunter2'/>" + Table,
        };
        Site.Catalogue("sound", "identifier,title\n1,Harbour").Target("bad", content, content.Contains(Table, StringComparison.Ordinal) ? "sql" : kind, $"timeout='{timeout}'");

        var search = Site.Run("search", "harbour", "--format", "json");

        Assert.That(search.Exit, Is.EqualTo(1), search.Error);
        Assert.That(search.Flat, Does.Contain("\"id\": \"bad\", \"status\": \"failed\", \"total\": null").And.Contain(reason).And.Contain("\"identifier\": \"1\""));
        Assert.That(search.Output + search.Error, Does.Not.Contain("hunter2"));
    }
}

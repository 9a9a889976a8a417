using System.Text;

namespace Opac.Tests.Targets;

/// <summary>
/// Whatever goes wrong with a server, its archive is reported as failed with the reason, while another archive answers.
/// A back end is the type of a target or, for an SQL target, its provider.
/// </summary>
internal sealed class StagedFailureTests : WorkspaceTest
{
    private const string Password = "hunter2";
    private const string XmlResponseHead = "HTTP/1.1 200 OK\r\nContent-Type: text/xml; charset=utf-8\r\n";

    private static readonly string[] HttpBackEnds = ["web", "sru", "peer"];
    private static readonly string[] AllBackEnds = [.. HttpBackEnds, "z3950", "postgresql", "mysql", "sqlserver"];
    private static readonly byte[] Z3950InitAccepted = Convert.FromHexString("B5038C01FF");

    [Test]
    public void Refused([ValueSource(nameof(AllBackEnds))] string backEnd) =>
        AssertFails(backEnd, ServerProcess.FindFreePort(), "cannot be reached");

    [Test]
    public void Hung([ValueSource(nameof(AllBackEnds))] string backEnd)
    {
        using var server = new ScriptedServer((_, stop) => Task.Delay(Timeout.Infinite, stop));

        AssertFails(backEnd, server.Port, "did not answer within its time-out of 0.3 s", timeout: "0.3");
    }

    [Test]
    public void Cut_off_midway([ValueSource(nameof(HttpBackEnds))] string backEnd)
    {
        const string Response = XmlResponseHead + "Content-Length: 5000\r\n\r\n<p id='count'>1</p><li>Har";
        using var server = StartServerThatAnswers(Response);

        AssertFails(backEnd, server.Port, "cut off midway");
    }

    [Test]
    public void Endless([Values("web", "sru", "peer", "z3950")] string backEnd)
    {
        using var server = backEnd == "z3950" ? StartEndlessZ3950Server() : StartEndlessHttpServer();

        AssertFails(backEnd, server.Port, "limit of 16 MB");
    }

    [Test]
    public void Malformed([Values("web", "sru", "peer", "z3950")] string backEnd)
    {
        using var server = StartServerThatAnswers("\u0001\u0002 gibberish\r\n\r\n");

        AssertFails(backEnd, server.Port, "malformed");
    }

    [TestCase("web", "Its page ('Service down') is not recognised")]
    [TestCase("sru", "no SRU response")]
    [TestCase("peer", "not that of an Opac")]
    public void An_error_page_with_status_200(string backEnd, string reason)
    {
        var head = XmlResponseHead.Replace("xml", "html");
        using var server = StartServerThatAnswers(head + "\r\n<html><title>Service down</title></html>");

        AssertFails(backEnd, server.Port, reason);
    }

    [Test]
    public void An_error_status([ValueSource(nameof(HttpBackEnds))] string backEnd)
    {
        using var server = StartServerThatAnswers("HTTP/1.1 503 Service Unavailable\r\nContent-Length: 0\r\n\r\n");

        AssertFails(backEnd, server.Port, backEnd == "peer" ? "busy" : "HTTP status 503");
    }

    [TestCase("B72097010596", "cut off midway")] // The response announces 32 bytes and has four.
    [TestCase("B7847FFFFFFF", "limit of 16 MB")] // The response announces 2 GB.
    [TestCase("B703970105", "malformed")] // The response has a count but no status.
    [TestCase("B706970100960100", "the search failed")] // The response's status is false.
    [TestCase("BF30088306427573792121", "closed the connection: Busy!!")] // Close comes in place of a response.
    public void A_z3950_search_goes_wrong(string answerInHex, string reason)
    {
        using var server = ScriptedServer.Answering(Z3950InitAccepted, Convert.FromHexString(answerInHex));

        AssertFails("z3950", server.Port, reason);
    }

    [Test]
    public void A_database_that_speaks_nonsense([Values("postgresql", "mysql")] string provider)
    {
        var greeting = "\u0005\0\0\0nonsense"u8.ToArray();
        using var server = new ScriptedServer(async (stream, stop) => await stream.WriteAsync(greeting, stop));

        AssertFails(provider, server.Port, "Its database cannot be reached");
    }

    [Test]
    public void A_sqlite_statement_without_end_is_interrupted()
    {
        var database = Databases.Create("sqlite", Site);
        database.Execute(
            "CREATE VIEW t AS WITH RECURSIVE n(id) AS (SELECT 1 UNION ALL SELECT id + 1 FROM n) SELECT id FROM n"
        );
        Site.WriteTarget(
            "db",
            database.ConnectionElement + "<table name='t'/>" + Workspace.Mapping("title=id"),
            "sql",
            "timeout='0.5'"
        );

        Assert.That(Site.SearchOutcome("harbour"), Does.Contain("time-out"));

        // A statement that still ran would hold its lock on the file.
        Assert.That(() => database.Execute("DROP VIEW t"), Throws.Nothing);
    }

    private static ScriptedServer StartServerThatAnswers(string response) =>
        ScriptedServer.Answering(Encoding.ASCII.GetBytes(response));

    private static ScriptedServer StartEndlessZ3950Server()
    {
        byte[] initResponseOfOpenLength = [0xB5, 0x80];
        byte[] longOctetString = [0x04, 0x82, 0xFF, 0xFF, .. new byte[0xFFFF]];
        return StartEndlessServer(initResponseOfOpenLength, longOctetString);
    }

    private static ScriptedServer StartEndlessHttpServer()
    {
        var head = Encoding.ASCII.GetBytes(XmlResponseHead + "\r\n");
        var filler = Encoding.ASCII.GetBytes(new string('a', 64 * 1024));
        return StartEndlessServer(head, filler);
    }

    private static ScriptedServer StartEndlessServer(byte[] head, byte[] filler) =>
        new(
            async (stream, stop) =>
            {
                await ScriptedServer.ReceiveAsync(stream, stop);
                await stream.WriteAsync(head, stop);
                while (true)
                {
                    await stream.WriteAsync(filler, stop);
                }
            }
        );

    /// <summary>Searches a sound catalogue together with an archive whose server is at that port.</summary>
    private void AssertFails(string backEnd, int port, string reason, string timeout = "60")
    {
        var (type, content) = backEnd switch
        {
            "web" => (backEnd, DescribeWebSite(port)),
            "sru" or "peer" => (backEnd, $"<server url='http://127.0.0.1:{port}/soap'/>"),
            "z3950" => (backEnd, $"<server host='127.0.0.1' port='{port}'/>"),
            _ => ("sql", DescribeDatabase(backEnd, port)),
        };
        Site.AddCatalogue("sound", "identifier,title\n1,Harbour");
        Site.WriteTarget("bad", content, type, $"timeout='{timeout}'");

        var search = Site.Run("search", "harbour", "--format", "json");

        Assert.That(search.Exit, Is.EqualTo(1), search.Error);
        using (Assert.EnterMultipleScope())
        {
            Assert.That(search.FlatOutput, Does.Contain("\"id\": \"bad\", \"status\": \"failed\", \"total\": null"));
            Assert.That(search.FlatOutput, Does.Contain(reason));
            Assert.That(search.FlatOutput, Does.Contain("\"identifier\": \"1\""));
            Assert.That(search.Output, Does.Not.Contain(Password));
            Assert.That(search.Error, Does.Not.Contain(Password));
        }
    }

    private static string DescribeWebSite(int port) =>
        $"<request url='http://127.0.0.1:{port}/?q={{query}}'/>" + FakeSite.ResultsElement + FakeSite.Mapping("title");

    private static string DescribeDatabase(string provider, int port)
    {
        var connectionString = provider switch
        {
            "sqlserver" => $"Server=127.0.0.1,{port};User Id=a;Password={Password};Connect Timeout=2",
            _ => $"Server=127.0.0.1;Port={port};User Id=a;Password={Password}",
        };
        return $"<connection provider='{provider}' string='{connectionString}'/>"
            + "<table name='t'/><mapping><field to='title' from='title'/></mapping>";
    }
}

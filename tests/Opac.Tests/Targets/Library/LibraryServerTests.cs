using System.Net.Sockets;
using Opac.Aggregation.Records;

namespace Opac.Tests.Targets.Library;

/// <summary>SRU and Z39.50 targets search real servers: Zebra, and the test server of YAZ.</summary>
[External]
internal sealed class LibraryServerTests : WorkspaceTest
{
    private static readonly List<Record> Records =
    [
        Sample.Record("1", "subject=Civil", "subject=War poetry", "date.issued=1955"),
        Sample.Record("2", "title=Civil war", "date.issued=1969-07-21"),
        Sample.Record("3", "title=Télé in Köln", "date.issued=1969-01-01"),
        Sample.Record("4", "title=Tele in Koeln"),
    ];

    [TestCase("marc21", "How to program a computer")]
    [TestCase("xml", "How to program a computer")]
    [TestCase("sutrs", "This is dummy SUTRS record number 1")]
    public void Each_record_syntax_is_read(string syntax, string title)
    {
        using var server = ServerProcess.StartZtest();
        Site.WriteTarget("z", $"<server host='127.0.0.1' port='{server.Port}' syntax='{syntax}'/>", "z3950");

        // The test server finds as many records as a numeric term says, none of which has that term.
        Assert.That(Site.SearchOutcome("7"), Is.EqualTo("ok 7"));
        Assert.That(Site.FindValues("title", "7"), Has.Length.EqualTo(7).And.Member(title));
    }

    [Test]
    public void Each_sru_version_is_spoken([Values("1.1", "1.2", "2.0")] string version)
    {
        using var zebra = new ZebraServer(Records);
        var serverElement = zebra.SruElement.Replace("/>", $" version='{version}'/>");
        Site.WriteTarget("s", serverElement + Workspace.Mapping("coverage=dc:subject[2]"), "sru");

        Assert.That(Site.FindValues("coverage", "poetry"), Is.EqualTo(new[] { "War poetry" }));
        Assert.That(Site.SearchOutcome("absent"), Is.EqualTo("ok 0"));
        Assert.That(Site.SearchOutcome("civil", "--offset", "40"), Is.EqualTo("ok 2"));
    }

    [Test]
    public void Zebras_own_word_rules_have_the_documented_consequences([Values("sru", "z3950")] string type)
    {
        using var zebra = new ZebraServer(Records, foldsAccents: false);
        var dateIndex = type == "sru" ? "name='dc.date'" : "attributes='1=30'";
        WriteTarget(zebra, type, $"<index element='date' {dateIndex}/>");

        Assert.That(Site.FindIdentifiers("\"civil war\""), Is.EqualTo(new[] { "2" }));
        Assert.That(Site.FindIdentifiers("köln"), Is.EquivalentTo(new[] { "3", "4" }));
        Assert.That(Site.FindIdentifiers("koeln"), Is.EqualTo(new[] { "4" }));
        Assert.That(Site.FindIdentifiers("date:1969-07"), Is.EqualTo(new[] { "2" }));
        Assert.That(Site.SearchOutcome("*"), Does.StartWith(type == "sru" ? "skipped It cannot list all" : "ok 4"));
    }

    [TestCase(
        "z3950",
        "<index element='title' attributes='1=9999'/>",
        "failed It reports: Unsupported Use attribute: 9999 (Z39.50 diagnostic 114)."
    )]
    [TestCase("sru", "<index element='title' name='dc.nothing'/>", "failed It reports: Unsupported index")]
    public void A_diagnostic_is_a_failure_in_words(string type, string index, string outcome)
    {
        using var zebra = new ZebraServer(Records);
        WriteTarget(zebra, type, index);

        Assert.That(Site.SearchOutcome("title:war"), Does.StartWith(outcome));
    }

    [Test]
    public async Task A_connection_is_kept_and_replaced_when_the_server_has_dropped_it()
    {
        using var zebra = new ZebraServer(Records);
        using var relay = new ScriptedServer((client, stop) => RelayAsync(client, zebra.Port, stop));
        Site.WriteTarget("z", zebra.Z3950Element.Replace($"{zebra.Port}", $"{relay.Port}"), "z3950");
        using var server = new TestServer(Site);

        await server.SearchAsync("war");
        await server.SearchAsync("civil");

        Assert.That(relay.ConnectionCount, Is.EqualTo(1));

        zebra.Stop();
        zebra.Start();
        var result = await server.SearchAsync("poetry");

        Assert.That(result.Column("identifier"), Is.EqualTo(new[] { "1" }));
    }

    /// <summary>Copies bytes both ways between a client and the server at a port, until either side closes.</summary>
    private static async Task RelayAsync(NetworkStream client, int serverPort, CancellationToken stop)
    {
        using var connection = new TcpClient("127.0.0.1", serverPort);
        var server = connection.GetStream();
        await Task.WhenAny(client.CopyToAsync(server, stop), server.CopyToAsync(client, stop));
    }

    private void WriteTarget(ZebraServer zebra, string type, string indexElement)
    {
        var serverElement = type == "sru" ? zebra.SruElement : zebra.Z3950Element;
        Site.WriteTarget("z", serverElement + indexElement, type);
    }
}

using System.Xml.Linq;

namespace Opac.Tests.Access.Sru;

/// <summary>Opac as an SRU server, as YAZ's clients, the published schemas and another Opac see it.</summary>
internal sealed class SruServerTests : SharedServerTest
{
    [TestCase("get", "1.1")]
    [TestCase("post", "1.2")]
    [TestCase("get", "2.0")]
    [External]
    public void Zoomsh_searches_pages_and_scans(string method, string version)
    {
        var run = Processes.Run(
            Needs.Program("zoomsh"),
            $"set sru {method}",
            $"set sru_version {version}",
            $"connect {Server.Address}/sru/tv",
            "search cql:dc.title=serial sortby dc.title",
            "show 12 2",
            "search cql:grosse",
            "show 0 1",
            "scan cql:cql.serverChoice=serial",
            "quit"
        );

        const string Expected =
            "25 hits 12 .*Serial part.* 13 .*Serial part.* 1 hits .*Große Straße in Köln.* serial 25";
        Assert.That(run.FlatOutput, Does.Match(Expected), run.Error);
    }

    [Test]
    [External]
    public void Yaz_client_explains_searches_and_scans()
    {
        var script = $"""
            sru get 1.2
            open {Server.Address}/sru/radio
            explain
            querytype cql
            find moon
            show 2+2
            scan dc.title=blue
            quit

            """;

        var run = Processes.Run(Needs.Program("yaz-client"), "-f", Site.Write("sru.yaz", script));

        Assert.That(run.FlatOutput, Does.Match("Radio &amp; friends.*Number of hits: 3.*pos=2.*pos=3.*Blue moon: 1"));
    }

    [TestCase("/sru?version=1.1&operation=explain")]
    [TestCase("/sru?version=1.1&operation=searchRetrieve&query=moon&recordSchema=dc")]
    [TestCase("/sru/radio?version=1.2&operation=searchRetrieve&query=cql.allRecords=1&recordSchema=marcxml")]
    [TestCase("/sru/radio?version=1.2&operation=searchRetrieve&query=script&recordPacking=string")]
    [TestCase("/sru/radio?version=1.1&operation=searchRetrieve&query=(%01")]
    [TestCase("/sru?version=1.1&operation=scan&scanClause=dc.title=m")]
    [TestCase("/sru?version=1.1&operation=update")]
    [External]
    public async Task Responses_validate(string address)
    {
        var response = await Server.Http.GetStringAsync(address);

        Schemas.Validate(Site, response, Needs.DataFile("schemas/all-sru.xsd"));
    }

    [Test]
    public async Task An_archive_that_failed_has_its_diagnostic_beside_the_records_of_the_others()
    {
        var response = await RequestAsync("?query=moon sortby dc.date/descending");

        Assert.That(
            response.DescendantValues("title"),
            Is.EqualTo(new[] { "Moon rocks in libraries", "Moon landing", "Blue moon" })
        );
        Assert.That(response.DescendantValues("uri").Single(), Is.EqualTo("info:srw/diagnostic/1/2"));
        Assert.That(response.DescendantValues("details").Single(), Is.EqualTo("wreck"));
    }

    [TestCase("/radio?version=1.2&operation=searchRetrieve", 7)]
    [TestCase("/radio?version=0.9&query=a", 5)]
    [TestCase("/radio?query=a&colour=red", 8)]
    [TestCase("/radio?query=a&startRecord=0", 6)]
    [TestCase("/radio?query=moon&startRecord=4", 61)]
    [TestCase("/radio?query=a&recordSchema=mods", 66)]
    [TestCase("/radio?query=a sortby dc.creator", 88)]
    [TestCase("/vault?query=moon", 235)]
    [TestCase("/nowhere?query=moon", 235)]
    public async Task A_bad_request_gets_the_standard_diagnostic(string address, int code)
    {
        var response = await RequestAsync(address);

        Assert.That(response.DescendantValues("uri"), Is.EqualTo(new[] { $"info:srw/diagnostic/1/{code}" }));
    }

    [TestCase("dc")]
    [TestCase("qdc")]
    [TestCase("marcxml")]
    [TestCase("pbcore")]
    [TestCase("ebucore")]
    [TestCase("opac")]
    public void Another_opac_reads_each_schema_without_a_mapping(string schema)
    {
        using var otherSite = new Workspace();
        otherSite.WriteTarget("far", $"<server url='{Server.Address}/sru/radio' schema='{schema}'/>", "sru");

        var titles = otherSite.FindValues("title", "title:landing date:1969-07");

        Assert.That(titles, Is.EqualTo(new[] { "Moon landing" }));
    }

    private async Task<XElement> RequestAsync(string address) =>
        XElement.Parse(await Server.Http.GetStringAsync("/sru" + address));
}

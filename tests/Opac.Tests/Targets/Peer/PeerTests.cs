namespace Opac.Tests.Targets.Peer;

/// <summary>Another Opac is searched as an archive.</summary>
internal sealed class PeerTests : WorkspaceTest
{
    [Test]
    public async Task A_ring_of_nodes_ends_and_finds_each_record_once()
    {
        var nearAddress = FindFreeAddress();
        var farAddress = FindFreeAddress();
        Site.AddCatalogue("a", "identifier,title\n1,Harbour here");
        Site.WriteTarget("next", $"<server url='{farAddress}/soap'/>", "peer", "timeout='60'");
        using var farSite = new Workspace();
        farSite.AddCatalogue("b", "identifier,title\n2,Harbour there");
        farSite.WriteTarget("next", $"<server url='{nearAddress}/soap'/>", "peer", "timeout='60'");
        using var far = new TestServer(farSite, farAddress);
        using var near = new TestServer(Site, nearAddress);

        var result = await near.SearchAsync("harbour");

        Assert.That(result.Column("status", "targets"), Is.All.EqualTo("ok"), result.ToJsonString());
        Assert.That(result.Column("identifier"), Is.EquivalentTo(new[] { "1", "b/2" }));

        var farRecord = await near.Http.GetStringAsync("/api/record?target=next&identifier=b/2");

        Assert.That(farRecord, Does.Contain("Harbour there"));
    }

    [Test]
    public async Task An_archive_that_names_itself_is_skipped()
    {
        var address = FindFreeAddress();
        Site.WriteTarget("me", $"<server url='{address}/soap' target='me'/>", "peer", "timeout='60'");
        using var server = new TestServer(Site, address);

        var result = await server.SearchAsync("a");

        Assert.That(result["targets"][0].ToJsonString(), Does.Contain("skipped").And.Contain("would loop"));
    }

    [TestCase("wreck", "harbour", "failed Its archive 'wreck' is failed")]
    [TestCase("", "harbour", "partial 1 Its archive 'wreck' is failed")]
    [TestCase("nope", "harbour", "failed It reports: There is no archive 'nope'")]
    [TestCase("b", "channel:two", "failed It reports: Query error in Tree: 'channel' is no element")]
    public void The_other_nodes_failure_comes_through(string farArchive, string query, string outcome)
    {
        using var farSite = new Workspace();
        farSite.AddCatalogue("b", "identifier,title\n2,Harbour channel two");
        farSite.WriteTarget("wreck", "<file path='gone.csv'/>");
        using var far = new TestServer(farSite);
        Site.Write("config/Metasearch.xml", "<metasearch><elements><element id='channel'/></elements></metasearch>");
        Site.WriteTarget("p", $"<server url='{far.Address}/soap' target='{farArchive}'/>", "peer", "timeout='60'");

        Assert.That(Site.SearchOutcome(query), Does.StartWith(outcome));
    }

    private static string FindFreeAddress() => $"http://127.0.0.1:{ServerProcess.FindFreePort()}";
}

namespace Opac.Tests.Targets.Peer;

internal sealed class PeerTests : WorkspaceTest
{
    [Test]
    public async Task A_ring_of_nodes_ends_and_finds_each_record_once()
    {
        using var other = new Workspace();
        var (here, there) = ($"http://127.0.0.1:{ServerProcess.FreePort()}", $"http://127.0.0.1:{ServerProcess.FreePort()}");
        Site.Catalogue("a", "identifier,title\n1,Harbour here").Target("next", $"<server url='{there}/soap'/>", "peer", "timeout='60'");
        other.Catalogue("b", "identifier,title\n2,Harbour there").Target("next", $"<server url='{here}/soap'/>", "peer", "timeout='60'");
        using var far = new TestServer(other, there);
        using var near = new TestServer(Site, here);

        var result = await near.Search("harbour");

        Assert.That(result.Column("status", "targets"), Is.All.EqualTo("ok"), result.ToJsonString());
        Assert.That(result.Column("identifier"), Is.EquivalentTo(new[] { "1", "b/2" }));
        Assert.That(await near.Http.GetStringAsync("/api/record?target=next&identifier=b/2"), Does.Contain("Harbour there"));
    }

    [Test]
    public async Task An_archive_that_names_itself_is_skipped()
    {
        var address = $"http://127.0.0.1:{ServerProcess.FreePort()}";
        using var server = new TestServer(Site.Target("me", $"<server url='{address}/soap' target='me'/>", "peer", "timeout='60'"), address);

        Assert.That((await server.Search("a"))["targets"][0].ToJsonString(), Does.Contain("skipped").And.Contain("would loop"));
    }

    [TestCase("wreck", "harbour", "failed Its archive 'wreck' is failed")]
    [TestCase("", "harbour", "partial 1 Its archive 'wreck' is failed")]
    [TestCase("nope", "harbour", "failed It reports: There is no archive 'nope'")]
    [TestCase("b", "channel:two", "failed It reports: Query error in Tree: 'channel' is no element")]
    public void The_other_nodes_trouble_comes_through(string target, string query, string outcome)
    {
        using var other = new Workspace().Catalogue("b", "identifier,title\n2,Harbour channel two").Target("wreck", "<file path='gone.csv'/>");
        using var far = new TestServer(other);
        Site.Write("config/Metasearch.xml", "<metasearch><elements><element id='channel'/></elements></metasearch>");

        Assert.That(Site.Target("p", $"<server url='{far.Address}/soap' target='{target}'/>", "peer", "timeout='60'").Outcome(query), Does.StartWith(outcome));
    }
}

namespace Opac.Tests.Import.Harvest;

/// <summary>Harvests from another Opac, over OAI-PMH and by a stored search.</summary>
[TestFixtureSource(typeof(Stores))]
internal sealed class NodeHarvestTests(StoreKind store) : HarvestTest(store)
{
    [Test]
    public void A_mapping_amends_a_copy_and_a_set_that_is_closed_fails_its_harvest()
    {
        using var source = new Workspace().AddCatalogue("radio", "identifier,title,publisher\nR1,Harbour,North");
        using var server = new TestServer(source);
        var harvestElement = $"<harvest url='{server.Address}/oai' set='radio'/>";
        Site.WriteTarget("copy", harvestElement + Workspace.Mapping("rights=publisher"));

        AssertHarvested(Harvest(), ["R1"]);
        Assert.That(Site.FindValues("rights", "harbour"), Is.EqualTo(new[] { "North" }));

        source.WriteTarget("radio", "<access groups='staff'/>");
        server.Installation.Reloader.ReloadIfChanged();

        AssertHarvested(Harvest(), ["R1"], ExitCodes.NothingDone);
        AssertHarvested(Harvest("--full"), ["R1"], ExitCodes.NothingDone);
    }

    [Test]
    public void A_stored_query_brings_new_acquisitions_from_a_library_server()
    {
        using var source = new Workspace();
        source.AddCatalogue("shelf", "identifier,title,date\nS1,Radio old,1950\nS2,Television,1960");
        using var server = new TestServer(source);
        Site.WriteTarget("library", $"<server url='{server.Address}/sru/shelf'/>", "sru");
        Site.WriteTarget("copy", "<harvest protocol='search' target='library' query='title:radio date:>={since}'/>");

        AssertHarvested(Harvest(), ["S1"]);

        source.Import("shelf", "identifier,title,date\nS3,Radio new,2999\nS4,Radio older,1940");

        AssertHarvested(Harvest(), ["S1", "S3"]);
    }

    [Test]
    public void A_copy_of_a_node_is_exact_also_after_that_node_is_restored()
    {
        const string HostField = "<field to='creator' from='who' role='Host'/>";
        var mapping = Workspace.Mapping("identifier=id", "date.created=when", HostField);
        using var source = new Workspace();
        source.AddCatalogue("radio", "id,who,when\nR 1,A &amp;amp; B,196X", "<access groups='node'/>" + mapping);
        source.AddUser("centre", "node");
        source.Run("backup", source.PathOf("early.zip"));
        source.Import("radio", "id,who,when\nR2,Bo,");
        using var server = new TestServer(source);
        const string Credentials = $"user='centre' password='{Workspace.Password}'";
        Site.WriteTarget("copy", $"<harvest protocol='oai-pmh' url='{server.Address}/oai' set='radio' {Credentials}/>");

        AssertHarvested(Harvest(), ["R 1", "R2"]);
        var copiedRecords = Site.Search("*")["records"].ToString();
        var originalRecords = source.Search("*")["records"].ToString();
        Assert.That(copiedRecords.Replace("copy", "radio"), Is.EqualTo(originalRecords));

        source.Run("restore", source.PathOf("early.zip"), "--replace");

        AssertHarvested(Harvest(), ["R 1"]);
    }

    [Test]
    public void Full_text_queries_go_to_the_origin_and_say_so_when_it_is_away()
    {
        using var upstream = new Workspace();
        upstream.AddCatalogue("radio", "identifier,title,description\nR1,Harbour,A long transcript\nR2,Transcript,");
        using (var server = new TestServer(upstream))
        {
            var harvestElement = $"<harvest protocol='oai-pmh' url='{server.Address}/oai' set='radio'/>";
            var originElement = $"<origin url='{server.Address}/soap' target='radio' lacks='description'/>";
            Site.WriteTarget("copy", harvestElement + originElement);

            Harvest();

            Assert.That(Site.SearchOutcome("transcript"), Is.EqualTo("ok 2"));
            Assert.That(Site.FindValues("description", "title:harbour"), Is.EqualTo(new[] { "" }));
        }

        Assert.That(Site.SearchOutcome("title:harbour"), Is.EqualTo("ok 1"));
        Assert.That(Site.SearchOutcome("transcript"), Does.StartWith("partial 1 Its origin has to answer"));
    }
}

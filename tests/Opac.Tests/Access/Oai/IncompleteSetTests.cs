using Opac.Tests.Import.Harvest;

namespace Opac.Tests.Access.Oai;

/// <summary>A partner that cannot list all of its records says so, and a harvesting centre keeps its copy.</summary>
[TestFixtureSource(typeof(Stores))]
internal sealed class IncompleteSetTests(StoreKind store) : HarvestTest(store)
{
    private const string Records = "identifier,title\n1,Harbour";

    [Test]
    public void A_centre_keeps_its_copy_of_a_lost_catalogue([Values] bool isFull)
    {
        using var partner = new Workspace().AddCatalogue("radio", Records).AddCatalogue("tv", Records);
        using var server = new TestServer(partner);
        Site.WriteTarget("copy", $"<harvest url='{server.Address}/oai'/>");
        Harvest();
        partner.LoseCatalogue("tv");

        var harvest = Harvest(isFull ? ["--full"] : []);

        AssertHarvested(harvest, ["radio/1", "tv/1"], ExitCodes.NothingDone);
        Assert.That(harvest.Error, Does.Contain("The set 'tv' cannot be listed in full. Its stored records are lost"));
        Assert.That(Site.SearchOutcome("*"), Is.EqualTo("ok 2"));
    }

    [Test]
    public void A_centre_keeps_its_copy_of_a_partner_that_starts_on_an_empty_data_folder()
    {
        using var partner = new Workspace().AddCatalogue("radio", Records);
        string address;
        using (var server = new TestServer(partner))
        {
            address = server.Address;
            Site.WriteTarget("copy", $"<harvest url='{address}/oai' set='radio'/>");
            Harvest();
        }

        using var emptyPartner = new Workspace().WriteTarget("radio");
        using var emptyServer = new TestServer(emptyPartner, address);

        var harvest = Harvest();

        AssertHarvested(harvest, ["1"], ExitCodes.NothingDone);
        Assert.That(harvest.Error, Does.Contain("No records have been put into it yet."));
    }

    [Test]
    public async Task A_set_is_harvested_beside_others_that_are_unfilled_or_damaged()
    {
        using var partner = new Workspace().AddCatalogue("radio", Records).WriteTarget("tv").WriteTarget("film");
        partner.Write("data/catalogues/film.db", "This is no database at all.");
        using var server = new TestServer(partner);
        Site.WriteTarget("copy", $"<harvest url='{server.Address}/oai' set='radio'/>");

        using var wholeList = await server.Http.GetAsync("/oai?verb=ListIdentifiers&metadataPrefix=oai_dc");

        AssertHarvested(Harvest(), ["1"]);
        Assert.That((int)wholeList.StatusCode, Is.EqualTo(503));
    }

    [Test]
    public void The_list_of_a_half_harvested_catalogue_ends_only_once_that_is_whole()
    {
        using var repository = new BrokenRepository();
        using var partner = new Workspace().WriteTarget("radio", repository.HarvestElement);
        partner.Run("harvest", "radio");
        using var server = new TestServer(partner);
        Site.WriteTarget("copy", $"<harvest url='{server.Address}/oai' set='radio'/>");

        AssertHarvested(Harvest(), ["R1"], ExitCodes.DoneInPart);

        repository.SoundPageCount = 2;
        partner.Run("harvest", "radio");

        AssertHarvested(Harvest(), ["R1", "R2"]);
    }
}

namespace Opac.Tests.Access.Pages;

/// <summary>The pages of records, lists, archives and collections.</summary>
internal sealed class HoldingsPageTests : PagesTest
{
    [Test]
    public async Task A_record_has_labels_links_a_player_and_a_citation()
    {
        const string Labels =
            "Titel | Thema | Beschreibung | Mitwirkende | Gesendet | Kennung | Sprache | Siehe auch | Teil von";
        var citation = $"„Moon landing“. Apollo. 21. Juli 1969. Radio, R1. {Server.Address}/record?target=radio&id=R1";

        var page = await GetPageAsync("/record?target=radio&id=R1&ui=de");

        Assert.That(page.Text("dt"), Is.EqualTo(Labels));
        Assert.That(page.Texts("dd:not([lang])"), Is.EqualTo(new[] { "21. Juli 1969", "Englisch" }));
        Assert.That(page.LinkAddress("Beim Archiv ansehen"), Is.EqualTo("https://radio.example/r1"));
        var audioSource = page.QuerySelector("audio[preload=none] source");
        Assert.That(audioSource.GetAttribute("src"), Is.EqualTo("https://media.example/r1.mp3"));
        Assert.That(page.Text("#citation"), Is.EqualTo(citation));

        var series = await GetPageAsync(page.LinkAddress("Apollo"));
        Assert.That(series.Texts(".records h3"), Is.EquivalentTo(new[] { "Moon landing", "Moon rocks in libraries" }));
    }

    [Test]
    public async Task Any_identifier_has_an_address_and_a_whole_lists_its_parts()
    {
        var results = await GetPageAsync("/search?q=title:apollo");

        var page = await GetPageAsync(results.LinkAddress("Apollo"));

        var parts = page.Texts(".counts li");
        Assert.That(parts, Is.EqualTo(new[] { "Moon landing 21 July 1969", "Moon rocks in libraries 1975" }));
    }

    [Test]
    public async Task A_live_record_s_address_outlasts_the_server_that_gave_it()
    {
        var results = await GetPageAsync("/search?q=tide+27");
        using var otherServer = new TestServer(Site);

        var page = await otherServer.Http.GetPageAsync(results.LinkAddress("Tide table 27"));

        Assert.That(page.Text("h1"), Is.EqualTo("Tide table 27"));
    }

    [TestCase("/record?target=radio&id=R9&ui=fr", 404, "n’a pas de notice")]
    [TestCase("/record?target=vault&id=S1", 404, "There is no archive 'vault'")]
    [TestCase("/record?target=wreck&id=1", 502, "The archive did not answer")]
    [TestCase("/record", 400, "names no record")]
    [TestCase("/archives/vault", 404, "There is no archive 'vault'")]
    [TestCase("/logo?target=vault", 404, "There is no archive 'vault'")]
    [TestCase("/browse?target=vault", 404, "There is no archive 'vault'")]
    [TestCase("/export?scope=ticked", 400, "No record is ticked")]
    [TestCase("/nowhere?ui=de", 404, "Nicht gefunden")]
    public async Task What_is_not_there_gets_a_page(string address, int status, string message)
    {
        var page = await GetPageAsync(address, status);

        Assert.That(page.Text("main"), Does.Contain(message));
    }

    [Test]
    public async Task Lists_have_counts_and_name_a_catalogue_that_is_missing()
    {
        var page = await GetPageAsync("/browse?list=subject&from=m");

        var subjects = page.Texts(".index li");
        Assert.That(subjects, Is.EqualTo(new[] { "Moon 1", "Music 1", "Space 3", "Space travel 1" }).IgnoreCase);
        Assert.That(page.Text(".problem"), Does.StartWith("wreck is not available"));
    }

    [Test]
    public async Task A_list_is_turned_both_ways()
    {
        var firstPage = await GetPageAsync("/browse?list=title&from=Serial+part+95");

        var secondPage = await GetPageAsync(firstPage.LinkAddress("Next"));
        var firstPageAgain = await GetPageAsync(secondPage.LinkAddress("Previous"));

        Assert.That(secondPage.Texts(".index a")[0], Is.EqualTo("Serial part 155"));
        Assert.That(firstPageAgain.Texts(".index a"), Is.EqualTo(firstPage.Texts(".index a")));
    }

    [Test]
    public async Task Years_count_every_record_that_their_link_finds()
    {
        var page = await GetPageAsync("/browse?list=year");
        Assert.That(page.Texts(".decades h3"), Is.EqualTo(new[] { "1960s 4", "1970s 2", "1990s 1,234" }));

        var results = await GetPageAsync(page.LinkAddress("1969 3"));
        Assert.That(results.Texts(".records h3"), Has.Length.EqualTo(3));
    }

    [Test]
    public async Task An_archive_is_described()
    {
        const string Facts =
            "5 | 1960–1975 | English | A copy of its catalogue is kept here. | Space, Space since 1970";

        var page = await GetPageAsync("/archives/radio");
        var logo = await Server.Http.GetStringAsync(page.QuerySelector(".logo").GetAttribute("src"));

        Assert.That(page.Text(".lede"), Is.EqualTo("A station."));
        Assert.That(page.Text("dd"), Is.EqualTo(Facts));
        Assert.That(logo, Does.StartWith("<svg"));
    }

    [Test]
    public async Task A_collection_asks_only_its_archives_on_every_entrance()
    {
        var jsonResult = await Server.SearchAsync("moon", "&collection=late");
        Assert.That(jsonResult.Column("id", "targets"), Is.EqualTo(new[] { "radio" }));
        Assert.That(jsonResult.Column("identifier"), Is.EqualTo(new[] { "R3" }));

        var page = await GetPageAsync("/search?collection=space");
        Assert.That(page.Texts(".overview li"), Is.EqualTo(new[] { "Radio 2", "TV 1" }));

        Assert.That(Site.FindIdentifiers("moon", "--collection", "space"), Is.EquivalentTo(new[] { "R1", "R3" }));

        var soapResult = await CallSoapAsync(
            "<Search xmlns='urn:opac:1'><request><Query>*</Query><Collection>late</Collection></request></Search>"
        );
        Assert.That(soapResult, Does.Contain("<Total>1</Total>"));

        var soapCollections = await CallSoapAsync("<ListCollections xmlns='urn:opac:1'/>");
        Assert.That(soapCollections, Does.Contain("<Id>late</Id><Parent>space</Parent>").And.Not.Contain("hidden"));

        var jsonCollections = await Server.Http.GetStringAsync("/api/collections");
        Assert.That(jsonCollections, Does.Contain("date:>=1970 AND subject:space").And.Not.Contain("hidden"));
    }

    [TestCase("<collections><collection id='a' targets='none'/></collections>", "there is no archive 'none'")]
    [TestCase("<collections><collection id='a' query='('/></collections>", "never closed")]
    [TestCase("<collections><collection id='a'/><collection id='A'/></collections>", "another collection has the id")]
    [TestCase(
        "<collections><collection id='a' targets='c'><collection id='b' targets='d'/></collection></collections>",
        "not in the enclosing collection"
    )]
    [TestCase("<general><colour>red;}</colour></general>", "a colour such as")]
    [TestCase("<general><logo path='gone.png'/></general>", "there is no file")]
    [TestCase("<general><logo path='Metasearch.xml'/></general>", "has to end in")]
    [TestCase("<general><homepage url='javascript:alert(1)'/></general>", "starts with http")]
    public void A_bad_setting_names_its_line(string setting, string message)
    {
        using var site = new Workspace().WriteTarget("c").WriteTarget("d");
        site.Write("config/Metasearch.xml", $"<metasearch>\n{setting}</metasearch>");

        Assert.That(site.Run("check").Error, Does.Contain("Metasearch.xml:2: ").And.Contain(message));
    }

    private async Task<string> CallSoapAsync(string call)
    {
        var envelope = $"<Envelope xmlns='http://schemas.xmlsoap.org/soap/envelope/'><Body>{call}</Body></Envelope>";
        using var content = new StringContent(envelope, encoding: null, "text/xml");
        using var response = await Server.Http.PostAsync("/soap", content);
        return await response.Content.ReadAsStringAsync();
    }
}

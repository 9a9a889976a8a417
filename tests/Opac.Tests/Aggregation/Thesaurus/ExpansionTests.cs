using System.ServiceModel;
using Opac.Aggregation.Thesaurus.Words;
using Opac.Targets.Contract;

namespace Opac.Tests.Aggregation.Thesaurus;

internal sealed class ExpansionTests
{
    private const string Vocabulary = """
        id,en,de,fr,no,broader,related,category
        disaster,natural disaster,Naturkatastrophe,catastrophe naturelle,,,,
        drought,drought; dry spell,Dürre; Trockenheit,sécheresse,,disaster,famine,
        flood,flood,Hochwasser,inondation,,disaster,,
        surge,storm surge,Sturmflut,,,flood,,
        famine,famine,Hungersnot,,,,,
        climate,climate,Klima,,,,,
        change,climate change,Klimawandel,changement climatique,,,,
        poison,poison,Gift,,,,,
        gift,gift,Geschenk,,,,,
        university,university,Universität,,,,,
        town,town,Stadt,,by,,,
        europe,Europe,Europa,,,,,place
        man,Isle of Man,Man (Insel),,,europe,,place
        composer,Tchaikovsky,Tschaikowski,,,,,person
        """;

    private Workspace site;

    [OneTimeSetUp]
    public void Fill()
    {
        site = new Workspace()
            .Catalogue("en", """
                identifier,title,creator
                E1,Drought on the farm,
                E2,Droughts and floods,
                E3,A dry spell,
                E4,Storm surge by night,
                E5,Climate change,
                E6,Change of climate,
                E7,Poison,Flood
                E8,A gift,Tchaikovsky
                E9,Famine,
                E10,Natural disaster,
                """)
            .Catalogue(
                "de", "identifier,title\nD1,Dürre im Sommer\nD2,Trockenheit\nD3,Klimawandel\nD4,Klima\nD5,Universität\nD6,Was man weiß\nD7,Die Insel Man\nD8,Geschenk",
                "<language>ger</language>")
            .Catalogue("fr", "identifier,title\nF1,La sécheresse\nF2,Les changements climatiques\nF3,Drought (titre original)", "<language>fre</language>");
        site.Write("config/Metasearch.xml", "<metasearch><collections><collection id='dry' query='about(drought)'/><collection id='word' query='Dürre'/></collections></metasearch>");
        Assert.That(site.Run("thesaurus", "import", site.Write("words.csv", Vocabulary)).Exit, Is.Zero);
    }

    [OneTimeTearDown]
    public void Clear() => site.Dispose();

    [TestCase("Dürre", "", "D1")]
    [TestCase("Dürre", "--translate", "D1 E1 E2 E3 F1")]
    [TestCase("DUERRE", "--translate", "D1 E1 E2 E3 F1")]
    [TestCase("Dürren", "--translate", "D1 E1 E2 E3 F1")]
    [TestCase("drought", "--translate", "D1 D2 E1 F1 F3")]
    [TestCase("l'inondation", "--translate", "E2 E7")]
    [TestCase("Dürre", "--synonyms", "D1 D2")]
    [TestCase("Dürre", "--translate --without sécheresse", "D1 E1 E2 E3")]
    [TestCase("Dürre farm", "--translate", "E1")]
    [TestCase("Dürre NOT Hochwasser", "--translate", "D1 E1 E3 F1")]
    [TestCase("title:Hochwasser", "--translate", "E2")]
    [TestCase("creator:Hochwasser OR creator:Tschaikowski", "--translate", "E8")]
    [TestCase("near((Dürre, farm), 2)", "--translate", "E1")]
    [TestCase("Dürr*", "--translate", "D1")]
    [TestCase("climate change", "--translate", "D3 E5 E6 F2")]
    [TestCase("Klimawandel", "--translate", "D3 E5 F2")]
    [TestCase("changements climatiques", "--translate", "D3 E5 F2")]
    [TestCase("universities", "--translate", "D5")]
    [TestCase("universe", "--translate", "")]
    [TestCase("Gift", "--translate", "D8 E7 E8")]
    [TestCase("Gift", "--translate --lang de", "E7 E8")]
    [TestCase("Gift", "--translate --lang eng", "D8 E8")]
    [TestCase("Naturkatastrophe", "--translate", "E10")]
    [TestCase("Naturkatastrophe", "--translate --narrower", "D1 D2 E1 E10 E2 E3 E4 E7 F1")]
    [TestCase("Europe", "--narrower", "D7")]
    [TestCase("Sturmflut", "--broader", "E2 E7")]
    [TestCase("Hungersnot", "--related --target fr", "F1")]
    [TestCase("about(Dürre)", "", "D1 D2 E1 E2 E3 F1 F3")]
    [TestCase("title:about(urn:opac:words:flood)", "", "E2 E4")]
    [TestCase("about(natural disaster) NOT about(drought)", "", "E10 E4 E7")]
    [TestCase("about(town)", "", "")]
    [TestCase("farm OR Sommer", "--collection dry", "D1 E1")]
    [TestCase("*", "--collection word --translate", "D1")]
    public void A_query_finds(string query, string options, string found) =>
        Assert.That(string.Join(' ', site.Find(query, options.Split(' ', StringSplitOptions.RemoveEmptyEntries)).Order(StringComparer.Ordinal)), Is.EqualTo(found));

    [TestCase("farm about(nothing)", "", "position 6: the thesaurus has no concept 'nothing'")]
    [TestCase("about( )", "", "expected a concept")]
    [TestCase("about(a", "", "never closed")]
    [TestCase("a", "--lang=klingonese", "is no language")]
    public void A_bad_request_says_why(string query, string option, string message) =>
        Assert.That(site.Run(["search", query, .. option == "" ? [] : new[] { option }]), Has.Property("Exit").EqualTo(2).And.Property("Error").Contains(message));

    [TestCase("library", "eng", "libraries")]
    [TestCase("natural disasters", "eng", "natural disaster")]
    [TestCase("news", "eng", "")]
    [TestCase("AIDS", "eng", "")]
    [TestCase("Regierungen", "ger", "Regierung")]
    [TestCase("chemin de fer", "fre", "chemins de fer")]
    [TestCase("hôpital", "fre", "hôpitaux")]
    [TestCase("pays", "fre", "")]
    public void A_label_is_also_searched_in_its_other_number(string label, string language, string others) =>
        Assert.That(string.Join('|', Inflection.OtherForms(label.Split(' '), language).Select(words => string.Join(' ', words))), Is.EqualTo(others));

    [Test]
    public void A_translation_ranks_as_the_typed_word_does()
    {
        using var twins = new Workspace().Catalogue("de", "identifier,title,description\nD1,Bericht,Dürre und vieles mehr in diesem langen Sommer", "<language>ger</language>")
            .Catalogue("en", "identifier,title\nE1,Drought");
        twins.Run("thesaurus", "import", site.PathOf("words.csv"));

        Assert.That(twins.Find("Dürre", "--translate"), Is.EqualTo(new[] { "E1", "D1" }));
    }

    [Test]
    public void A_site_that_only_ands_words_is_translated_for_and_an_expansion_that_is_cut_short_says_so()
    {
        using var remote = FakeSite.Searching([Sample.Record("W1", "title=Floods"), Sample.Record("W2", "title=Kind 7")]);
        using var live = new Workspace().Target("web", remote.Request + FakeSite.Results + FakeSite.Mapping("identifier", "title"), "web", "timeout='60'")
            .Catalogue("here", "identifier,title\nH1,Kind 399");
        var kinds = string.Concat(Enumerable.Range(0, 400).Select(number => $"kind {number},,flood\n"));
        live.Run("thesaurus", "import", live.Write("many.csv", "en,de,broader\nflood,Hochwasser,\n" + kinds));

        Assert.That(live.Outcome("Hochwasser", "--translate", "--target", "web"), Is.EqualTo("ok 1"));
        Assert.That(live.Outcome("about(flood)", "--target", "web"), Does.StartWith("partial").And.Contain("most distant ones were left out"));
        Assert.That(live.Outcome("about(flood)", "--target", "here"), Is.EqualTo("ok 1"));
        Assert.That(live.Run("export", "about(flood)", live.PathOf("out.csv")).Error, Does.Contain("most distant ones"));
    }

    [Test]
    public async Task Json_soap_and_a_peer_expand_alike()
    {
        using var server = new TestServer(site);
        var soap = new ChannelFactory<IOpacService>(new BasicHttpBinding(), new EndpointAddress(server.Address + "/soap")).CreateChannel();
        var request = new SearchParameters { Query = "Dürre", Translate = true, Target = ["fr"] };
        using var near = new Workspace().Target("p", $"<language>fre</language><server url='{server.Address}/soap' target='fr'/>", "peer", "timeout='60'");
        near.Run("thesaurus", "import", site.PathOf("words.csv"));

        var (json, answer) = (await server.Search("Dürre", "&translate=true&target=fr"), await soap.Search(request));
        var concept = (await soap.LookUpConcepts(new() { Text = "Dürren" })).Concept.Single();

        Assert.That(new[] { json.Column("identifier")[0], answer.Record[0].Identifier, near.Find("Dürre", "--translate")[0] }, Is.All.EqualTo("F1"));
        Assert.That((json.Column("text", "additions").Single(), answer.Addition.Single().Text), Is.EqualTo(("sécheresse", "sécheresse")));
        Assert.That((await soap.Expand(request)).Expansion.Single().Query, Is.EqualTo("Dürre OR sécheresse OR sécheresses"));
        Assert.That(await server.Http.GetStringAsync("/api/expand?q=Dürre&translate=1&target=fr"), Does.Contain("Dürre OR sécheresse OR sécheresses"));
        Assert.That(concept.Link.Select(link => $"{link.Relation} {link.Name}"), Is.EqualTo(new[] { "broader natural disaster", "related famine" }));
        Assert.That(await server.Http.GetStringAsync("/api/concepts?q=Naturk"), Does.Contain("\"narrower\"").And.Contain(concept.Id));
        Assert.That((int)(await server.Http.GetAsync("/api/search?q=a&translate=perhaps")).StatusCode, Is.EqualTo(400));
    }
}

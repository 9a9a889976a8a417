using System.Net;
using System.ServiceModel;
using Opac.Targets.Contract;

namespace Opac.Tests.Aggregation.Thesaurus;

/// <summary>The thesaurus widens a query with translations, synonyms and neighbouring concepts.</summary>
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

    private const string EnglishCsv = """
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
        """;

    private const string GermanCsv = """
        identifier,title
        D1,Dürre im Sommer
        D2,Trockenheit
        D3,Klimawandel
        D4,Klima
        D5,Universität
        D6,Was man weiß
        D7,Die Insel Man
        D8,Geschenk
        """;

    private const string FrenchCsv = """
        identifier,title
        F1,La sécheresse
        F2,Les changements climatiques
        F3,Drought (titre original)
        """;

    private const string Collections =
        "<collection id='dry' query='about(drought)'/><collection id='word' query='Dürre'/>";

    private Workspace site;

    [OneTimeSetUp]
    public void CreateSite()
    {
        site = new Workspace();
        site.AddCatalogue("en", EnglishCsv);
        site.AddCatalogue("de", GermanCsv, "<language>ger</language>");
        site.AddCatalogue("fr", FrenchCsv, "<language>fre</language>");
        site.Write("config/Metasearch.xml", $"<metasearch><collections>{Collections}</collections></metasearch>");

        var import = site.Run("thesaurus", "import", site.Write("words.csv", Vocabulary));
        Assert.That(import.Exit, Is.Zero);
    }

    [OneTimeTearDown]
    public void DeleteSite() => site.Dispose();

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
    public void A_query_finds(string query, string options, string expected)
    {
        var identifiers = site.FindIdentifiers(query, SplitOptions(options));

        Assert.That(string.Join(' ', identifiers.Order(StringComparer.Ordinal)), Is.EqualTo(expected));
    }

    [TestCase("farm about(nothing)", "", "position 6: the thesaurus has no concept 'nothing'")]
    [TestCase("about( )", "", "expected a concept")]
    [TestCase("about(a", "", "never closed")]
    [TestCase("a", "--lang=klingonese", "is no language")]
    public void A_bad_request_says_why(string query, string options, string message)
    {
        var search = site.Run(["search", query, .. SplitOptions(options)]);

        Assert.That(search.Exit, Is.EqualTo(2));
        Assert.That(search.Error, Does.Contain(message));
    }

    [Test]
    public void The_typed_word_in_a_description_ranks_above_its_translation_as_a_title()
    {
        const string TypedWordInDescription = """
            identifier,title,description
            D1,Bericht,Dürre und vieles mehr in diesem langen Sommer
            """;
        using var workspace = new Workspace();
        workspace.AddCatalogue("de", TypedWordInDescription, "<language>ger</language>");
        workspace.AddCatalogue("en", "identifier,title\nE1,Drought");
        workspace.Run("thesaurus", "import", site.PathOf("words.csv"));

        Assert.That(workspace.FindIdentifiers("Dürre", "--translate"), Is.EqualTo(new[] { "D1", "E1" }));
    }

    [Test]
    public void A_site_that_only_ands_words_is_translated_for_and_an_expansion_that_is_cut_short_says_so()
    {
        using var web = FakeSite.Searching([Sample.Record("W1", "title=Floods"), Sample.Record("W2", "title=Kind 7")]);
        using var workspace = new Workspace();
        var mapping = FakeSite.Mapping("identifier", "title");
        workspace.WriteTarget("web", web.RequestElement + FakeSite.ResultsElement + mapping, "web", "timeout='60'");
        workspace.AddCatalogue("here", "identifier,title\nH1,Kind 399");
        var narrowerRows = Enumerable.Range(0, 400).Select(number => $"kind {number},,flood\n");
        var vocabulary = "en,de,broader\nflood,Hochwasser,\n" + string.Concat(narrowerRows);
        workspace.Run("thesaurus", "import", workspace.Write("many.csv", vocabulary));

        var translatedOutcome = workspace.SearchOutcome("Hochwasser", "--translate", "--target", "web");
        var liveOutcome = workspace.SearchOutcome("about(flood)", "--target", "web");
        var catalogueOutcome = workspace.SearchOutcome("about(flood)", "--target", "here");
        var export = workspace.Run("export", "about(flood)", workspace.PathOf("out.csv"));

        using (Assert.EnterMultipleScope())
        {
            Assert.That(translatedOutcome, Is.EqualTo("ok 1"));
            Assert.That(liveOutcome, Does.StartWith("partial").And.Contain("most distant ones were left out"));
            Assert.That(catalogueOutcome, Is.EqualTo("ok 1"));
            Assert.That(export.Error, Does.Contain("most distant ones"));
        }
    }

    [Test]
    public async Task Json_soap_and_a_peer_expand_alike()
    {
        using var server = new TestServer(site);
        var endpoint = new EndpointAddress(server.Address + "/soap");
        var soap = new ChannelFactory<IOpacService>(new BasicHttpBinding(), endpoint).CreateChannel();

        await AssertJsonTranslatesAsync(server);
        await AssertSoapTranslatesAsync(soap);
        AssertPeerTranslates(server);
        await AssertConceptsAreLookedUpAsync(server, soap);
    }

    private static async Task AssertJsonTranslatesAsync(TestServer server)
    {
        var result = await server.SearchAsync("Dürre", "&translate=true&target=fr");
        var expansion = await server.Http.GetStringAsync("/api/expand?q=Dürre&translate=1&target=fr");
        using var badOptionResponse = await server.Http.GetAsync("/api/search?q=a&translate=perhaps");

        Assert.That(result.Column("identifier")[0], Is.EqualTo("F1"));
        Assert.That(result.Column("text", "additions").Single(), Is.EqualTo("sécheresse"));
        Assert.That(expansion, Does.Contain("Dürre OR sécheresse OR sécheresses"));
        Assert.That(badOptionResponse.StatusCode, Is.EqualTo(HttpStatusCode.BadRequest));
    }

    private static async Task AssertSoapTranslatesAsync(IOpacService soap)
    {
        var request = new SearchParameters
        {
            Query = "Dürre",
            Translate = true,
            Target = ["fr"],
        };

        var result = await soap.Search(request);
        var expanded = await soap.Expand(request);

        Assert.That(result.Record[0].Identifier, Is.EqualTo("F1"));
        Assert.That(result.Addition.Single().Text, Is.EqualTo("sécheresse"));
        Assert.That(expanded.Expansion.Single().Query, Is.EqualTo("Dürre OR sécheresse OR sécheresses"));
    }

    private void AssertPeerTranslates(TestServer server)
    {
        using var peer = new Workspace();
        var content = $"<language>fre</language><server url='{server.Address}/soap' target='fr'/>";
        peer.WriteTarget("p", content, "peer", "timeout='60'");
        peer.Run("thesaurus", "import", site.PathOf("words.csv"));

        Assert.That(peer.FindIdentifiers("Dürre", "--translate")[0], Is.EqualTo("F1"));
    }

    private static async Task AssertConceptsAreLookedUpAsync(TestServer server, IOpacService soap)
    {
        var soapAnswer = await soap.LookUpConcepts(new() { Text = "Dürren" });
        var jsonAnswer = await server.Http.GetStringAsync("/api/concepts?q=Naturk");

        var drought = soapAnswer.Concept.Single();
        var links = drought.Link.Select(link => $"{link.Relation} {link.Name}");
        Assert.That(links, Is.EqualTo(new[] { "broader natural disaster", "related famine" }));
        Assert.That(jsonAnswer, Does.Contain("\"narrower\"").And.Contain(drought.Id));
    }

    private static string[] SplitOptions(string options) => options.Split(' ', StringSplitOptions.RemoveEmptyEntries);
}

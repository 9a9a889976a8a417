using Opac.Aggregation.Thesaurus;
using Opac.Aggregation.Thesaurus.Editing;
using Opac.Aggregation.Thesaurus.Storage;

namespace Opac.Tests.Import.Vocabularies;

[TestFixtureSource(typeof(Stores))]
internal sealed class VocabularyImportTests(StoreKind store) : WorkspaceTest(store)
{
    private const string Prefixes = "@prefix skos: <http://www.w3.org/2004/02/skos/core#> . @prefix : <http://example.org/> . @prefix opac: <urn:opac:thesaurus#> .\n";

    [Test]
    public void The_real_vocabularies_find_real_programmes_in_other_languages()
    {
        foreach (var (example, file) in new[] { ("abc-pm", "en-abc-rn-pm-2007.csv"), ("fr-tv-news", "fr-tv-news-2013.csv") })
        {
            Site.Write($"config/Searchengines/{example}.xml", File.ReadAllText(Needs.ProjectFile($"config/examples/{example}.xml")));
            Site.Run("import", example, Needs.Data("catalogues/" + file));
        }

        Site.Catalogue("de", "identifier,title\nD1,Wahl in Österreich\nD2,Was man in China weiß", "<language>ger</language>");
        var iptc = Site.Run("thesaurus", "import", Needs.Data("thesauri/iptc-mediatopic.ttl"));
        var gnd = Site.Run("thesaurus", "import", Needs.Data("thesauri/gnd-geographic-area-code.rdf"));

        Assert.That((iptc.Exit, gnd.Exit), Is.EqualTo((0, 0)));
        Assert.That(iptc.Output + gnd.Output, Does.Contain("1361 added").And.Contain("210 are retired").And.Contain("352 added").And.Contain("ar, da, de, en-GB, en-US, es, fr, nb, nn"));
        Assert.That(iptc.Error, Does.Contain("'se' is read as 'sv'").And.Contain("'dk' is read as 'da'").And.Contain("7 empty labels"));
        foreach (var (archive, word) in new[] { ("abc-pm", "drought"), ("fr-tv-news", "sécheresse") })
        {
            var own = Site.Find(word, "--target", archive);
            Assert.That(own, Is.Not.Empty.And.SubsetOf(Site.Find("Dürre", "--translate", "--target", archive)));
            Assert.That(own, Is.SubsetOf(Site.Find("Naturkatastrophe", "--translate", "--narrower", "--target", archive)));
            Assert.That(own, Is.SubsetOf(Site.Find("Torka", "--translate", "--lang", "sv", "--target", archive)));
        }

        Assert.That(Site.Find("Europe", "--narrower", "--target", "de"), Is.EqualTo(new[] { "D1" }));
    }

    [Test]
    public void The_starter_vocabulary_loads_with_the_demo_and_has_every_label()
    {
        File.Delete(Site.PathOf("config/Metasearch.xml"));
        Site.Run("init", Site.PathOf("config"));

        Assert.That(Site.Search("Dürre", "--translate").Column("target").Distinct(), Is.EquivalentTo(new[] { "demo-de", "demo-en", "demo-fr" }));
        Assert.That(Site.Run("thesaurus", "import", Site.PathOf("config/demo/subjects.csv"), "--name", "starter").Output, Does.Contain("0 warnings, 0 refused"));
        Assert.That(Concepts("starter"), Has.Count.GreaterThan(190).And.All.Matches<Concept>(concept => concept.Labels.Count(label => label.Kind == LabelKind.Preferred) == 7));
    }

    [Test]
    public void An_export_imports_as_the_same_concepts([Values("ttl", "rdf", "csv", "xlsx")] string format)
    {
        const string Relation = "<metasearch><thesaurus><relation id='works-for' from='person' to='organisation'/></thesaurus></metasearch>";
        using var other = new Workspace();
        Array.ForEach([Site, other], site => site.Write("config/Metasearch.xml", Relation));
        Import("""
            :a skos:prefLabel "Ada \"Q\" <&>"@en-GB ; skos:altLabel "Quill, Ada"@en-GB, "A; Q"@en-GB ; skos:definition "One\ntwo"@de ; opac:category "person" ; opac:relation-works-for :b .
            :b skos:prefLabel "Radio", "راديو"@ar ; opac:category "organisation" ; opac:relation-located-in :c ; <http://www.w3.org/2002/07/owl#deprecated> true .
            :c skos:prefLabel "Köln"@de ; opac:category "place" ; skos:related :a .
            """);

        Site.Run("thesaurus", "export", "words", other.PathOf("words." + format));
        var import = other.Run("thesaurus", "import", other.PathOf("words." + format));

        Assert.That(import.Error, Is.Empty);
        string[] Shown(Workspace site) => [.. Concepts("words", site).Select(concept => ThesaurusStore.Encode(concept with { Labels = [.. concept.Labels.OrderBy(label => label.Text)] }))];
        Assert.That(Shown(other), Is.EqualTo(Shown(Site)).And.Length.EqualTo(3));
    }

    [Test]
    public void Importing_again_updates_and_keeps_what_was_edited_here()
    {
        Import(":a skos:prefLabel 'drought'@en, 'Durst'@de ; skos:altLabel 'thirst'@en . :b skos:prefLabel 'gone'@en . :c skos:prefLabel 'needed'@en .");
        using (var installation = Site.Open())
        {
            void Edit(Concept concept, Func<IEnumerable<Label>, IEnumerable<Label>> change) =>
                installation.CreateConceptEditor().Save(concept with { Labels = [.. change(concept.Labels)] }, ConceptEditor.StampOf(concept));
            Edit(Concepts("words")[0], labels => labels.Where(label => label.Text != "thirst").Append(new Label("it", "siccità")));
            Edit(Concepts("words")[2], labels => labels.Append(new Label("de", "nötig")));
        }

        var again = Import(":a skos:prefLabel 'drought'@en, 'Dürre'@de ; skos:altLabel 'thirst'@en .");

        Assert.That(again.Output, Does.Contain("0 added, 1 changed, 0 unchanged, 2 deleted"));
        Assert.That(Concepts("words").Select(concept => $"{concept.Status} {string.Join(' ', concept.Labels.Select(label => label.Text))}"),
            Is.EqualTo(new[] { "Accepted siccità drought Dürre", "Retired needed nötig" }));
        Assert.That(Site.Run("search", "about(Durst)").Exit, Is.EqualTo(2));
    }

    [Test]
    public void Another_file_of_the_same_name_stands_beside_the_first_and_one_with_its_ids_adds_to_it()
    {
        Import(":a skos:prefLabel 'drought'@en . :b skos:prefLabel 'flood'@en .");
        Import(":c skos:prefLabel 'storm'@en .");
        Site.Run("thesaurus", "import", Site.Write("italian.csv", "id,Italian\nhttp://example.org/a,siccità"));

        Assert.That(Site.Run("thesaurus", "list").Flat, Is.EqualTo("words 2 words-2 1"));
        Assert.That(Concepts("words")[0].Labels.Select(label => label.Text), Is.EqualTo(new[] { "drought", "siccità" }));
        Assert.That((Site.Run("thesaurus", "remove", "words").Exit, Site.Run("thesaurus", "list").Flat), Is.EqualTo((0, "words-2 1")));
    }

    [TestCase(":a skos:broader :b . :b skos:broader :c . :a skos:narrower :c .", "That would be a cycle: A → B → C → A.")]
    [TestCase(":a skos:broader :a .", "cannot be joined to itself")]
    [TestCase(":a opac:relation-located-in :b .", "located-in cannot lead from 'A' (keyword) to 'B' (keyword)")]
    [TestCase(":a opac:relation-likes :b .", "There is no relation 'likes'")]
    public void A_bad_link_is_refused_with_its_reason_and_the_rest_is_imported(string links, string reason)
    {
        var import = Import(":a skos:prefLabel 'A'@en . :b skos:prefLabel 'B'@en . :c skos:prefLabel 'C'@en . " + links);

        Assert.That((import.Exit, Concepts("words").Count), Is.EqualTo((1, 3)));
        Assert.That(import.Error, Does.Contain(reason));
        Assert.That(Hierarchy.FindCycles(Concepts("words").Select(concept => concept.Id), id => Concepts("words").Single(concept => concept.Id == id).ParentIds), Is.Empty);
    }

    [Test]
    public void A_long_chain_of_parents_does_not_exhaust_the_stack() =>
        Assert.That(Hierarchy.FindCycles(["0"], id => [$"{(int.Parse(id, null) + 1) % 100_000}"]).Single(), Has.Count.EqualTo(100_001));

    [TestCase("'sápmi'@se, 'čuovga'@se", "se")]
    [TestCase("'torka'@se", "sv")]
    [TestCase("'ord'@no-NN", "nn")]
    [TestCase("'word'@EN-gb", "en-GB")]
    public void Language_tags_are_mended(string labels, string tag)
    {
        Import($":a skos:prefLabel {labels} .");

        Assert.That(Concepts("words").Single().Labels[0].Tag, Is.EqualTo(tag));
    }

    [TestCase("a.ttl", Prefixes + "\n:a skos:prefLabel 'A'@en \n:b", "a.ttl, line 4: this is no valid Turtle")]
    [TestCase("a.rdf", "<rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#'><a", "no valid RDF/XML")]
    [TestCase("a.ttl", Prefixes, "holds no concept")]
    [TestCase("a.csv", "word,Wort\nsea,Meer", "no column headed with a language")]
    public void A_bad_file_says_why_and_changes_nothing(string name, string content, string message)
    {
        Assert.That(Site.Run("thesaurus", "import", Site.Write(name, content)), Has.Property("Exit").EqualTo(2).And.Property("Error").Contains(message));
        Assert.That(Site.Run("thesaurus", "list").Output, Is.Empty);
    }

    [Test]
    public void Rdf_xml_may_name_its_own_entities_and_reads_no_other_file()
    {
        var secret = Site.Write("secret.txt", "private words");

        Site.Run("thesaurus", "import", Site.Write("words.rdf", $"""
            <?xml version="1.0"?>
            <!DOCTYPE rdf:RDF [<!ENTITY skos "http://www.w3.org/2004/02/skos/core#"> <!ENTITY other SYSTEM "{new Uri(secret)}">]>
            <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:skos="&skos;">
              <skos:Concept rdf:about="http://example.org/a"><skos:prefLabel xml:lang="en">sea&other;</skos:prefLabel></skos:Concept>
            </rdf:RDF>
            """));

        Assert.That(Concepts("words").Single().Labels.Single().Text, Is.EqualTo("sea"));
    }

    private Ended Import(string turtle) => Site.Run("thesaurus", "import", Site.Write("words.ttl", Prefixes + turtle));

    private List<Concept> Concepts(string vocabulary, Workspace site = null)
    {
        using var installation = (site ?? Site).Open();
        return [.. installation.Store.Thesaurus.CurrentReader.ReadConcepts(vocabulary)];
    }

    [Test]
    public void Neither_a_column_of_numbers_nor_a_chance_form_in_another_language_is_translated()
    {
        Site.Catalogue("c", "title\nMarriage\nCheese");
        Assert.That(Site.Run("thesaurus", "import", Site.Write("t.csv", "No,en,sv\n1,marriage,gifta\n2,cheese,ost")).Error, Does.Contain("'No' is not read"));
        Assert.That((Site.Outcome("2 OR gift", "--translate"), Site.Outcome("gift", "--translate", "--lang", "sv")), Is.EqualTo(("ok 0", "ok 1")));
    }
}

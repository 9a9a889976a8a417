using System.Globalization;
using Opac.Aggregation.Thesaurus;
using Opac.Aggregation.Thesaurus.Editing;
using Opac.Aggregation.Thesaurus.Storage;

namespace Opac.Tests.Import.Vocabularies;

/// <summary>Imports of vocabularies into the thesaurus, from SKOS and from tables.</summary>
[TestFixtureSource(typeof(Stores))]
internal sealed class VocabularyImportTests(StoreKind store) : WorkspaceTest(store)
{
    // The prefixes take one line, which matters where a test expects a line number.
    private const string Prefixes =
        "@prefix skos: <http://www.w3.org/2004/02/skos/core#> . "
        + "@prefix : <http://example.org/> . "
        + "@prefix opac: <urn:opac:thesaurus#> .\n";

    [Test]
    public void The_real_vocabularies_find_real_programmes_in_other_languages()
    {
        ImportExampleCatalogue("abc-pm", "en-abc-rn-pm-2007.csv");
        ImportExampleCatalogue("fr-tv-news", "fr-tv-news-2013.csv");
        const string GermanRecords = "identifier,title\nD1,Wahl in Österreich\nD2,Was man in China weiß";
        Site.AddCatalogue("de", GermanRecords, "<language>ger</language>");

        var iptc = Site.Run("thesaurus", "import", Needs.DataFile("thesauri/iptc-mediatopic.ttl"));
        var gnd = Site.Run("thesaurus", "import", Needs.DataFile("thesauri/gnd-geographic-area-code.rdf"));

        using (Assert.EnterMultipleScope())
        {
            Assert.That(iptc.Exit, Is.Zero);
            Assert.That(iptc.Output, Does.Contain("1361 added").And.Contain("210 are retired"));
            Assert.That(iptc.Output, Does.Contain("ar, da, de, en-GB, en-US, es, fr, nb, nn"));
            Assert.That(iptc.Error, Does.Contain("'se' is read as 'sv'").And.Contain("'dk' is read as 'da'"));
            Assert.That(iptc.Error, Does.Contain("7 empty labels"));
            Assert.That(gnd.Exit, Is.Zero);
            Assert.That(gnd.Output, Does.Contain("352 added"));
        }

        AssertDroughtIsFoundInOtherLanguages("abc-pm", nativeWord: "drought");
        AssertDroughtIsFoundInOtherLanguages("fr-tv-news", nativeWord: "sécheresse");
        Assert.That(Site.FindIdentifiers("Europe", "--narrower", "--target", "de"), Is.EqualTo(new[] { "D1" }));
    }

    [Test]
    public void The_starter_vocabulary_loads_with_the_demo_and_has_every_label()
    {
        File.Delete(Site.PathOf("config/Metasearch.xml"));
        Site.Run("init", Site.PathOf("config"));

        var archivesWithHits = Site.Search("Dürre", "--translate").Column("target").Distinct();

        Assert.That(archivesWithHits, Is.EquivalentTo(new[] { "demo-de", "demo-en", "demo-fr" }));

        var import = Site.Run("thesaurus", "import", Site.PathOf("config/demo/subjects.csv"), "--name", "starter");

        var concepts = ReadConcepts(Site, "starter");
        Assert.That(import.Output, Does.Contain("0 warnings, 0 refused"));
        Assert.That(concepts, Has.Count.GreaterThan(190));
        Assert.That(concepts.Select(CountPreferredLabels), Is.All.EqualTo(7));
    }

    [Test]
    public void An_export_imports_as_the_same_concepts([Values("ttl", "rdf", "csv", "xlsx")] string format)
    {
        const string Relation = "<relation id='works-for' from='person' to='organisation'/>";
        const string Configuration = $"<metasearch><thesaurus>{Relation}</thesaurus></metasearch>";
        const string Turtle = """
            :a skos:prefLabel "Ada \"Q\" <&>"@en-GB ;
                skos:altLabel "Quill, Ada"@en-GB, "A; Q"@en-GB ;
                skos:definition "One\ntwo"@de ;
                opac:category "person" ;
                opac:relation-works-for :b .
            :b skos:prefLabel "Radio", "راديو"@ar ;
                opac:category "organisation" ;
                opac:relation-located-in :c ;
                <http://www.w3.org/2002/07/owl#deprecated> true .
            :c skos:prefLabel "Köln"@de ;
                opac:category "place" ;
                skos:related :a .
            """;
        using var otherSite = new Workspace();
        Site.Write("config/Metasearch.xml", Configuration);
        otherSite.Write("config/Metasearch.xml", Configuration);
        ImportTurtle(Turtle);
        var export = otherSite.PathOf("words." + format);

        Site.Run("thesaurus", "export", "words", export);
        var import = otherSite.Run("thesaurus", "import", export);

        var original = ReadConcepts(Site).ConvertAll(EncodeWithSortedLabels);
        var reimported = ReadConcepts(otherSite).ConvertAll(EncodeWithSortedLabels);
        Assert.That(import.Error, Is.Empty);
        Assert.That(reimported, Is.EqualTo(original).And.Count.EqualTo(3));
    }

    [Test]
    public void Importing_again_updates_and_keeps_what_was_edited_here()
    {
        const string FirstEdition = """
            :a skos:prefLabel 'drought'@en, 'Durst'@de ; skos:altLabel 'thirst'@en .
            :b skos:prefLabel 'gone'@en .
            :c skos:prefLabel 'needed'@en .
            """;
        ImportTurtle(FirstEdition);
        var drought = ReadConcepts(Site)[0];
        var labelsWithoutThirst = drought.Labels.Where(label => label.Text != "thirst");
        SaveLabels(drought, [.. labelsWithoutThirst, new Label("it", "siccità")]);
        var needed = ReadConcepts(Site)[2];
        SaveLabels(needed, [.. needed.Labels, new Label("de", "nötig")]);

        var import = ImportTurtle(":a skos:prefLabel 'drought'@en, 'Dürre'@de ; skos:altLabel 'thirst'@en .");

        var concepts = ReadConcepts(Site).Select(DescribeStatusAndLabels);
        Assert.That(import.Output, Does.Contain("0 added, 1 changed, 0 unchanged, 2 deleted"));
        Assert.That(concepts, Is.EqualTo(new[] { "Accepted siccità drought Dürre", "Retired needed nötig" }));
        Assert.That(Site.Run("search", "about(Durst)").Exit, Is.EqualTo(ExitCodes.NothingDone));
    }

    [Test]
    public void Another_file_of_the_same_name_stands_beside_the_first_and_one_with_its_ids_adds_to_it()
    {
        ImportTurtle(":a skos:prefLabel 'drought'@en . :b skos:prefLabel 'flood'@en .");
        ImportTurtle(":c skos:prefLabel 'storm'@en .");
        Site.Run("thesaurus", "import", Site.Write("italian.csv", "id,Italian\nhttp://example.org/a,siccità"));

        Assert.That(Site.Run("thesaurus", "list").FlatOutput, Is.EqualTo("words 2 words-2 1"));
        Assert.That(ListLabelTexts(ReadConcepts(Site)[0]), Is.EqualTo(new[] { "drought", "siccità" }));

        var removal = Site.Run("thesaurus", "remove", "words");

        Assert.That(removal.Exit, Is.Zero);
        Assert.That(Site.Run("thesaurus", "list").FlatOutput, Is.EqualTo("words-2 1"));
    }

    [TestCase(
        ":a skos:broader :b . :b skos:broader :c . :a skos:narrower :c .",
        "That would be a cycle: A → B → C → A."
    )]
    [TestCase(":a skos:broader :a .", "cannot be joined to itself")]
    [TestCase(":a opac:relation-located-in :b .", "located-in cannot lead from 'A' (keyword) to 'B' (keyword)")]
    [TestCase(":a opac:relation-likes :b .", "There is no relation 'likes'")]
    public void A_bad_link_is_refused_with_its_reason_and_the_rest_is_imported(string links, string reason)
    {
        const string Labels = ":a skos:prefLabel 'A'@en . :b skos:prefLabel 'B'@en . :c skos:prefLabel 'C'@en . ";

        var import = ImportTurtle(Labels + links);

        var conceptsById = ReadConcepts(Site).ToDictionary(concept => concept.Id);
        Assert.That(import.Exit, Is.EqualTo(ExitCodes.DoneInPart));
        Assert.That(import.Error, Does.Contain(reason));
        Assert.That(conceptsById, Has.Count.EqualTo(3));
        Assert.That(Hierarchy.FindCycles(conceptsById.Keys, id => conceptsById[id].ParentIds), Is.Empty);
    }

    [Test]
    public void A_long_chain_of_parents_does_not_exhaust_the_stack()
    {
        const int ChainLength = 100_000;

        var cycle = Hierarchy.FindCycles(["0"], id => [GetParentId(id)]).Single();

        // A cycle names its first concept again at its end.
        Assert.That(cycle, Has.Count.EqualTo(ChainLength + 1));

        static string GetParentId(string id) => $"{(int.Parse(id, CultureInfo.InvariantCulture) + 1) % ChainLength}";
    }

    [TestCase("'sápmi'@se, 'čuovga'@se", "se")]
    [TestCase("'torka'@se", "sv")]
    [TestCase("'ord'@no-NN", "nn")]
    [TestCase("'word'@EN-gb", "en-GB")]
    public void Language_tags_are_mended(string labels, string tag)
    {
        ImportTurtle($":a skos:prefLabel {labels} .");

        Assert.That(ReadConcepts(Site).Single().Labels[0].Tag, Is.EqualTo(tag));
    }

    [TestCase("a.ttl", Prefixes + "\n:a skos:prefLabel 'A'@en \n:b", "a.ttl, line 4: this is no valid Turtle")]
    [TestCase("a.rdf", "<rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#'><a", "no valid RDF/XML")]
    [TestCase("a.ttl", Prefixes, "holds no concept")]
    [TestCase("a.csv", "word,Wort\nsea,Meer", "no column headed with a language")]
    public void A_bad_file_says_why_and_changes_nothing(string name, string content, string message)
    {
        var import = Site.Run("thesaurus", "import", Site.Write(name, content));

        Assert.That(import.Exit, Is.EqualTo(ExitCodes.NothingDone));
        Assert.That(import.Error, Does.Contain(message));
        Assert.That(Site.Run("thesaurus", "list").Output, Is.Empty);
    }

    [Test]
    public void Rdf_xml_may_name_its_own_entities_and_reads_no_other_file()
    {
        var secret = new Uri(Site.Write("secret.txt", "private words"));
        var rdf = $"""
            <?xml version="1.0"?>
            <!DOCTYPE rdf:RDF [<!ENTITY skos "http://www.w3.org/2004/02/skos/core#"> <!ENTITY other SYSTEM "{secret}">]>
            <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:skos="&skos;">
              <skos:Concept rdf:about="http://example.org/a">
                <skos:prefLabel xml:lang="en">sea&other;</skos:prefLabel>
              </skos:Concept>
            </rdf:RDF>
            """;

        Site.Run("thesaurus", "import", Site.Write("words.rdf", rdf));

        Assert.That(ReadConcepts(Site).Single().Labels.Single().Text, Is.EqualTo("sea"));
    }

    [Test]
    public void Neither_a_column_of_numbers_nor_a_chance_form_in_another_language_is_translated()
    {
        Site.AddCatalogue("c", "title\nMarriage\nCheese");
        var file = Site.Write("t.csv", "No,en,sv\n1,marriage,gifta\n2,cheese,ost");

        var import = Site.Run("thesaurus", "import", file);

        Assert.That(import.Error, Does.Contain("'No' is not read"));
        Assert.That(Site.SearchOutcome("2 OR gift", "--translate"), Is.EqualTo("ok 0"));
        Assert.That(Site.SearchOutcome("gift", "--translate", "--lang", "sv"), Is.EqualTo("ok 1"));
    }

    private static List<Concept> ReadConcepts(Workspace site, string vocabulary = "words")
    {
        using var installation = site.Open();
        return [.. installation.Store.Thesaurus.CurrentReader.ReadConcepts(vocabulary)];
    }

    private static int CountPreferredLabels(Concept concept) =>
        concept.Labels.Count(label => label.Kind == LabelKind.Preferred);

    private static IEnumerable<string> ListLabelTexts(Concept concept) => concept.Labels.Select(label => label.Text);

    private static string DescribeStatusAndLabels(Concept concept) =>
        $"{concept.Status} {string.Join(' ', ListLabelTexts(concept))}";

    /// <summary>Encodes all of a concept but the order of its labels, which not every format keeps.</summary>
    private static string EncodeWithSortedLabels(Concept concept) =>
        ThesaurusStore.Encode(concept with { Labels = [.. concept.Labels.OrderBy(label => label.Text)] });

    /// <summary>Imports statements from the file words.ttl, which gives a new vocabulary the name "words".</summary>
    private CommandResult ImportTurtle(string turtle) =>
        Site.Run("thesaurus", "import", Site.Write("words.ttl", Prefixes + turtle));

    private void ImportExampleCatalogue(string id, string file)
    {
        Site.Write($"config/Searchengines/{id}.xml", File.ReadAllText(Needs.ProjectFile($"config/examples/{id}.xml")));
        Site.Run("import", id, Needs.DataFile("catalogues/" + file));
    }

    /// <summary>Gives a concept other labels, as an editor would.</summary>
    private void SaveLabels(Concept concept, Label[] labels)
    {
        using var installation = Site.Open();
        installation.CreateConceptEditor().Save(concept with { Labels = [.. labels] }, ConceptEditor.StampOf(concept));
    }

    private void AssertDroughtIsFoundInOtherLanguages(string archive, string nativeWord)
    {
        var nativeHits = Site.FindIdentifiers(nativeWord, "--target", archive);
        var germanHits = Site.FindIdentifiers("Dürre", "--translate", "--target", archive);
        var broaderGermanHits = Site.FindIdentifiers(
            "Naturkatastrophe",
            "--translate",
            "--narrower",
            "--target",
            archive
        );
        var swedishHits = Site.FindIdentifiers("Torka", "--translate", "--lang", "sv", "--target", archive);

        Assert.That(nativeHits, Is.Not.Empty, archive);
        Assert.That(nativeHits, Is.SubsetOf(germanHits), archive);
        Assert.That(nativeHits, Is.SubsetOf(broaderGermanHits), archive);
        Assert.That(nativeHits, Is.SubsetOf(swedishHits), archive);
    }
}

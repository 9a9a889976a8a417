using System.Net;

namespace Opac.Tests.Import.Files;

internal sealed class ExchangeFormatTests : WorkspaceTest
{
    [TestCase("pbcore/official-pbcore_collection.xml", 27)]
    [TestCase("pbcore/official-simple_description_document.xml", 1)]
    [TestCase("pbcore/aapb-clean-has-chapters.xml", 1)]
    [TestCase("pbcore/aapb-clean-multiple-orgs.xml", 1)]
    [TestCase("pbcore/aapb-clean-transcript.xml", 1)]
    [TestCase("pbcore/aapb-dirty-yes-fix-no-instantiation.xml", 1)]
    [TestCase("pbcore/site-RFERL_wastelanddoc_withinstantiations.xml", 1)]
    [TestCase("ebucore/esc2015-grand-final.xml", 1)]
    [TestCase("ebucore/esc2015-noubliez-pas.xml", 1)]
    [TestCase("ebucore/esc2015-orf-technical.xml", 1)]
    [TestCase("marc/periouni.mrc", 3064)]
    [TestCase("marc/hidvl_20180801.mrc", 906)]
    [TestCase("marc/brkrtest.mrc", 8)]
    [TestCase("marc/brkrtest_UTF8.mrc", 8)]
    [TestCase("marc/batch.xml", 2)]
    [TestCase("oai/auckland-listrecords-token-deleted.xml", 100, 5)]
    [TestCase("oai/erasmus-listrecords-deleted.xml", 81, 2)]
    [TestCase("oai/cdl-listrecords-deleted.xml", 8, 5)]
    [TestCase("oai/cdl-listrecords-empty.xml", 0)]
    [TestCase("oai/spec-error-noRecordsMatch.xml", 0)]
    public void Real_files_import_with_their_counts(string file, int count, int withdrawn = 0)
    {
        var run = Site.Target("in").Run("import", "in", Needs.Data(file));
        // Eleven of the serials repeat another's control number.
        Assert.That((run.Exit, Site.Outcome("*")), Is.EqualTo((0, $"ok {count - withdrawn - (count == 3064 ? 11 : 0)}")), run.Error);
    }

    [TestCase("xml", null)]
    [TestCase("pbcore.xml", "pbcore/pbcore-2.1.xsd")]
    [TestCase("ebucore.xml", "ebucore/ebucore.xsd")]
    public void An_export_validates_and_imports_again(string ending, string schema)
    {
        Site.Target("in").Run("import", "in", Needs.Data("pbcore/official-pbcore_collection.xml"), Needs.Data("marc/batch.xml"), Needs.Data("oai/erasmus-listrecords-deleted.xml"));
        Site.Run("export", "*", Site.PathOf("out." + ending));
        using var other = new Workspace().Target("back");
        other.Run("import", "back", Site.PathOf("out." + ending));
        Assert.That(other.Find("*"), Is.EqualTo(Site.Find("*")).And.Length.EqualTo(108));
        // Some descriptions are escaped as HTML twice, and each import undoes that once.
        Array.ForEach(["title", "creator", "subject", "description"], element =>
            Assert.That(other.Values(element).Select(WebUtility.HtmlDecode), Is.EqualTo(Site.Values(element).Select(WebUtility.HtmlDecode)), element));
        if (schema is not null)
        {
            Schemas.Validate(Site, File.ReadAllText(Site.PathOf("out." + ending)), Needs.Data(schema));
        }
    }

    [Test]
    public void Any_xml_is_read_by_xpath()
    {
        Site.Catalogue(
            "in", "<dump xmlns='urn:x'><made>today</made><tape no='7'><name>Harbour</name><who as='host'>Ada</who><who>Bo</who></tape><tape no='8'><name>Fog</name></tape></dump>",
            Workspace.Mapping("identifier=@no", "title=name", "creator=who[@as=\"host\"]"));
        Assert.That((string.Join(' ', Site.Find("*")), Site.Values("creator")[0]), Is.EqualTo(("7 8", "Ada")));
    }

    [TestCase("ID 1\nTI Harbour\n  lights\nKW Sea\nKW Ships\n\nID 2\nTI Fog\n")]
    [TestCase("ID: 1\r\nTI: Harbour lights\r\nKW: Sea\r\nKW: Ships\r\nID: 2\r\nTI: Fog")]
    [TestCase("ID  - 1\nTI  - Harbour lights\nKW  - Sea\nKW  - Ships\nER  - \nTI  - Fog\nID  - 2\nER  - \n")]
    [TestCase("ID  — 1\nTI  — Harbour lights\nKW  ‐ Sea\nKW  − Ships\nER  — \nTI  — Fog\nID  — 2\nER  — \n")]
    [TestCase("ID  – 1\nTI  – Harbour lights\nKW  – Sea\nKW  – Ships\nER  – \nTI  – Fog\nID  – 2\nER  – \n")]
    [TestCase("Export of today\n\nID- 1\rTI Harbour\r\r  lights\rKW Sea\rKW Ships\rID- 2\rTI Fog\r\rEnd of export")]
    public void Tagged_text_is_read_however_its_records_are_parted(string text)
    {
        Site.Catalogue("in", text, Workspace.Mapping("identifier=ID", "title=TI", "subject=KW"));
        Assert.That(Site.Values("title").Concat(Site.Values("subject")), Is.EqualTo(new[] { "Harbour lights", "Fog", "Sea|Ships", "" }));
    }

    [Test]
    public void An_external_entity_is_never_read()
    {
        var entity = $"<!DOCTYPE dc [<!ENTITY x SYSTEM 'file://{Site.Write("private.txt", "hidden")}'>]>";
        var run = Site.Target("in").Import("in", $"{entity}\n<dc xmlns='http://purl.org/dc/elements/1.1/'><title>&x;</title></dc>");
        Assert.That((run.Exit, Site.Outcome("*")), Is.EqualTo((2, "ok 0")));
        Assert.That(run.Error, Does.Contain("line 2").And.Contain("Entities of a DTD are never read"));
    }

    [Test]
    public void A_file_that_breaks_off_deletes_nothing()
    {
        Site.Target("in").Run("import", "in", Needs.Data("marc/brkrtest.mrc"));
        var marc = Site.Import("in", File.ReadAllBytes(Needs.Data("marc/brkrtest.mrc"))[..^200], "--replace");
        var xml = Site.Import("in", File.ReadAllBytes(Needs.Data("marc/batch.xml"))[..^200], "--replace");
        Assert.That((marc.Exit, xml.Exit, Site.Outcome("*")), Is.EqualTo((1, 2, "ok 8")));
        Assert.That(marc.Error, Does.Contain("record 8: rejected: the file ends inside it"));
    }

    [Test]
    public void Tagged_text_tells_what_it_does_not_read_and_spares_a_record_that_it_may_have_swallowed()
    {
        const string Text = "ID 1\nTI A\n\nID 2\nTI B\n\nID 3\nTI C\n\nID 4\nTI D\n";
        Assert.That(Site.Run("target", "add", "guess", Site.Write("a.txt", Text)).Error, Does.Contain("looks like tagged text").And.Contain("ID, TI"));
        var run = Site.Catalogue("in", Text, Workspace.Mapping("identifier=ID", "title=TI")).Import("in", Text.Replace("C\n\n", "C\nwrapped line\n"), "--replace");
        Assert.That(run.Error, Does.Contain("start with wrapped").And.Contain("may be two records"));
        Assert.That(Site.Outcome("*"), Is.EqualTo("ok 4"));
    }

    [TestCase("<all><show><id>1</id><name>A</name><credit><id>7</id><name>B</name></credit><credit><id>8</id><name>C</name></credit></show></all>")]
    [TestCase("<all xmlns='urn:x'><show><id>1</id><name>A</name><Description>Text</Description></show></all>")]
    public void The_mapping_tells_which_element_is_the_record(string xml) =>
        Assert.That(Site.Catalogue("in", xml, Workspace.Mapping("identifier=id", "title=name")).Values("title"), Is.EqualTo(new[] { "A" }));

    [TestCase("<r:Description xmlns:r='http://www.w3.org/1999/02/22-rdf-syntax-ns#'><subject><r:Bag><r:li>Civil</r:li><r:li>War</r:li></r:Bag></subject></r:Description>", "subject",
        "Civil|War")]
    [TestCase("<pbcoreDescriptionDocument><pbcoreTitle titleType='series'>S</pbcoreTitle><pbcoreTitle titleType='episode'>E</pbcoreTitle></pbcoreDescriptionDocument>", "title", "E")]
    [TestCase("ebucore/esc2015-noubliez-pas.xml", "format.extent", "00:03:10:00")]
    public void Built_in_mappings_read_the_variants_of_their_formats(string xml, string element, string expected) =>
        Assert.That(Site.Catalogue("in", xml[0] == '<' ? xml : File.ReadAllText(Needs.Data(xml))).Values(element).Single(), Is.EqualTo(expected));

    [Test]
    public void A_marc_record_can_withdraw_itself_and_an_oai_answer_without_records_deletes_none()
    {
        var first = File.ReadAllBytes(Needs.Data("marc/brkrtest.mrc"));
        Site.Target("in").Import("in", first);
        first[5] = (byte)'d';
        Site.Import("in", first);
        Assert.That((Site.Run("import", "in", Needs.Data("oai/erasmus-identify.xml"), "--replace").Exit, Site.Outcome("*")), Is.EqualTo((2, "ok 7")));
    }
}

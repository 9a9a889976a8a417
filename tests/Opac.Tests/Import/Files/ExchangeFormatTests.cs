using System.Net;

namespace Opac.Tests.Import.Files;

/// <summary>Imports of PBCore, EBUCore, MARC, OAI-PMH answers and other XML.</summary>
internal sealed class ExchangeFormatTests : WorkspaceTest
{
    private const string Unfilled = "failed No records have been put into it yet.";
    private const string Serials = "marc/periouni.mrc";

    // This many of the serials repeat another's control number, and so replace it.
    private const int RepeatedSerials = 11;

    private const string RdfWithBag =
        "<r:Description xmlns:r='http://www.w3.org/1999/02/22-rdf-syntax-ns#'>"
        + "<subject><r:Bag><r:li>Civil</r:li><r:li>War</r:li></r:Bag></subject>"
        + "</r:Description>";

    private const string PbcoreWithTitleTypes =
        "<pbcoreDescriptionDocument>"
        + "<pbcoreTitle titleType='series'>S</pbcoreTitle>"
        + "<pbcoreTitle titleType='episode'>E</pbcoreTitle>"
        + "</pbcoreDescriptionDocument>";

    private const string ShowWithCredits =
        "<all><show><id>1</id><name>A</name>"
        + "<credit><id>7</id><name>B</name></credit>"
        + "<credit><id>8</id><name>C</name></credit>"
        + "</show></all>";

    private const string ShowWithDescription =
        "<all xmlns='urn:x'><show><id>1</id><name>A</name><Description>Text</Description></show></all>";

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
    [TestCase(Serials, 3064)]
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
        var repeated = file == Serials ? RepeatedSerials : 0;
        Site.WriteTarget("in");

        var import = Site.Run("import", "in", Needs.DataFile(file));

        var outcome = count == 0 ? Unfilled : $"ok {count - withdrawn - repeated}";
        Assert.That(import.Exit, Is.Zero, import.Error);
        Assert.That(Site.SearchOutcome("*"), Is.EqualTo(outcome), import.Error);
    }

    [TestCase("xml", null)]
    [TestCase("pbcore.xml", "pbcore/pbcore-2.1.xsd", Category = ExternalAttribute.Category)]
    [TestCase("ebucore.xml", "ebucore/ebucore.xsd", Category = ExternalAttribute.Category)]
    public void An_export_validates_and_imports_again(string ending, string schema)
    {
        var pbcore = Needs.DataFile("pbcore/official-pbcore_collection.xml");
        var marc = Needs.DataFile("marc/batch.xml");
        var oai = Needs.DataFile("oai/erasmus-listrecords-deleted.xml");
        Site.WriteTarget("in").Run("import", "in", pbcore, marc, oai);
        using var otherSite = new Workspace().WriteTarget("back");
        var export = Site.PathOf("out." + ending);

        Site.Run("export", "*", export);
        otherSite.Run("import", "back", export);

        Assert.That(otherSite.FindIdentifiers("*"), Is.EqualTo(Site.FindIdentifiers("*")).And.Length.EqualTo(108));
        foreach (var element in new[] { "title", "creator", "subject", "description" })
        {
            // Some descriptions are escaped as HTML twice, and each import undoes that once.
            var original = Site.FindValues(element).Select(WebUtility.HtmlDecode);
            var reimported = otherSite.FindValues(element).Select(WebUtility.HtmlDecode);
            Assert.That(reimported, Is.EqualTo(original), element);
        }

        if (schema is not null)
        {
            Schemas.Validate(Site, File.ReadAllText(export), Needs.DataFile(schema));
        }
    }

    [Test]
    public void Any_xml_is_read_by_xpath()
    {
        const string Xml =
            "<dump xmlns='urn:x'><made>today</made>"
            + "<tape no='7'><name>Harbour</name><who as='host'>Ada</who><who>Bo</who></tape>"
            + "<tape no='8'><name>Fog</name></tape>"
            + "</dump>";

        Site.AddCatalogue("in", Xml, Workspace.Mapping("identifier=@no", "title=name", "creator=who[@as=\"host\"]"));

        Assert.That(Site.FindIdentifiers("*"), Is.EqualTo(new[] { "7", "8" }));
        Assert.That(Site.FindValues("creator")[0], Is.EqualTo("Ada"));
    }

    [Test]
    public void An_external_entity_is_never_read()
    {
        var privateFile = Site.Write("private.txt", "hidden");
        var xml = $"""
            <!DOCTYPE dc [<!ENTITY x SYSTEM 'file://{privateFile}'>]>
            <dc xmlns='http://purl.org/dc/elements/1.1/'><title>&x;</title></dc>
            """;

        var import = Site.WriteTarget("in").Import("in", xml);

        Assert.That(import.Exit, Is.EqualTo(ExitCodes.NothingDone));
        Assert.That(import.Error, Does.Contain("line 2").And.Contain("Entities of a DTD are never read"));
        Assert.That(Site.SearchOutcome("*"), Is.EqualTo(Unfilled));
    }

    [Test]
    public void A_file_that_breaks_off_deletes_nothing()
    {
        Site.WriteTarget("in").Run("import", "in", Needs.DataFile("marc/brkrtest.mrc"));
        var cutMarc = File.ReadAllBytes(Needs.DataFile("marc/brkrtest.mrc"))[..^200];
        var cutXml = File.ReadAllBytes(Needs.DataFile("marc/batch.xml"))[..^200];

        var marcImport = Site.Import("in", cutMarc, "--replace");
        var xmlImport = Site.Import("in", cutXml, "--replace");

        Assert.That(marcImport.Exit, Is.EqualTo(ExitCodes.DoneInPart));
        Assert.That(marcImport.Error, Does.Contain("record 8: rejected: the file ends inside it"));
        Assert.That(xmlImport.Exit, Is.EqualTo(ExitCodes.NothingDone));
        Assert.That(Site.SearchOutcome("*"), Is.EqualTo("ok 8"));
    }

    [TestCase(ShowWithCredits)]
    [TestCase(ShowWithDescription)]
    public void The_mapping_tells_which_element_is_the_record(string xml)
    {
        Site.AddCatalogue("in", xml, Workspace.Mapping("identifier=id", "title=name"));

        Assert.That(Site.FindValues("title"), Is.EqualTo(new[] { "A" }));
    }

    [TestCase(RdfWithBag, "subject", "Civil|War")]
    [TestCase(PbcoreWithTitleTypes, "title", "E")]
    [TestCase("ebucore/esc2015-noubliez-pas.xml", "format.extent", "00:03:10:00")]
    public void Built_in_mappings_read_the_variants_of_their_formats(string xmlOrFile, string element, string expected)
    {
        var xml = xmlOrFile.StartsWith('<') ? xmlOrFile : File.ReadAllText(Needs.DataFile(xmlOrFile));

        Site.AddCatalogue("in", xml);

        Assert.That(Site.FindValues(element), Is.EqualTo(new[] { expected }));
    }

    [Test]
    public void A_marc_record_can_withdraw_itself_and_an_oai_answer_without_records_deletes_none()
    {
        const int LeaderStatusPosition = 5;
        const byte Deleted = (byte)'d';
        var eightRecords = File.ReadAllBytes(Needs.DataFile("marc/brkrtest.mrc"));
        Site.WriteTarget("in").Import("in", eightRecords);

        eightRecords[LeaderStatusPosition] = Deleted;
        Site.Import("in", eightRecords);
        var oaiImport = Site.Run("import", "in", Needs.DataFile("oai/erasmus-identify.xml"), "--replace");

        Assert.That(oaiImport.Exit, Is.EqualTo(ExitCodes.NothingDone));
        Assert.That(Site.SearchOutcome("*"), Is.EqualTo("ok 7"));
    }
}

using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace Opac.Tests.Access.Oai;

/// <summary>Opac as an OAI-PMH repository that others harvest.</summary>
internal sealed class OaiProviderTests : OwnServerTest
{
    // The first record has an identifier that must be escaped, and a title with a character that XML does not allow.
    private const string RadioRowsThatStay =
        "identifier,title,creator,date.issued,format.extent,language\n"
        + "R 1/ä,Moon\u000B landing,Ada Quill,1969-07-21,0:28:30,en\n"
        + "R2,,,196X,,";

    private const string RadioRows = RadioRowsThatStay + "\nR3,Gone,,,,";

    [Test]
    [External]
    public void Oai_pmh_harvests_a_whole_real_catalogue()
    {
        var harvester = Needs.Program("oai_pmh");
        var catalogue = Needs.DataFile("catalogues/en-abc-rn-am-2001.csv");
        Site.Run("target", "add", "abc", catalogue);
        Site.Run("import", "abc", catalogue);

        var run = Processes.Run(harvester, "--metadataPrefix", "oai_dc", "--set", "abc", Server.Address + "/oai");

        var identifiers = Regex.Matches(run.Output, @"identifier: (oai:\S+)").Select(match => match.Value);
        Assert.That(identifiers.Distinct().Count(), Is.EqualTo(2719), run.Error);
    }

    [TestCase("verb=Identify", null)]
    [TestCase("verb=ListSets", null)]
    [TestCase("verb=ListMetadataFormats&identifier=oai:x:radio/R2", null)]
    [TestCase("verb=ListIdentifiers&metadataPrefix=oai_dc&set=radio", null)]
    [TestCase("verb=GetRecord&metadataPrefix=oai_dc&identifier=oai:x:radio/R%25201%252F%25C3%25A4", null)]
    [TestCase("verb=Dance", "badVerb")]
    [TestCase("verb=ListRecords", "badArgument")]
    [TestCase("verb=ListRecords&metadataPrefix=oai_dc&from=2001-01-01&until=2002-01-01T00:00:00Z", "badArgument")]
    [TestCase("verb=ListRecords&metadataPrefix=mods", "cannotDisseminateFormat")]
    [TestCase("verb=ListRecords&metadataPrefix=oai_dc&until=2001-01-01", "noRecordsMatch")]
    [TestCase("verb=ListRecords&resumptionToken=x", "badResumptionToken")]
    [TestCase("verb=GetRecord&metadataPrefix=oai_dc&identifier=oai:x:radio/R9", "idDoesNotExist")]
    [External]
    public async Task Each_verb_and_error_validates(string request, string error)
    {
        Site.AddCatalogue("radio", RadioRows);

        var response = await RequestAsync(request);

        var errorCode = response.Elements().Last().Attribute("code")?.Value;
        Assert.That(errorCode, Is.EqualTo(error));
        Schemas.Validate(Site, response.ToString(), Needs.DataFile("schemas/all-oai.xsd"));
    }

    /// <param name="publishedSchema">The format's schema in the test data, or null if Opac serves it itself.</param>
    [TestCase("oai_dc", "schemas/oai/oai_dc.xsd")]
    [TestCase("qdc", null)]
    [TestCase("pbcore", "pbcore/pbcore-2.1.xsd")]
    [TestCase("ebucore", "ebucore/ebucore.xsd")]
    [TestCase("marcxml", "schemas/marc/MARC21slim.xsd")]
    [TestCase("opac", null)]
    [External]
    public async Task Each_format_validates_and_a_withdrawn_record_is_served_as_deleted(
        string format,
        string publishedSchema
    )
    {
        Site.AddCatalogue("radio", RadioRows);
        Site.Import("radio", RadioRowsThatStay, "--replace");
        Site.WriteTarget("video");
        Site.Run("import", "video", Needs.DataFile("marc/hidvl_20180801.mrc"));

        var response = await RequestAsync($"verb=ListRecords&metadataPrefix={format}");

        var deletedHeaders = response.Descendants().Where(element => element.Attribute("status")?.Value == "deleted");
        var deletedIdentifiers = deletedHeaders.Select(header => header.DescendantValues("identifier")[0]);
        Assert.That(deletedIdentifiers, Is.EqualTo(new[] { "oai:opac.invalid:radio/R3" }));

        var formatSchema = publishedSchema is null
            ? await DownloadSchemaAsync(format)
            : Needs.DataFile(publishedSchema);
        Schemas.Validate(Site, response.ToString(), Needs.DataFile("schemas/oai/OAI-PMH.xsd"), formatSchema);
    }

    [Test]
    public async Task A_token_survives_a_restart_and_misses_nothing_that_changes_meanwhile()
    {
        Site.AddCatalogue("radio", "identifier,title" + FormatRows(Enumerable.Range(1, 700), "Old"));
        var firstPage = await RequestAsync("verb=ListRecords&metadataPrefix=oai_dc");

        // N1 changes after it was served and N600 before. N701 is added, and N2 is withdrawn.
        var changedRows = FormatRows([1, 600, 701], "New");
        var unchangedRows = FormatRows(Enumerable.Range(3, 698).Except([600]), "Old");
        Site.Import("radio", "identifier,title" + changedRows + unchangedRows, "--replace");
        RestartServer();
        var token = firstPage.DescendantValues("resumptionToken").Single();
        var lastPage = await RequestAsync("verb=ListRecords&resumptionToken=" + token);

        using (Assert.EnterMultipleScope())
        {
            Assert.That(firstPage.DescendantValues("header"), Has.Length.EqualTo(500));
            Assert.That(lastPage.DescendantValues("header"), Has.Length.EqualTo(203));
            Assert.That(lastPage.DescendantValues("title"), Has.Exactly(3).EqualTo("New"));
            Assert.That(lastPage.DescendantValues("identifier")[^1], Is.EqualTo("oai:opac.invalid:radio/N2"));
            Assert.That(lastPage.DescendantValues("resumptionToken").Single(), Is.Empty);
        }
    }

    [Test]
    public async Task Until_includes_its_whole_day()
    {
        Site.AddCatalogue("radio", RadioRows);
        var allRecords = await RequestAsync("verb=ListIdentifiers&metadataPrefix=oai_dc");
        var day = allRecords.DescendantValues("datestamp")[0][.."yyyy-MM-dd".Length];

        var recordsOfDay = await RequestAsync($"verb=ListIdentifiers&metadataPrefix=oai_dc&from={day}&until={day}");

        Assert.That(recordsOfDay.DescendantValues("header"), Has.Length.EqualTo(3));
    }

    private static string FormatRows(IEnumerable<int> numbers, string title) =>
        string.Concat(numbers.Select(number => $"\nN{number},{title}"));

    private async Task<XElement> RequestAsync(string parameters) =>
        XElement.Parse(await Server.Http.GetStringAsync("/oai?" + parameters));

    /// <summary>Saves the schema that Opac serves for a format, and returns the file's path.</summary>
    private async Task<string> DownloadSchemaAsync(string format)
    {
        var name = format == "qdc" ? "qdc" : "record";
        return Site.Write("served.xsd", await Server.Http.GetStringAsync($"/schemas/{name}.xsd"));
    }
}

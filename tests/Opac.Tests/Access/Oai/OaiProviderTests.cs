using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace Opac.Tests.Access.Oai;

internal sealed class OaiProviderTests : VisitedTest
{
    private const string Radio = "identifier,title,creator,date.issued,format.extent,language\nR 1/ä,Moon\u000B landing,Ada Quill,1969-07-21,0:28:30,en\nR2,,,196X,,\nR3,Gone,,,,";

    [Test]
    public void Oai_pmh_harvests_a_whole_real_catalogue()
    {
        var program = Needs.Program("oai_pmh");
        Site.Run("target", "add", "abc", Needs.Data("catalogues/en-abc-rn-am-2001.csv"));
        Site.Run("import", "abc", Needs.Data("catalogues/en-abc-rn-am-2001.csv"));
        var run = Processes.Run(program, "--metadataPrefix", "oai_dc", "--set", "abc", Server.Address + "/oai");
        Assert.That(Regex.Matches(run.Output, @"identifier: (oai:\S+)").Select(match => match.Value).Distinct().Count(), Is.EqualTo(2719), run.Error);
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
    public async Task Each_verb_and_error_validates(string request, string error)
    {
        Site.Catalogue("radio", Radio);
        var answer = await AskAsync(request);
        Assert.That(answer.Elements().Last().Attribute("code")?.Value, Is.EqualTo(error));
        Schemas.Validate(Site, answer.ToString(), Needs.Data("schemas/all-oai.xsd"));
    }

    [TestCase("oai_dc", "schemas/oai/oai_dc.xsd")]
    [TestCase("qdc", null)]
    [TestCase("pbcore", "pbcore/pbcore-2.1.xsd")]
    [TestCase("ebucore", "ebucore/ebucore.xsd")]
    [TestCase("marcxml", "schemas/marc/MARC21slim.xsd")]
    [TestCase("opac", null)]
    public async Task Each_format_validates_and_a_withdrawn_record_is_served_as_deleted(string format, string schema)
    {
        Site.Catalogue("radio", Radio).Import("radio", Radio[..Radio.LastIndexOf('\n')], "--replace");
        Site.Target("video").Run("import", "video", Needs.Data("marc/hidvl_20180801.mrc"));
        var answer = await AskAsync($"verb=ListRecords&metadataPrefix={format}");
        Assert.That(answer.Descendants().Where(one => one.Attribute("status")?.Value == "deleted")
            .Select(one => one.All("identifier")[0]), Is.EqualTo(new[] { "oai:opac.invalid:radio/R3" }));
        var own = schema is null ? Site.Write("own.xsd", await Server.Http.GetStringAsync($"/schemas/{(format == "qdc" ? format : "record")}.xsd")) : Needs.Data(schema);
        Schemas.Validate(Site, answer.ToString(), Needs.Data("schemas/oai/OAI-PMH.xsd"), own);
    }

    [Test]
    public async Task A_token_survives_a_restart_and_misses_nothing_that_changes_meanwhile()
    {
        static string Rows(IEnumerable<int> numbers, string title) => string.Concat(numbers.Select(number => $"\nN{number},{title}"));
        Site.Catalogue("radio", "identifier,title" + Rows(Enumerable.Range(1, 700), "Old"));
        var first = await AskAsync("verb=ListRecords&metadataPrefix=oai_dc");
        Site.Import("radio", "identifier,title" + Rows([1, 600, 701], "New") + Rows(Enumerable.Range(3, 698).Except([600]), "Old"), "--replace");
        Restart();
        var rest = await AskAsync("verb=ListRecords&resumptionToken=" + first.All("resumptionToken").Single());
        Assert.That((first.All("header").Length, rest.All("header").Length, rest.All("title").Count(title => title == "New")), Is.EqualTo((500, 203, 3)));
        Assert.That((rest.All("identifier")[^1], rest.All("resumptionToken").Single()), Is.EqualTo(("oai:opac.invalid:radio/N2", "")));
    }

    [Test]
    public async Task Until_includes_its_whole_day()
    {
        Site.Catalogue("radio", Radio);
        var day = (await AskAsync("verb=ListIdentifiers&metadataPrefix=oai_dc")).All("datestamp")[0][..10];
        Assert.That((await AskAsync($"verb=ListIdentifiers&metadataPrefix=oai_dc&from={day}&until={day}")).All("header"), Has.Length.EqualTo(3));
    }

    private async Task<XElement> AskAsync(string request) => XElement.Parse(await Server.Http.GetStringAsync("/oai?" + request));
}

using System.Text.Json.Nodes;
using System.Xml.Linq;
using ExcelDataReader;
using Opac.Tests.Access.Pages;

namespace Opac.Tests.Access.Export;

internal sealed class ExportTests : PagesTest
{
    [Test]
    public async Task An_incomplete_export_says_so_in_its_name_and_its_content([Values("csv", "xml", "ris", "xlsx")] string format)
    {
        using var response = await Server.Http.GetAsync($"/export?q=moon&format={format}&ui=de");
        var text = format == "xlsx" ? string.Join(' ', Cells(await response.Content.ReadAsByteArrayAsync())) : await response.Content.ReadAsStringAsync();

        Assert.That(response.Content.Headers.ContentDisposition.FileName, Is.EqualTo("records-incomplete." + format));
        Assert.That(text, Does.Contain("The blue moon").And.Contain("Dieser Export ist unvollständig. wreck:").And.Not.Contain("Secret"));
    }

    [TestCase("radio,tv,web", true)]
    [TestCase("radio,tv,web,wreck", false)]
    public async Task A_whole_result_is_in_order_across_archives(string targets, bool isComplete)
    {
        var export = JsonNode.Parse(await Server.Http.GetStringAsync($"/export?q=tide+OR+serial+OR+moon&format=json&sort=-date&target={targets}"));
        var years = export["records"].AsArray().Select(record => (record["fields"]["date"] ?? record["fields"]["date.issued"])[0].ToString()[..4]);

        Assert.That(years.Distinct(), Is.EqualTo(new[] { "1990", "1975", "1971", "1969", "196X" }));
        Assert.That(export.Column("total", "targets")[..3], Is.EqualTo(new[] { "3", "1234", "30" }));
        Assert.That(export.Column("identifier"), Is.Unique.And.Length.EqualTo(1267));
        Assert.That(export["complete"].GetValue<bool>(), Is.EqualTo(isComplete));
    }

    [Test]
    public async Task No_cell_becomes_a_formula()
    {
        const string Address = "/export?q=rocks&target=radio&format=";

        Assert.That(await Server.Http.GetStringAsync(Address + "csv"), Does.Contain(",'=1+1,"));
        Assert.That(Cells(await Server.Http.GetByteArrayAsync(Address + "xlsx")), Has.Member("=1+1"));
    }

    [Test]
    public async Task Xml_is_dublin_core()
    {
        var record = XElement.Parse(await Server.Http.GetStringAsync("/export?q=script&target=radio&format=xml")).Element("record");

        Assert.That(record.Element("{http://purl.org/dc/elements/1.1/}title").Value, Is.EqualTo("<script>alert(1)</script> & co"));
    }

    [Test]
    public async Task A_ticked_record_that_is_gone_is_missed_aloud()
    {
        using var form = new FormUrlEncodedContent([new("pick", "target=radio&id=R1"), new("pick", "target=radio&id=R9"), new("format", "csv")]);
        using var response = await Server.Http.PostAsync("/export", form);

        Assert.That(await response.Content.ReadAsStringAsync(), Does.Contain("Moon landing").And.Contain("incomplete").And.Contain("no record 'R9'"));
    }

    [Test]
    public void The_command_keeps_awkward_text_and_says_what_excel_cuts()
    {
        using var site = new Workspace().Catalogue("c", $"identifier,title,description\n0071,\"a_x0041_\nER  - \",{new string('d', 40_000)}");
        var runs = new[] { "out.xlsx", "out.ris", "out.doc" }.Select(name => site.Run("export", "*", site.PathOf(name)).Exit).ToList();

        Assert.That(runs, Is.EqualTo(new[] { 0, 0, 2 }));
        Assert.That(Cells(File.ReadAllBytes(site.PathOf("out.xlsx"))), Is.SupersetOf(new[] { "0071", "a_x0041_\nER  -" }).And.Some.StartsWith("1 cell was cut"));
        Assert.That(File.ReadAllLines(site.PathOf("out.ris")).Count(line => line.StartsWith("ER", StringComparison.Ordinal)), Is.EqualTo(1));
    }

    [Test]
    public void A_live_archive_s_fetch_cap_makes_an_export_incomplete()
    {
        using var remote = FakeSite.Searching([.. Enumerable.Range(1, 90).Select(number => Sample.Record($"W{number}", "title=Tide"))], 20);
        using var site = new Workspace().Target("web", remote.Request + FakeSite.Results + "<limits fetch='40'/>" + FakeSite.Mapping("identifier", "title"), "web");
        var export = site.Run("export", "tide", site.PathOf("out.csv"));

        Assert.That((export.Exit, File.ReadAllLines(site.PathOf("out.csv")).Length), Is.EqualTo((1, 42)));
        Assert.That(export.Error, Does.Contain("the fetch cap is 40"));
    }

    [Test]
    public void A_result_of_several_passes_loses_and_repeats_nothing()
    {
        using var site = new Workspace().Catalogue("c", "identifier,date\n" + string.Concat(Enumerable.Range(0, 41_000).Select(number => $"{number},{1900 + (number % 7)}\n")));
        site.Run("export", "*", site.PathOf("out.csv"), "--sort", "-date");
        var expected = Enumerable.Range(0, 41_000).OrderByDescending(number => number % 7);

        Assert.That(File.ReadLines(site.PathOf("out.csv")).Skip(1).Select(row => int.Parse(row.Split(',')[1], null)).SequenceEqual(expected));
    }

    private static List<string> Cells(byte[] workbook)
    {
        using var reader = ExcelReaderFactory.CreateReader(new MemoryStream(workbook));
        var cells = new List<string>();
        while (reader.Read() || (reader.NextResult() && reader.Read()))
        {
            cells.AddRange(Enumerable.Range(0, reader.FieldCount).Select(reader.GetValue).OfType<string>());
        }

        return cells;
    }
}

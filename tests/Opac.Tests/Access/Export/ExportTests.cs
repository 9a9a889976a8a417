using System.Globalization;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using ExcelDataReader;
using Opac.Tests.Access.Pages;

namespace Opac.Tests.Access.Export;

/// <summary>Exports of whole results and of ticked records, from the pages and from the command line.</summary>
internal sealed class ExportTests : PagesTest
{
    [Test]
    public async Task An_incomplete_export_says_so_in_its_name_and_its_content(
        [Values("csv", "xml", "ris", "xlsx")] string format
    )
    {
        using var response = await Server.Http.GetAsync($"/export?q=moon&format={format}&ui=de");

        var text = await ReadTextAsync(response.Content, format);
        Assert.That(response.Content.Headers.ContentDisposition.FileName, Is.EqualTo("records-incomplete." + format));
        Assert.That(text, Does.Contain("The blue moon").And.Not.Contain("Secret"));
        Assert.That(text, Does.Contain("Dieser Export ist unvollständig. wreck:"));
    }

    [TestCase("radio,tv,web", true)]
    [TestCase("radio,tv,web,wreck", false)]
    public async Task A_whole_result_is_in_order_across_archives(string targets, bool isComplete)
    {
        var address = $"/export?q=tide+OR+serial+OR+moon&format=json&sort=-date&target={targets}";

        var export = JsonNode.Parse(await Server.Http.GetStringAsync(address));

        var years = export["records"].AsArray().Select(ReadYear);
        Assert.That(years.Distinct(), Is.EqualTo(new[] { "1990", "1975", "1971", "1969", "196X" }));
        Assert.That(export.Column("total", "targets")[..3], Is.EqualTo(new[] { "3", "1234", "30" }));
        Assert.That(export.Column("identifier"), Is.Unique.And.Length.EqualTo(1267));
        Assert.That(export["complete"].GetValue<bool>(), Is.EqualTo(isComplete));
    }

    [Test]
    public async Task No_cell_becomes_a_formula()
    {
        var csv = await Server.Http.GetStringAsync("/export?q=rocks&target=radio&format=csv");
        var workbook = await Server.Http.GetByteArrayAsync("/export?q=rocks&target=radio&format=xlsx");

        Assert.That(csv, Does.Contain(",'=1+1,"));
        Assert.That(ReadTextCells(workbook), Has.Member("=1+1"));
    }

    [Test]
    public async Task Xml_is_dublin_core()
    {
        var export = XElement.Parse(await Server.Http.GetStringAsync("/export?q=script&target=radio&format=xml"));

        var title = export.Element("record").Element("{http://purl.org/dc/elements/1.1/}title");
        Assert.That(title.Value, Is.EqualTo("<script>alert(1)</script> & co"));
    }

    [Test]
    public async Task A_ticked_record_that_is_gone_is_missed_aloud()
    {
        using var form = new FormUrlEncodedContent([
            new("pick", "target=radio&id=R1"),
            new("pick", "target=radio&id=R9"),
            new("format", "csv"),
        ]);

        using var response = await Server.Http.PostAsync("/export", form);

        var csv = await response.Content.ReadAsStringAsync();
        Assert.That(csv, Does.Contain("Moon landing").And.Contain("incomplete").And.Contain("no record 'R9'"));
    }

    [Test]
    public void The_command_keeps_awkward_text_and_says_what_excel_cuts()
    {
        // Excel would read "_x0041_" as an escaped letter, and "ER  - " ends a record in RIS.
        const string AwkwardTitle = "a_x0041_\nER  - ";
        var tooLongForCell = new string('d', 40_000);
        using var site = new Workspace();
        site.AddCatalogue("c", $"identifier,title,description\n0071,\"{AwkwardTitle}\",{tooLongForCell}");

        var excelExport = site.Run("export", "*", site.PathOf("out.xlsx"));
        var risExport = site.Run("export", "*", site.PathOf("out.ris"));
        var unknownFormatExport = site.Run("export", "*", site.PathOf("out.doc"));

        Assert.That(excelExport.Exit, Is.Zero);
        Assert.That(risExport.Exit, Is.Zero);
        Assert.That(unknownFormatExport.Exit, Is.EqualTo(2));

        var cells = ReadTextCells(File.ReadAllBytes(site.PathOf("out.xlsx")));
        Assert.That(cells, Is.SupersetOf(new[] { "0071", "a_x0041_\nER  -" }));
        Assert.That(cells, Has.Some.StartsWith("1 cell was cut"));
        Assert.That(File.ReadAllLines(site.PathOf("out.ris")), Has.Exactly(1).StartsWith("ER"));
    }

    [Test]
    public void A_live_archive_s_fetch_cap_makes_an_export_incomplete()
    {
        var records = Enumerable.Range(1, 90).Select(number => Sample.Record($"W{number}", "title=Tide"));
        using var remote = FakeSite.Searching([.. records], pageSize: 20);
        var mapping = FakeSite.Mapping("identifier", "title");
        using var site = new Workspace();
        site.WriteTarget(
            "web",
            remote.RequestElement + FakeSite.ResultsElement + "<limits fetch='40'/>" + mapping,
            "web"
        );

        var export = site.Run("export", "tide", site.PathOf("out.csv"));

        Assert.That(export.Exit, Is.EqualTo(1));
        Assert.That(export.Error, Does.Contain("the fetch cap is 40"));
        Assert.That(File.ReadAllLines(site.PathOf("out.csv")), Has.Length.EqualTo(42));
    }

    [Test]
    public void A_result_of_several_passes_loses_and_repeats_nothing()
    {
        var numbers = Enumerable.Range(0, 41_000);
        var rows = numbers.Select(number => $"{number},{GetYear(number)}\n");
        using var site = new Workspace().AddCatalogue("c", "identifier,date\n" + string.Concat(rows));

        site.Run("export", "*", site.PathOf("out.csv"), "--sort", "-date");

        var exportedRows = File.ReadLines(site.PathOf("out.csv")).Skip(1);
        var identifiers = exportedRows.Select(row => int.Parse(row.Split(',')[1], CultureInfo.InvariantCulture));
        Assert.That(identifiers.ToArray(), Is.EqualTo(numbers.OrderByDescending(GetYear).ToArray()));

        static int GetYear(int number) => 1900 + (number % 7);
    }

    private static string ReadYear(JsonNode record)
    {
        var dates = record["fields"]["date"] ?? record["fields"]["date.issued"];
        return dates[0].ToString()[..4];
    }

    private static async Task<string> ReadTextAsync(HttpContent export, string format)
    {
        if (format == "xlsx")
        {
            return string.Join(' ', ReadTextCells(await export.ReadAsByteArrayAsync()));
        }

        return await export.ReadAsStringAsync();
    }

    /// <summary>Returns the cells that hold text, of all sheets.</summary>
    private static List<string> ReadTextCells(byte[] workbook)
    {
        using var reader = ExcelReaderFactory.CreateReader(new MemoryStream(workbook));
        var cells = new List<string>();
        do
        {
            while (reader.Read())
            {
                cells.AddRange(Enumerable.Range(0, reader.FieldCount).Select(reader.GetValue).OfType<string>());
            }
        } while (reader.NextResult());

        return cells;
    }
}

using Opac.Import.Files.Excel;
using Opac.Import.Files.Tables;
using Opac.Targets.Catalogue.Settings;

namespace Opac.Tests.Import.Files;

/// <summary>Imports of Excel workbooks: how their cells are read, and which sheet.</summary>
internal sealed class WorkbookTests : WorkspaceTest
{
    // Excel stores times and durations as fractions of a day.
    private const int MinutesPerDay = 1440;

    [TestCase(25405, "dd/mm/yyyy", "1969-07-21")]
    [TestCase(25405, "m/d/yy h:mm", "1969-07-21")]
    [TestCase(25405.125, "dd/mm/yyyy hh:mm", "1969-07-21T03:00")]
    [TestCase(25385, "mmm-yy", "1969-07")]
    [TestCase(28.5 / MinutesPerDay, "h:mm:ss", "0:28:30")]
    [TestCase(28.5 / MinutesPerDay, "mm:ss", "0:28:30")]
    [TestCase(1.5, "[h]:mm:ss", "36:00:00")]
    [TestCase(71, "0000", "0071")]
    [TestCase(71, "General", "71")]
    [TestCase(0.3, "General", "0.3")]
    [TestCase(123456789012345, "General", "123456789012345")]
    public void A_cell_reads_as_its_keeper_means_it(double number, string format, string text)
    {
        var workbook = new Xlsx().AddSheet("S", ["title"], [new Xlsx.Number(number, format)]);

        Site.WriteTarget("c").Import("c", workbook.ToBytes());

        Assert.That(Site.FindValues("title"), Is.EqualTo(new[] { text }));
    }

    [Test]
    public void Both_spellings_of_the_1904_system_are_known([Values("1", "true")] string flag)
    {
        var date = new Xlsx.Number(23943, "yyyy-mm-dd");
        var duration = new Xlsx.Number(28.5 / MinutesPerDay, "h:mm:ss");
        var workbook = new Xlsx($"date1904='{flag}'").AddSheet("S", ["date", "format"], [date, duration]);

        Site.WriteTarget("c").Import("c", workbook.ToBytes());

        Assert.That(Site.FindValues("date"), Is.EqualTo(new[] { "1969-07-21" }));
        Assert.That(Site.FindValues("format"), Is.EqualTo(new[] { "0:28:30" }));
    }

    [Test]
    public void The_sheet_with_the_mapped_columns_is_read_unless_one_is_named()
    {
        var workbook = new Xlsx()
            .AddSheet("Notes", ["Read me", "first"])
            .AddSheet("1969", ["Holdings"], [], ["No", "Name"], ["1", "A"])
            .AddSheet("1970", ["No", "Name"], ["2", "B"])
            .ToBytes();
        var mapping = Workspace.Mapping("identifier=No", "title=Name");

        var withoutSheet = Site.WriteTarget("c", mapping).Import("c", workbook);

        Assert.That(withoutSheet.Error, Does.Contain("the sheet '1970' also has the columns"));
        Assert.That(Site.FindValues("title"), Is.EqualTo(new[] { "A" }));

        Site.WriteTarget("c", "<file sheet='1970'/>" + mapping).Import("c", workbook, "--replace");

        Assert.That(Site.FindValues("title"), Is.EqualTo(new[] { "B" }));

        var withUnknownSheet = Site.WriteTarget("c", "<file sheet='1971'/>" + mapping).Import("c", workbook);

        Assert.That(withUnknownSheet.Error, Does.Contain("Its sheets are: Notes, 1969, 1970"));
    }

    [Test]
    public void A_workbook_that_was_cut_off_is_refused()
    {
        var workbook = new Xlsx().AddSheet("S", ["title"], ["A"]).ToBytes();

        var import = Site.WriteTarget("c").Import("c", workbook[..300]);

        Assert.That(import.Exit, Is.EqualTo(ExitCodes.NothingDone));
        Assert.That(import.Error, Does.Contain("damaged or incomplete Excel workbook"));
    }

    [TestCase("Test_BlankHeader.xls", "44.99|2008 Chausser Pinot Noir|2011 to 2016|91")]
    [TestCase("Test_Issue_8536.xls", "boolean|TRUE / number 1|12345.00 / date 1|2012-12-01 / number 2|41244.00")]
    [TestCase("Test_MergedCell.xlsx", "Merge Cell 3|B4|Merge Cell 2 / Merge Cell 3|B5|Merge Cell 2")]
    [TestCase("Test_git_issue_283_TimeSpan.xls", "48:00:00|48:00:00|1900-01-02|2.00 / 1392:00:00")]
    [TestCase("roo_1904_base.xls", "2009-06-15")]
    public void Real_workbooks_cells(string file, string cells)
    {
        var rows = new Workbook(Needs.DataFile("excel/" + file)).ListSheets()[0].Sample;

        var sheetText = string.Join(" / ", rows.Select(row => string.Join('|', row.Cells)));
        Assert.That(sheetText, Does.Contain(cells));
    }

    [Test]
    public void Replace_deletes_nothing_while_two_sheets_fit()
    {
        Site.AddCatalogue("c", "identifier,title\n1,Harbour");
        var workbook = new Xlsx()
            .AddSheet("Withdrawn", ["identifier", "title"], ["8", "X"], ["9", "Y"])
            .AddSheet("Holdings", ["identifier", "title"], ["1", "Harbour"]);

        var import = Site.Import("c", workbook.ToBytes(), "--replace");

        Assert.That(import.FlatOutput, Does.Contain("deleted 0").And.Contain("another sheet has the same columns"));
    }

    [Test]
    public void A_guess_takes_the_larger_sheet_names_the_other_and_keeps_its_choice()
    {
        var workbook = new Xlsx()
            .AddSheet("Readme", ["Title", "Description"], ["a", "b"])
            .AddSheet("Data", ["Tape", "Prog name", "TX"], ["T1", "Moor", "1969"]);

        var guess = Site.Run("target", "add", "c", Site.Write("a.xlsx", workbook.ToBytes()));

        Assert.That(guess.Error, Does.Contain("the sheet 'Readme'"));
        Assert.That(File.ReadAllText(Site.PathOf("config/Searchengines/c.xml")), Does.Contain("sheet=\"Data\""));
    }

    [Test]
    public void A_year_in_a_date_cell_gets_a_warning()
    {
        var workbook = new Xlsx().AddSheet("S", ["title", "date"], ["A", new Xlsx.Number(1969, "dd/mm/yyyy")]);

        var import = Site.WriteTarget("c").Import("c", workbook.ToBytes());

        Assert.That(
            import.Error,
            Does.Contain("row 2: warning: the date 1905-05-22 is how Excel shows the number 1969")
        );
    }

    [TestCase("Test_BlankHeader.xls", "sheet 'Storage', no header", 5)]
    [TestCase("Test_Issue_8536.xls", "sheet 'Precision', no header", 7)]
    [TestCase("pbcore_simple_template.xlsx", "sheet 'Assets', headings in row 1", 3)]
    [TestCase("PBCore_to_DublinCore_mapping.xlsx", "sheet 'PBCore > Dublin Core', headings in row 2", 62)]
    public void Real_workbooks_layouts(string file, string description, int rowCount)
    {
        var table = Table.Open(Needs.DataFile("excel/" + file), new CatalogueSettings(), [], CancellationToken.None);

        Assert.That(table.Description, Is.EqualTo(description));
        Assert.That(table.ReadRows().Count(), Is.EqualTo(rowCount));
    }
}

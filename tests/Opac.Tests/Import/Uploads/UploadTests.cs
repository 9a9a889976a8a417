using System.Text;
using Opac.Targets.Catalogue;

namespace Opac.Tests.Import.Uploads;

[TestFixtureSource(typeof(Stores))]
internal sealed class UploadTests(StoreKind store) : VisitedTest(store)
{
    private Visitor boss;

    [Test]
    public async Task Rejected_rows_can_be_downloaded_mended_and_uploaded_again()
    {
        Site.Target("radio", "<!-- Kept -->" + Workspace.Mapping("identifier=No", "title=Title", "<field to='publisher' value='Radio'/>"));
        await UploadAsync("No,Title,Words\n1,Harbour,sea;port\n,=Moor,land\n3,\"Open", "target=radio");

        await ImportAsync("to2=subject", "split2=;");

        Assert.That(boss.Page.Text(".figures div"), Does.StartWith("Added1 | Changed0 | Unchanged0 | Deleted0 | Rejected2"));
        Assert.That(boss.Page.Text(".remarks li"), Does.StartWith("holdings.csv, row 3: rejected"));
        var rejected = (await boss.FollowAsync("Download the rejected rows")).Body;
        Assert.That(rejected, Is.EqualTo("No,Title,Words,rejected row,reason\r\n,'=Moor,land,3,its identifier ('No') is empty.\r\n"
            + ",,,4,the double quote that opens cell 2 is never closed.,\"3,\"\"Open\"\r\n"));
        await UploadAsync(rejected.Replace(",'=Moor", "2,Moor"), "target=radio");
        await ImportAsync();
        Assert.That(Site.Values("subject"), Is.EqualTo(new[] { "sea|port", "land" }));
        Assert.That(File.ReadAllText(Site.PathOf("config/Searchengines/radio.xml")), Does.Contain("<!-- Kept -->").And.Contain("value=\"Radio\""));
    }

    [Test]
    public async Task A_new_catalogue_is_restricted_from_its_first_moment_and_is_read_as_chosen()
    {
        await UploadAsync("A1;Hafen ${HOME};03/04/2005\nA2;Moor;05/06/2007");
        await (await boss.PressAsync("Update the preview", "name=Funk", "language=ger", "groups=staff")).PressAsync("Start the mapping afresh");
        await boss.PressAsync("Update the preview", "header=false");

        await ImportAsync("to0=identifier", "to1=title", "to2=date.issued", "format2=MM/dd/yyyy");

        Assert.That((await ArchivesAsync(null), await ArchivesAsync(Visitor.Basic("boss"))), Is.EqualTo(("200", "200 holdings")));
        Assert.That(Site.Values("date.issued"), Is.EqualTo(new[] { "2005-03-04", "2007-05-06" }));
        Assert.That(Site.Run("check").Output, Does.Contain("holdings (catalogue, ger): Funk"));
    }

    [Test]
    public async Task A_catalogue_that_goes_by_its_headings_keeps_its_file_and_can_be_replaced()
    {
        var before = File.ReadAllText(Site.Catalogue("radio", "identifier,title\n1,Harbour").PathOf("config/Searchengines/radio.xml"));
        await UploadAsync("identifier,title\n2,Moor", "target=radio");

        await ImportAsync("replace=1");

        Assert.That((Site.Values("title").Single(), File.ReadAllText(Site.PathOf("config/Searchengines/radio.xml"))), Is.EqualTo(("Moor", before)));
    }

    [Test]
    public async Task A_column_that_gets_another_element_loses_the_settings_of_its_old_one()
    {
        Site.Target("radio", Workspace.Mapping("identifier=No", "<field to='date' from='When' timezone='Europe/Berlin' precision='day'/>"));
        await UploadAsync("No,When\n1,At dusk", "target=radio");

        await ImportAsync("to1=title");

        Assert.That(Site.Values("title"), Is.EqualTo(new[] { "At dusk" }));
    }

    [Test]
    public async Task Cancelling_changes_nothing_and_a_running_import_blocks_no_sign_in()
    {
        await UploadAsync("identifier,title\n1,Harbour");
        using (var files = new CatalogueStorage(Server.Installation.Store.Location, "holdings", "eng"))
        {
            files.Store.Open().Dispose();
            using var anotherImport = files.WriterLock.TryAcquire();
            await boss.PressAsync("Start the import");
            Assert.That((boss.Page.QuerySelector("progress") is not null, await ArchivesAsync(Visitor.Basic("boss"))), Is.EqualTo((true, "200")));
            await boss.PressAsync("Cancel");
        }

        Assert.That((boss.Page.Text("p > .state"), await ArchivesAsync(null)), Is.EqualTo(("Cancelled; nothing was changed", "200")));
        await ImportAsync();
        Assert.That(Site.Find("harbour"), Is.EqualTo(new[] { "1" }));
    }

    [Test]
    public async Task A_target_file_edited_since_the_upload_is_not_overwritten()
    {
        Site.Catalogue("radio", "identifier,title\n1,Harbour");
        await UploadAsync("identifier,title\n2,Moor", "target=radio");
        Site.Target("radio", "<access groups='staff'/>");

        Assert.That((await boss.PressAsync("Start the import", "to1=description")).Status, Is.EqualTo(400));
        await boss.PressAsync("Start the mapping afresh");
        await ImportAsync("to1=description");
        Assert.That(await ArchivesAsync(null), Is.EqualTo("200"));
    }

    [TestCase("%PDF-1.4", "", "holdings.csv is a PDF document")]
    [TestCase("", "", "holdings.csv is empty")]
    [TestCase("title\nA", "id=../up", "The id cannot be")]
    [TestCase("title\nA", "id=RADIO", "exists already")]
    public async Task A_bad_upload_says_why_and_leaves_nothing(string content, string entry, string message)
    {
        Site.Target("radio");

        await UploadAsync(content, entry);

        Assert.That(boss.Message, Does.Contain(message));
        Assert.That(Directory.GetFiles(Site.PathOf("data"), "*.csv", SearchOption.AllDirectories), Is.Empty);
    }

    [Test]
    public async Task A_workbook_that_unpacks_past_the_limit_is_refused_unread()
    {
        boss = await (await NewUserAsync("boss", "admin")).UploadAsync("big.xlsx", Xlsx.Declaring("xl/sharedStrings.xml", int.MaxValue));

        Assert.That(boss.Message, Does.Contain("past the limit"));
    }

    [Test]
    public async Task A_removed_catalogues_records_never_join_a_new_one([Values] bool isEmptied)
    {
        Site.Catalogue("holdings", "identifier,title\n1,Secret", "<access groups='staff'/>");
        boss = await (await NewUserAsync("boss", "admin")).GoAsync("/admin/files/edit?name=Searchengines/holdings.xml");
        await boss.PressAsync("Delete the file", "sure=1", isEmptied ? "records=1" : "records");

        await UploadAsync("identifier,title\n2,Moor");

        Assert.That(boss.Message.Contains("has left records"), Is.EqualTo(!isEmptied));
        if (isEmptied)
        {
            await ImportAsync();
            Assert.That(Site.Find("*"), Is.EqualTo(new[] { "2" }));
        }
    }

    [Test]
    public void An_encoding_that_the_file_does_not_have_gets_a_warning() =>
        Assert.That(Site.Target("radio", "<file encoding='windows-1252'/>").Import("radio", "title\nKöln").Error, Does.Contain("it looks like UTF-8"));

    private async Task UploadAsync(string content, params string[] entries) =>
        await (boss ??= await NewUserAsync("boss", "admin")).UploadAsync("../holdings.csv", Encoding.UTF8.GetBytes(content), entries);

    private async Task ImportAsync(params string[] entries)
    {
        await boss.PressAsync("Start the import", entries);
        await Processes.Until(async () => (await boss.GoAsync(boss.Path)).Page.QuerySelector("progress") is null);
        Assert.That(boss.Page.Text("p > .state"), Does.StartWith("Imported"), boss.Page.Text("main"));
    }
}

using System.Text;
using Opac.Targets.Catalogue;

namespace Opac.Tests.Import.Uploads;

/// <summary>Imports that an administrator makes in the console: upload, mapping, preview and import.</summary>
[TestFixtureSource(typeof(Stores))]
internal sealed class UploadTests(StoreKind store) : OwnServerTest(store)
{
    /// <summary>The administrator, who signs in when a test first needs one.</summary>
    private Visitor boss;

    /// <summary>What the current page says about the state of the import.</summary>
    private string ImportState => boss.Page.Text("p > .state");

    [Test]
    public async Task Rejected_rows_can_be_downloaded_mended_and_uploaded_again()
    {
        var mapping = Workspace.Mapping("identifier=No", "title=Title", "<field to='publisher' value='Radio'/>");
        Site.WriteTarget("radio", "<!-- Kept -->" + mapping);
        await UploadAsync("No,Title,Words\n1,Harbour,sea;port\n,=Moor,land\n3,\"Open", "target=radio");

        await ImportAsync("to2=subject", "split2=;");

        var counts = boss.Page.Text(".figures div");
        Assert.That(counts, Does.StartWith("Added1 | Changed0 | Unchanged0 | Deleted0 | Rejected2"));
        Assert.That(boss.Page.Text(".remarks li"), Does.StartWith("holdings.csv, row 3: rejected"));

        await boss.FollowAsync("Download the rejected rows");

        const string ExpectedRows =
            "No,Title,Words,rejected row,reason\r\n"
            + ",'=Moor,land,3,its identifier ('No') is empty.\r\n"
            + ",,,4,the double quote that opens cell 2 is never closed.,\"3,\"\"Open\"\r\n";
        var rejectedRows = boss.Body;
        Assert.That(rejectedRows, Is.EqualTo(ExpectedRows));

        await UploadAsync(rejectedRows.Replace(",'=Moor", "2,Moor"), "target=radio");
        await ImportAsync();

        Assert.That(Site.FindValues("subject"), Is.EqualTo(new[] { "sea|port", "land" }));
        Assert.That(ReadTargetFile("radio"), Does.Contain("<!-- Kept -->").And.Contain("value=\"Radio\""));
    }

    [Test]
    public async Task A_new_catalogue_is_restricted_from_its_first_moment_and_is_read_as_chosen()
    {
        await UploadAsync("A1;Hafen ${HOME};03/04/2005\nA2;Moor;05/06/2007");
        await boss.PressAsync("Update the preview", "name=Funk", "language=ger", "groups=staff");
        await boss.PressAsync("Start the mapping afresh");
        await boss.PressAsync("Update the preview", "header=false");

        await ImportAsync("to0=identifier", "to1=title", "to2=date.issued", "format2=MM/dd/yyyy");

        Assert.That(await DescribeVisibleArchivesAsync(credentials: null), Is.EqualTo("200"));
        Assert.That(await DescribeVisibleArchivesAsync(Visitor.BasicCredentials("boss")), Is.EqualTo("200 holdings"));
        Assert.That(Site.FindValues("date.issued"), Is.EqualTo(new[] { "2005-03-04", "2007-05-06" }));
        Assert.That(Site.Run("check").Output, Does.Contain("holdings (catalogue, ger): Funk"));
    }

    [Test]
    public async Task A_catalogue_that_goes_by_its_headings_keeps_its_file_and_can_be_replaced()
    {
        Site.AddCatalogue("radio", "identifier,title\n1,Harbour");
        var targetFileBefore = ReadTargetFile("radio");
        await UploadAsync("identifier,title\n2,Moor", "target=radio");

        await boss.PressAsync("Update the preview", "replace=1");
        await ImportAsync();

        Assert.That(Site.FindValues("title"), Is.EqualTo(new[] { "Moor" }));
        Assert.That(ReadTargetFile("radio"), Is.EqualTo(targetFileBefore));
    }

    [Test]
    public async Task A_column_that_gets_another_element_loses_the_settings_of_its_old_one()
    {
        const string DateField = "<field to='date' from='When' timezone='Europe/Berlin' precision='day'/>";
        Site.WriteTarget("radio", Workspace.Mapping("identifier=No", DateField));
        await UploadAsync("No,When\n1,At dusk", "target=radio");

        await ImportAsync("to1=title");

        Assert.That(Site.FindValues("title"), Is.EqualTo(new[] { "At dusk" }));
    }

    [Test]
    public async Task Cancelling_changes_nothing_and_a_running_import_blocks_no_sign_in()
    {
        await UploadAsync("identifier,title\n1,Harbour");
        using (var files = new CatalogueStorage(Server.Installation.Store.Location, "holdings", "eng"))
        {
            // The lock keeps the import waiting, as another import would.
            files.Store.Open().Dispose();
            using var heldLock = files.WriterLock.TryAcquire();

            await boss.PressAsync("Start the import");

            Assert.That(boss.Page.QuerySelector("progress"), Is.Not.Null);
            Assert.That(await DescribeVisibleArchivesAsync(Visitor.BasicCredentials("boss")), Is.EqualTo("200"));

            await boss.PressAsync("Cancel");
        }

        Assert.That(ImportState, Is.EqualTo("Cancelled; nothing was changed"));
        Assert.That(await DescribeVisibleArchivesAsync(credentials: null), Is.EqualTo("200"));

        await ImportAsync();

        Assert.That(Site.FindIdentifiers("harbour"), Is.EqualTo(new[] { "1" }));
    }

    [Test]
    public async Task A_target_file_edited_since_the_upload_is_not_overwritten()
    {
        Site.AddCatalogue("radio", "identifier,title\n1,Harbour");
        await UploadAsync("identifier,title\n2,Moor", "target=radio");
        Site.WriteTarget("radio", "<access groups='staff'/>");

        await boss.PressAsync("Start the import", "to1=description");

        Assert.That(boss.Status, Is.EqualTo(400));

        await boss.PressAsync("Start the mapping afresh");
        await ImportAsync("to1=description");

        Assert.That(await DescribeVisibleArchivesAsync(credentials: null), Is.EqualTo("200"));
    }

    [TestCase("%PDF-1.4", "", "holdings.csv is a PDF document")]
    [TestCase("", "", "holdings.csv is empty")]
    [TestCase("title\nA", "id=../up", "The id cannot be")]
    [TestCase("title\nA", "id=RADIO", "exists already")]
    public async Task A_bad_upload_says_why_and_leaves_nothing(string content, string entry, string message)
    {
        Site.WriteTarget("radio");

        await UploadAsync(content, entry);

        Assert.That(boss.Message, Does.Contain(message));
        Assert.That(Directory.GetFiles(Site.PathOf("data"), "*.csv", SearchOption.AllDirectories), Is.Empty);
    }

    [Test]
    public async Task A_workbook_that_unpacks_past_the_limit_is_refused_unread()
    {
        await EnsureSignedInAsync();

        await boss.UploadAsync("big.xlsx", Xlsx.CreateWithClaimedSize("xl/sharedStrings.xml", int.MaxValue));

        Assert.That(boss.Message, Does.Contain("past the limit"));
    }

    [Test]
    public async Task A_removed_catalogues_records_never_join_a_new_one([Values] bool isEmptied)
    {
        Site.AddCatalogue("holdings", "identifier,title\n1,Secret", "<access groups='staff'/>");
        await EnsureSignedInAsync();
        await boss.GoAsync("/admin/files/edit?name=Searchengines/holdings.xml");
        await boss.PressAsync("Delete the file", "sure=1", isEmptied ? "records=1" : "records");

        await UploadAsync("identifier,title\n2,Moor");

        if (isEmptied)
        {
            Assert.That(boss.Message, Does.Not.Contain("has left records"));
            await ImportAsync();
            Assert.That(Site.FindIdentifiers("*"), Is.EqualTo(new[] { "2" }));
        }
        else
        {
            Assert.That(boss.Message, Does.Contain("has left records"));
        }
    }

    [Test]
    public void An_encoding_that_the_file_does_not_have_gets_a_warning()
    {
        Site.WriteTarget("radio", "<file encoding='windows-1252'/>");

        var import = Site.Import("radio", "title\nKöln");

        Assert.That(import.Error, Does.Contain("it looks like UTF-8"));
    }

    private async Task EnsureSignedInAsync() => boss ??= await NewUserAsync("boss", "admin");

    /// <summary>Uploads a text as "holdings.csv". The name is sent with a path, which the server has to drop.</summary>
    private async Task UploadAsync(string content, params string[] entries)
    {
        await EnsureSignedInAsync();
        await boss.UploadAsync("../holdings.csv", Encoding.UTF8.GetBytes(content), entries);
    }

    /// <summary>Starts the import from its preview and waits for it. The test fails unless it takes effect.</summary>
    private async Task ImportAsync(params string[] entries)
    {
        await boss.PressAsync("Start the import", entries);
        await Processes.WaitUntilAsync(HasImportEndedAsync);
        Assert.That(ImportState, Does.StartWith("Imported"), boss.Page.Text("main"));
    }

    private async Task<bool> HasImportEndedAsync()
    {
        await boss.GoAsync(boss.Path);
        return boss.Page.QuerySelector("progress") is null;
    }

    private string ReadTargetFile(string id) => File.ReadAllText(Site.PathOf($"config/Searchengines/{id}.xml"));
}

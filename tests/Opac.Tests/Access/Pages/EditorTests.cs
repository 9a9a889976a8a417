using System.Text;
using Microsoft.AspNetCore.Http;

namespace Opac.Tests.Access.Pages;

/// <summary>The console's editor for configuration files.</summary>
[TestFixtureSource(typeof(Stores))]
internal sealed class EditorTests(StoreKind store) : ConsoleTest(store)
{
    private const string RadioEditor = "/admin/files/edit?name=Searchengines/radio.xml";
    private const string MetasearchEditor = "/admin/files/edit?name=Metasearch.xml";

    [Test]
    public async Task A_saved_file_is_in_use_at_once_and_its_earlier_version_can_be_had_back()
    {
        const string Edited = "<target id='radio' type='catalogue'>\r\n<name>Funk &amp; Fernsehen</name></target>";
        var original = ReadRadioFile();
        var boss = await OpenAsAdministratorAsync(RadioEditor);

        await boss.PressAsync("Save", "text=" + Edited);
        Assert.That(await Server.Http.GetStringAsync("/api/targets"), Does.Contain("Funk & Fernsehen"));

        await RestoreEarlierVersionAsync(boss);
        Assert.That(ReadRadioFile(), Is.EqualTo(original));

        await boss.GoAsync("/admin/actions");
        var latestAction = boss.Page.Text("tbody tr:first-child td + td");
        Assert.That(latestAction, Is.EqualTo("boss | File saved | Searchengines/radio.xml"));
    }

    [Test]
    public async Task A_concurrent_edit_is_shown_and_nothing_typed_is_lost()
    {
        var boss = await OpenAsAdministratorAsync(RadioEditor);
        Site.WriteTarget("radio", "<name>Theirs</name>");

        await boss.PressAsync("Save", "text=<target id='radio' type='catalogue'><name>Mine</name></target>");
        Assert.That(boss.Status, Is.EqualTo(409));
        Assert.That(ReadRadioFile(), Does.Contain("Theirs"));
        Assert.That(boss.Page.Text(".listing"), Does.Contain("Theirs"));

        await boss.PressAsync("Save");
        Assert.That(ReadRadioFile(), Does.Contain("Mine"));
    }

    [Test]
    public async Task A_file_broken_on_the_server_is_shown_and_can_be_mended_while_another_is_broken_too()
    {
        var boss = await OpenAsAdministratorAsync("/admin");
        Site.WriteTarget("radio", "\n\n<nmae/>").WriteTarget("tv", "<oops/>");
        Server.Installation.Reloader.ReloadIfChanged();

        await boss.GoAsync("/admin");
        var errorLocations = boss.Page.Text(".errors strong");
        Assert.That(errorLocations, Is.EqualTo("Searchengines/radio.xml, line 3 | Searchengines/tv.xml, line 1"));

        await boss.GoAsync(RadioEditor);
        await boss.PressAsync("Save", "text=<target id='radio' type='catalogue'/>");
        Assert.That(boss.Message, Does.StartWith("Saved, but not in use"));
    }

    [Test]
    public async Task An_archive_that_a_collection_needs_is_not_deleted_and_a_deleted_one_comes_back()
    {
        const string Collections = "<collections><collection id='c' targets='radio'/></collections>";
        var boss = await OpenAsAdministratorAsync(MetasearchEditor);
        await boss.PressAsync("Save", $"text=<metasearch>{Collections}</metasearch>");
        await DeleteRadioFileAsync(boss);
        Assert.That(boss.Message, Does.Contain("there is no archive 'radio'"));

        await boss.GoAsync(MetasearchEditor);
        await boss.PressAsync("Save", "text=<metasearch/>");
        await DeleteRadioFileAsync(boss);
        Assert.That(await DescribeVisibleArchivesAsync(null), Is.EqualTo("200"), "no archive is left");

        await boss.FollowAsync("Searchengines/radio.xml");
        await RestoreEarlierVersionAsync(boss);
        var result = await Server.SearchAsync("moon");
        Assert.That(result.Column("identifier"), Is.EqualTo(new[] { "R1" }));
    }

    [TestCase("../data/site.db")]
    [TestCase("Searchengines/../../x.xml")]
    [TestCase("/etc/hostname")]
    public async Task Only_configuration_files_can_be_opened(string name)
    {
        var boss = await OpenAsAdministratorAsync("/admin/files/edit?name=" + name);

        Assert.That(boss.Status, Is.EqualTo(404));
    }

    [Test]
    public async Task A_file_in_a_legacy_encoding_keeps_its_letters(
        [Values("", "<?xml version='1.0' encoding='ISO-8859-1'?>")] string declaration
    )
    {
        var boss = await OpenAsAdministratorAsync("/admin");
        var text = declaration + "<target id='radio' type='catalogue'><name>Köln</name></target>";
        Site.Write("config/Searchengines/radio.xml", Encoding.Latin1.GetBytes(text));

        await boss.GoAsync(RadioEditor);
        await boss.PressAsync("Save");

        Assert.That(Site.Run("check").Output, Does.Contain("Köln"));
    }

    [Test]
    public async Task A_catalogues_draft_is_tried_on_the_rows_of_its_last_import()
    {
        var draft = $"<target id='radio' type='catalogue'>{Workspace.Mapping("title=title", "date=Sent")}</target>";
        var boss = await OpenAsAdministratorAsync(RadioEditor);

        await boss.PressAsync("Try it", "query=moon", "text=" + draft);

        var trial = boss.Page.Text(".trial tbody td");
        Assert.That(
            trial,
            Is.EqualTo("title | Moon landing | Title | Moon landing | Sent | 21.07.1969 | Date | 1969-07-21")
        );
        Assert.That(ReadRadioFile(), Does.Not.Contain("Sent"));
    }

    [Test]
    public async Task A_live_archive_is_tried_and_its_secret_is_never_shown()
    {
        const string Secret = "s3cret-of-the-site";
        Environment.SetEnvironmentVariable("OPAC_EDITOR_TEST_KEY", Secret);
        using var remote = FakeSite.Serving(EchoKeyInTitle);
        var requestWithKey = remote.RequestElement.Replace("q=", "key=${OPAC_EDITOR_TEST_KEY}&amp;q=");
        Site.WriteTarget(
            "radio",
            requestWithKey + FakeSite.ResultsElement + FakeSite.Mapping("identifier", "title", "date"),
            "web"
        );
        var boss = await OpenAsAdministratorAsync(RadioEditor);

        await boss.PressAsync("Try it", "query=moon");
        var trial = boss.Page.Text(".trial tbody td");
        Assert.That(trial, Does.Contain("Moon for ${OPAC_EDITOR_TEST_KEY}"));
        Assert.That(trial, Does.Contain("21 July 1969 | Date | 1969-07-21"));
        Assert.That(boss.Body, Does.Not.Contain(Secret));

        // A draft that cuts the secret into pieces would get it past the masking.
        const string SplittingField = "<field to='subject' value='${OPAC_EDITOR_TEST_KEY}' split='-'/>";
        await boss.PressAsync("Try it", "text=" + ReadRadioFile().Replace("</mapping>", SplittingField + "</mapping>"));
        Assert.That(boss.Message, Does.Contain("cannot read an environment variable"));
        Assert.That(boss.Body, Does.Not.Contain("s3cret"));

        static string EchoKeyInTitle(HttpContext context)
        {
            var record = Sample.Record("W1", $"title=Moon for {context.Request.Query["key"]}", "date=21 July 1969");
            return FakeSite.RenderResults(1, [record]);
        }
    }

    [Test]
    public void A_sites_links_do_not_pass_on_a_key_in_its_address()
    {
        const string Request = "<request url='${OPAC_LINK_TEST_SITE}/s?key=${OPAC_LINK_TEST_KEY}&amp;q={query}'/>";
        using var remote = FakeSite.Serving(_ => "<p id=count>1</p><li><a href='#one'>Moon</a>");
        Environment.SetEnvironmentVariable("OPAC_LINK_TEST_KEY", "key-in-the-address");
        Environment.SetEnvironmentVariable("OPAC_LINK_TEST_SITE", remote.Address);
        var mapping = Workspace.Mapping("title=a", "<field to='identifier' from='a' attribute='href'/>");
        Site.WriteTarget("radio", Request + FakeSite.ResultsElement + mapping, "web");

        var identifiers = Site.FindIdentifiers("moon");

        Assert.That(identifiers, Is.EqualTo(new[] { remote.Address + "/s?key=${OPAC_LINK_TEST_KEY}&q=moon#one" }));
    }

    [Test]
    public async Task Every_template_for_a_new_archive_is_valid()
    {
        var boss = await OpenAsAdministratorAsync("/admin/files");

        foreach (var type in boss.Page.Texts("#type option"))
        {
            await boss.GoAsync("/admin/files");
            await boss.PressAsync("Write its file", "id=new", "type=" + type);
            await boss.PressAsync("Check");

            Assert.That(boss.Message, Is.EqualTo("No errors. It is not saved yet."), type);
        }
    }

    /// <summary>Opens the first of the earlier versions that the editor lists, and saves it.</summary>
    private static async Task RestoreEarlierVersionAsync(Visitor boss)
    {
        await boss.GoAsync(boss.Page.QuerySelector(".lines a").GetAttribute("href"));
        await boss.PressAsync("Save");
    }

    private static async Task DeleteRadioFileAsync(Visitor boss)
    {
        await boss.GoAsync(RadioEditor);
        await boss.PressAsync("Delete the file", "sure=1");
    }

    private string ReadRadioFile() => File.ReadAllText(Site.PathOf("config/Searchengines/radio.xml"));
}

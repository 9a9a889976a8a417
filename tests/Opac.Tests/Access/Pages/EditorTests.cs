using System.Text;
using NodaTime;

namespace Opac.Tests.Access.Pages;

[TestFixtureSource(typeof(Stores))]
internal sealed class EditorTests(StoreKind store) : VisitedTest(store)
{
    private const string Radio = "/admin/files/edit?name=Searchengines/radio.xml";

    private Visitor boss;

    private string OnDisk => File.ReadAllText(Site.PathOf("config/Searchengines/radio.xml"));

    [SetUp]
    public void Fill() => Site.Catalogue("radio", "identifier,title,Sent\nR1,Moon landing,21.07.1969\nR2,Harbour,");

    [Test]
    public async Task A_saved_file_is_in_use_at_once_and_its_earlier_version_can_be_had_back()
    {
        var original = OnDisk;
        await OpenAsync(Radio);

        await boss.PressAsync("Save", "text=<target id='radio' type='catalogue'>\r\n<name>Funk &amp; Fernsehen</name></target>");
        Assert.That(await Server.Http.GetStringAsync("/api/targets"), Does.Contain("Funk & Fernsehen"));
        await (await boss.GoAsync(boss.Page.QuerySelector(".lines a").GetAttribute("href"))).PressAsync("Save");

        Assert.That(OnDisk, Is.EqualTo(original));
        Assert.That((await boss.GoAsync("/admin/actions")).Page.Text("tbody tr:first-child td + td"), Is.EqualTo("boss | File saved | Searchengines/radio.xml"));
    }

    [Test]
    public async Task A_concurrent_edit_is_shown_and_nothing_typed_is_lost()
    {
        await OpenAsync(Radio);
        Site.Target("radio", "<name>Theirs</name>");

        await boss.PressAsync("Save", "text=<target id='radio' type='catalogue'><name>Mine</name></target>");

        Assert.That((boss.Status, OnDisk.Contains("Theirs"), boss.Page.Text(".listing").Contains("Theirs")), Is.EqualTo((409, true, true)));
        await boss.PressAsync("Save");
        Assert.That(OnDisk, Does.Contain("Mine"));
    }

    [Test]
    public async Task A_file_broken_on_the_server_is_shown_and_can_be_mended_while_another_is_broken_too()
    {
        await OpenAsync("/admin");
        Site.Target("radio", "\n\n<nmae/>").Target("tv", "<oops/>");
        Server.Installation.Reloader.ReloadIfChanged();

        Assert.That((await boss.GoAsync("/admin")).Page.Text(".errors strong"), Is.EqualTo("Searchengines/radio.xml, line 3 | Searchengines/tv.xml, line 1"));
        await (await boss.GoAsync(Radio)).PressAsync("Save", "text=<target id='radio' type='catalogue'/>");
        Assert.That(boss.Message, Does.StartWith("Saved, but not in use"));
    }

    [Test]
    public async Task An_archive_that_a_collection_needs_is_not_deleted_and_a_deleted_one_comes_back()
    {
        await OpenAsync("/admin/files/edit?name=Metasearch.xml");
        await boss.PressAsync("Save", "text=<metasearch><collections><collection id='c' targets='radio'/></collections></metasearch>");
        Assert.That((await (await boss.GoAsync(Radio)).PressAsync("Delete the file", "sure=1")).Message, Does.Contain("there is no archive 'radio'"));

        await (await boss.GoAsync("/admin/files/edit?name=Metasearch.xml")).PressAsync("Save", "text=<metasearch/>");
        await (await boss.GoAsync(Radio)).PressAsync("Delete the file", "sure=1");
        Assert.That(await ArchivesAsync(null), Is.EqualTo("200"));
        await (await (await boss.FollowAsync("Searchengines/radio.xml")).GoAsync(boss.Page.QuerySelector(".lines a").GetAttribute("href"))).PressAsync("Save");
        Assert.That((await Server.Search("moon")).Column("identifier"), Is.EqualTo(new[] { "R1" }));
    }

    [TestCase("../data/site.db")]
    [TestCase("Searchengines/../../x.xml")]
    [TestCase("/etc/hostname")]
    public async Task Only_configuration_files_can_be_opened(string name) => Assert.That((await OpenAsync("/admin/files/edit?name=" + name)).Status, Is.EqualTo(404));

    [Test]
    public async Task A_file_in_a_legacy_encoding_keeps_its_letters([Values("", "<?xml version='1.0' encoding='ISO-8859-1'?>")] string declaration)
    {
        await OpenAsync("/admin");
        Site.Write("config/Searchengines/radio.xml", Encoding.Latin1.GetBytes(declaration + "<target id='radio' type='catalogue'><name>Köln</name></target>"));

        await (await boss.GoAsync(Radio)).PressAsync("Save");

        Assert.That(Site.Run("check").Output, Does.Contain("Köln"));
    }

    [Test]
    public async Task A_catalogues_draft_is_tried_on_the_rows_of_its_last_import()
    {
        await (await OpenAsync(Radio)).PressAsync("Try it", "query=moon", $"text=<target id='radio' type='catalogue'>{Workspace.Mapping("title=title", "date=Sent")}</target>");

        Assert.That(boss.Page.Text(".trial tbody td"), Is.EqualTo("title | Moon landing | Title | Moon landing | Sent | 21.07.1969 | Date | 1969-07-21"));
        Assert.That(OnDisk, Does.Not.Contain("Sent"));
    }

    [Test]
    public async Task A_live_archive_is_tried_and_its_secret_is_never_shown()
    {
        const string Secret = "s3cret-of-the-site";
        Environment.SetEnvironmentVariable("OPAC_EDITOR_TEST_KEY", Secret);
        using var remote = FakeSite.Of(context => FakeSite.List(1, [Sample.Record("W1", $"title=Moon for {context.Request.Query["key"]}", "date=21 July 1969")]));
        Site.Target("radio", remote.Request.Replace("q=", "key=${OPAC_EDITOR_TEST_KEY}&amp;q=") + FakeSite.Results + FakeSite.Mapping("identifier", "title", "date"), "web");

        await (await OpenAsync(Radio)).PressAsync("Try it", "query=moon");
        Assert.That(boss.Page.Text(".trial tbody td"), Does.Contain("Moon for ${OPAC_EDITOR_TEST_KEY}").And.Contain("21 July 1969 | Date | 1969-07-21"));
        Assert.That(boss.Body, Does.Not.Contain(Secret));

        await boss.PressAsync("Try it", "text=" + OnDisk.Replace("</mapping>", "<field to='subject' value='${OPAC_EDITOR_TEST_KEY}' split='-'/></mapping>"));
        Assert.That(boss.Message, Does.Contain("cannot read an environment variable"));
        Assert.That(boss.Body, Does.Not.Contain("s3cret"));
    }

    [Test]
    public void A_sites_links_do_not_pass_on_a_key_in_its_address()
    {
        using var remote = FakeSite.Of(_ => "<p id=count>1</p><li><a href='#one'>Moon</a>");
        Environment.SetEnvironmentVariable("OPAC_LINK_TEST_KEY", "key-in-the-address");
        Environment.SetEnvironmentVariable("OPAC_LINK_TEST_SITE", remote.Address);
        var mapping = Workspace.Mapping("title=a", "<field to='identifier' from='a' attribute='href'/>");
        Site.Target("radio", "<request url='${OPAC_LINK_TEST_SITE}/s?key=${OPAC_LINK_TEST_KEY}&amp;q={query}'/>" + FakeSite.Results + mapping, "web");

        Assert.That(Site.Find("moon"), Is.EqualTo(new[] { remote.Address + "/s?key=${OPAC_LINK_TEST_KEY}&q=moon#one" }));
    }

    [Test]
    public async Task Every_template_for_a_new_archive_is_valid()
    {
        await OpenAsync("/admin/files");
        foreach (var type in boss.Page.Texts("#type option"))
        {
            await (await (await boss.GoAsync("/admin/files")).PressAsync("Write its file", "id=new", "type=" + type)).PressAsync("Check");
            Assert.That(boss.Message, Is.EqualTo("No errors. It is not saved yet."), type);
        }
    }

    [Test]
    public async Task A_resting_archive_is_shown_with_its_error_and_is_reset()
    {
        var isUp = false;
        using var remote = FakeSite.Of(_ => isUp ? FakeSite.List(1, [Sample.Record("W1", "title=Moon")]) : "<p>Closed</p>");
        Site.Target("web", remote.Request + FakeSite.Results + FakeSite.Mapping("identifier", "title"), "web");
        for (var search = 0; search < 5; search++)
        {
            await Server.Search("moon");
        }

        isUp = true;
        Assert.That((await OpenAsync("/admin")).Page.Text("tbody td"), Does.Match(@"^Answering \| \d+ ms \| 2 \|.*Resting after failures.*not recognised"));
        await boss.PressAsync("Reset web");
        Assert.That((await Server.Search("moon")).Column("status", "targets"), Is.All.EqualTo("ok"));
    }

    [Test]
    public async Task The_query_log_counts_what_people_asked_and_forgets_in_time()
    {
        Site.Target("wreck", "<file path='gone.csv'/>");
        await OpenAsync("/");
        foreach (var search in new[] { "/search?q=Moon&target=radio", "/api/search?q=moon", "/api/search?q=moon&offset=1", "/search?q=moom&target=radio", "/api/search?q=unsure" })
        {
            await boss.GoAsync(search);
        }

        await boss.GoAsync("/admin/queries");
        Assert.That((boss.Page.Text("figcaption"), boss.Page.Text(".panels li")), Is.EqualTo(("4 searches, of which 1 found nothing", "moon 2 | moom 1 | unsure 1 | moom 1")));
        Assert.That(boss.Page.QuerySelector(".chart rect").GetAttribute("height"), Is.Not.EqualTo("0"));

        Clock.Advance(Duration.FromDays(91));
        Restart();
        await Processes.Until(() => Task.FromResult(Server.Installation.Store.Queries.CreateReport(365).Latest.Count == 0));
    }

    private async Task<Visitor> OpenAsync(string address) => boss = await (await NewUserAsync("boss", "admin")).GoAsync(address);
}

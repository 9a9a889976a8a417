using System.Text;
using Microsoft.AspNetCore.Http;

namespace Opac.Tests.Import.Harvest;

[TestFixtureSource(typeof(Stores))]
internal sealed class HarvestTests(StoreKind store) : WorkspaceTest(store)
{
    private const string Expired = "<error code='badResumptionToken'/>";

    [Test]
    public void An_empty_token_ends_the_list_and_the_next_harvest_sends_a_day_and_removes_what_was_withdrawn()
    {
        using var source = Repository((token, request) => request.Query.ContainsKey("from") ? Page(null, "-a", "c") : token == "" ? Page("t", "a") : Page("", "b"));
        Assert.That((Harvest(), Harvest()), Is.EqualTo(("0 a b", "0 b c")));
        Assert.That(source.Requests.Last(), Does.EndWith("&set=news&from=2020-02-03"));
    }

    [Test]
    public void A_token_that_repeats_for_ever_stops_the_harvest_as_incomplete()
    {
        using var source = Repository((_, _) => Page("again", "a"));
        var run = Site.Run("harvest", "copy");
        Assert.That((run.Exit, Site.Find("*").Single()), Is.EqualTo((1, "a")));
        Assert.That(run.Error, Does.Contain("incomplete").And.Contain("token repeats"));
    }

    [Test]
    public void It_waits_when_told_to_and_starts_again_when_its_token_expires()
    {
        var calls = 0;
        using var source = Repository((token, request) =>
        {
            if (++calls == 2)
            {
                (request.HttpContext.Response.StatusCode, request.HttpContext.Response.Headers.RetryAfter) = (503, "1");
            }

            return calls == 3 ? Expired : token == "" ? Page("t", "a", "b") : Page(null, "c");
        });
        Assert.That((Harvest(), calls), Is.EqualTo(("0 a b c", 5)));
    }

    [Test]
    public void A_forbidden_character_is_cleaned_with_a_warning()
    {
        using var source = Repository((_, _) => Page(null, "a").Replace("Title", "One\u0001two&#x1B;three"));
        Assert.That(Site.Run("harvest", "copy").Error, Does.Contain("2 characters that XML forbids"));
        Assert.That(Site.Values("title"), Is.EqualTo(new[] { "One two three" }));
    }

    [Test]
    public void A_failed_harvest_keeps_what_came_and_the_next_goes_on_from_there()
    {
        var isUp = false;
        using var source = Repository((token, _) => token == "" ? Page("t", "a") : isUp ? Page(null, "b") : "<broken");
        Assert.That((Harvest(), Harvest("--full")), Is.EqualTo(("1 a", "1 a")));
        isUp = true;
        source.Requests.Clear();
        Assert.That(Harvest(), Is.EqualTo("0 a b"));
        Assert.That(source.Requests.Skip(1), Is.EqualTo(new[] { "/?verb=ListRecords&resumptionToken=t" }));
    }

    [Test]
    public void Only_a_complete_full_harvest_deletes_what_the_source_forgot()
    {
        var page = Page(null, "a", "b");
        using var source = Repository((_, _) => page);
        Harvest();
        page = "<error code='badArgument'>No.</error>";
        Assert.That(Harvest("--full"), Is.EqualTo("2 a b"));
        page = Page(null, "b");
        Assert.That((Harvest(), Harvest("--full")), Is.EqualTo(("0 a b", "0 b")));
    }

    [TestCase("<error code='noRecordsMatch'/>")]
    [TestCase("<ListRecords><resumptionToken completeListSize='2'/></ListRecords>")]
    public void A_list_that_ends_early_deletes_nothing(string end)
    {
        var second = Page(null, "b");
        using var source = Repository((token, _) => token == "" ? Page("t", "a") : second);
        Harvest();
        second = end;
        Assert.That(Harvest("--full"), Is.EqualTo("1 a b"));
    }

    [Test]
    public void A_mapping_amends_a_copy_and_a_set_that_is_closed_fails_its_harvest()
    {
        using var far = new Workspace().Catalogue("radio", "identifier,title,publisher\nR1,Harbour,North");
        using var server = new TestServer(far);
        Site.Target("copy", $"<harvest url='{server.Address}/oai' set='radio'/>" + Workspace.Mapping("rights=publisher"));
        Assert.That((Harvest(), Site.Values("rights", "harbour").Single()), Is.EqualTo(("0 R1", "North")));
        far.Target("radio", "<access groups='staff'/>");
        server.Installation.Reloader.ReloadIfChanged();
        Assert.That((Harvest(), Harvest("--full")), Is.EqualTo(("2 R1", "2 R1")));
    }

    [Test]
    public void Stray_bytes_are_read_as_windows_1252()
    {
        using var source = FakeSite.Of("text/xml", Encoding.Latin1.GetBytes($"<OAI-PMH>{Page(null, "a").Replace("Title", "Café")}</OAI-PMH>"));
        Assert.That(Site.Target("copy", $"<harvest url='{source.Address}'/>").Run("harvest", "copy").Error, Does.Contain("no UTF-8"));
        Assert.That(Site.Values("title").Single(), Is.EqualTo("Café"));
    }

    [Test]
    public void A_stored_query_brings_new_acquisitions_from_a_library_server()
    {
        using var far = new Workspace().Catalogue("shelf", "identifier,title,date\nS1,Radio old,1950\nS2,Television,1960");
        using var server = new TestServer(far);
        Site.Target("library", $"<server url='{server.Address}/sru/shelf'/>", "sru").Target("copy", "<harvest protocol='search' target='library' query='title:radio date:>={since}'/>");
        Assert.That(Harvest(), Is.EqualTo("0 S1"));
        far.Import("shelf", "identifier,title,date\nS3,Radio new,2999\nS4,Radio older,1940");
        Assert.That(Harvest(), Is.EqualTo("0 S1 S3"));
    }

    [Test]
    public void A_copy_of_a_node_is_exact_also_after_that_node_is_restored()
    {
        using var far = new Workspace().Catalogue(
            "radio", "id,who,when\nR 1,A &amp;amp; B,196X", "<access groups='node'/>"
                + Workspace.Mapping("identifier=id", "date.created=when", "<field to='creator' from='who' role='Host'/>"));
        far.User("centre", "node").Run("backup", far.PathOf("early.zip"));
        far.Import("radio", "id,who,when\nR2,Bo,");
        using var server = new TestServer(far);
        Site.Target("copy", $"<harvest protocol='oai-pmh' url='{server.Address}/oai' set='radio' user='centre' password='{Workspace.Password}'/>");
        Assert.That(Harvest(), Is.EqualTo("0 R 1 R2"));
        Assert.That(Site.Search("*")["records"].ToString().Replace("copy", "radio"), Is.EqualTo(far.Search("*")["records"].ToString()));
        far.Run("restore", far.PathOf("early.zip"), "--replace");
        Assert.That(Harvest(), Is.EqualTo("0 R 1"));
    }

    [Test]
    public void Full_text_queries_go_to_the_origin_and_say_so_when_it_is_away()
    {
        using var far = new Workspace().Catalogue("radio", "identifier,title,description\nR1,Harbour,A long transcript\nR2,Transcript,");
        using (var server = new TestServer(far))
        {
            Site.Target("copy", $"<harvest protocol='oai-pmh' url='{server.Address}/oai' set='radio'/><origin url='{server.Address}/soap' target='radio' lacks='description'/>");
            Harvest();
            Assert.That((Site.Outcome("transcript"), Site.Values("description", "title:harbour").Single()), Is.EqualTo(("ok 2", "")));
        }

        Assert.That(Site.Outcome("title:harbour"), Is.EqualTo("ok 1"));
        Assert.That(Site.Outcome("transcript"), Does.StartWith("partial 1 Its origin has to answer"));
    }

    [Test]
    public async Task The_server_harvests_on_its_schedule()
    {
        var pages = 0;
        using var source = Repository((_, _) => Page(null, $"n{++pages}"), "every='1s'");
        using var server = new TestServer(Site);
        await Processes.Until(async () => (await server.Search("*")).Column("identifier").Contains("n2"));
        Assert.That(Site.Find("*"), Does.Contain("n1"));
    }

    /// <param name="records">A leading minus withdraws one.</param>
    private static string Page(string token, params string[] records) => "<ListRecords>" + string.Concat(records.Select(name =>
        $"<record><header {(name[0] == '-' ? "status='deleted'" : "")}><identifier>{name.TrimStart('-')}</identifier><datestamp>2020-01-01</datestamp></header>"
        + "<metadata><dc xmlns='http://www.openarchives.org/OAI/2.0/oai_dc/'><title xmlns='http://purl.org/dc/elements/1.1/'>Title</title></dc></metadata></record>"))
        + (token is null ? "" : $"<resumptionToken>{token}</resumptionToken>") + "</ListRecords>";

    private FakeSite Repository(Func<string, HttpRequest, string> list, string attributes = "")
    {
        var source = FakeSite.Of(context => "<OAI-PMH xmlns='http://www.openarchives.org/OAI/2.0/'><responseDate>2020-02-03T04:05:06Z</responseDate>"
            + (context.Request.Query["verb"] == "Identify" ? "<Identify><granularity>YYYY-MM-DD</granularity></Identify>"
            : list($"{context.Request.Query["resumptionToken"]}", context.Request))
            + "</OAI-PMH>");
        Site.Target("copy", $"<harvest protocol='oai-pmh' url='{source.Address}' set='news' {attributes}/>");
        return source;
    }

    /// <returns>The exit status, and the identifiers that the copy then has.</returns>
    private string Harvest(params string[] options) =>
        string.Join(' ', [$"{Site.Run(["harvest", "copy", .. options]).Exit}", .. Site.Find("*", "--target", "copy").Order(StringComparer.Ordinal)]);
}

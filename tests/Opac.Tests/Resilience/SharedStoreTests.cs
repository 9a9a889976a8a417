using System.Text.Json.Nodes;
using Opac.Aggregation.Configuration;
using Opac.Aggregation.Searching.Callers;
using Opac.Targets.Catalogue;

namespace Opac.Tests.Resilience;

/// <summary>Several nodes on one PostgreSQL.</summary>
internal sealed class SharedStoreTests() : VisitedTest(StoreKind.PostgreSql)
{
    private const int Records = 3000;

    [Test]
    public async Task Behind_nginx_a_killed_node_and_a_crashed_database_lose_no_record_or_session_and_give_no_wrong_answer()
    {
        using var database = PostgreSqlServer.IfInstalled(new(() => new()));
        using Node one = new(), two = new();
        (one.Site.Database, two.Site.Database) = (database.Root.ConnectionString, database.Root.ConnectionString);
        Array.ForEach([one, two], node => node.Site.Target("radio", "<access groups='staff'/>"));
        one.Site.User("ada", "staff").Import("radio", Generation(1));
        await Task.WhenAll(one.StartAndWaitAsync(), two.StartAndWaitAsync());
        using var proxy = new Nginx(one.Address, "", two.Address);
        using var ada = await new Visitor($"http://127.0.0.1:{proxy.Port}").SignInAsync("ada");

        var (committed, right, isOver) = (1, 0, false);
        var searching = Task.Run(async () =>
        {
            while (!isOver)
            {
                var least = committed;
                using var response = await ada.Http.GetAsync("/api/search?q=take&target=radio&limit=50");
                Assert.That((int)response.StatusCode, Is.AnyOf(200, 502, 503));
                var answer = response.IsSuccessStatusCode ? JsonNode.Parse(await response.Content.ReadAsStringAsync()) : null;
                if (answer?.Column("status", "targets") is ["ok"])
                {
                    var generation = int.Parse(answer["records"].AsArray().Select(record => record["fields"]["title"][0].ToString()).Distinct().Single()[5..], null);
                    Assert.That((generation >= least, answer.Column("total", "targets")[0]), Is.EqualTo((true, $"{Records + generation}")));
                    right++;
                }

                await Task.Delay(10);
            }
        });
        Task AnsweredAsync(int before) => Processes.Until(() => Task.FromResult(searching.IsCompleted || right > before + 10));
        void Commit(Node node, int generation) => committed = node.Site.Import("radio", Generation(generation)).Exit == 0 ? generation : 0;

        Commit(two, 2);
        await AnsweredAsync(right);
        using (var cut = one.Site.Start("import", "radio", one.Site.Write("held.csv", Generation(9) + string.Concat(Enumerable.Repeat("\n,No identifier", 4000)))))
        {
            // Its rejections fill the pipe, so it is still in its transaction.
            cut.StandardError.ReadLine();
            two.Kill();
            await AnsweredAsync(right);
            database.Crash();
            await Processes.Until(async () => await one.HealthAsync() == "the store cannot be read\n");
            database.Begin();
            Assert.That(Processes.Finish(cut).Exit, Is.EqualTo(2));
        }

        await AnsweredAsync(right);
        Commit(one, 3);
        await two.StartAndWaitAsync();
        one.Kill();
        await AnsweredAsync(right);
        isOver = true;
        await searching;
        Assert.That((two.Site.Outcome("title:3"), (await ada.GoAsync("/account")).Page.Text("h1")), Is.EqualTo(($"ok {Records + 3}", "ada")));
    }

    [Test]
    public async Task An_upload_and_an_edit_go_on_at_whichever_node_a_request_reaches()
    {
        using var other = new Workspace { Database = Site.Database };
        using var second = new TestServer(other, clock: Clock);
        using var proxy = new Nginx(Server.Address, "", second.Address);
        Site.User("boss", "admin");
        using var boss = await new Visitor($"http://127.0.0.1:{proxy.Port}").SignInAsync("boss");
        await (await boss.UploadAsync("tv.csv", "No,Title\n1,Harbour\n2,Moor\n3,\"Open"u8.ToArray())).PressAsync("Start the import");
        await Processes.Until(async () => (await boss.GoAsync(boss.Path)).Body.Contains("Search this archive"));
        var rejected = boss.Page.QuerySelector("a[href*=rejected]").GetAttribute("href");
        foreach (var node in new[] { Server, second })
        {
            Assert.That(await boss.Http.GetStringAsync(node.Address + rejected), Does.Contain("never closed"));
            Assert.That((await node.Search("harbour")).Column("identifier"), Is.EqualTo(new[] { "1" }));
        }

        other.Target("tv", "<access groups='staff'/>");
        Array.ForEach([second, Server], node => node.Installation.Reloader.ReloadIfChanged());
        Assert.That(await ArchivesAsync(null), Is.EqualTo("200"));
    }

    [Test]
    public async Task A_node_that_is_behind_says_so_and_is_not_ready()
    {
        using var other = new Workspace { Database = Site.Database };
        Site.Catalogue("radio", "identifier,title\n1,Moon").Target("radio", attributes: "timeout='4'");
        var files = ((LocalCatalogue)Server.Installation.Archives[0].Target).Storage;
        using (files.WriterLock.Acquire(() => { }, default))
        {
            other.Catalogue("radio", "identifier,title\n2,Moon");
            Assert.That((await Server.Search("moon"))["targets"][0].ToJsonString(), Does.Match("partial.*\"total\":1.*still indexing"));
            Assert.That((await Stranger().GoAsync("/healthz")).Body, Is.EqualTo("catching up\n"));
        }

        await Processes.Until(async () => (await Stranger().GoAsync("/healthz")).Status == 200);
        Assert.That((await Server.Search("moon")).Column("identifier"), Has.Length.EqualTo(2));
    }

    [Test]
    public async Task A_scheduled_harvest_runs_on_one_node()
    {
        using var source = FakeSite.Of(_ => "<OAI-PMH><ListRecords/></OAI-PMH>");
        using var other = new Workspace { Database = Site.Database };
        Array.ForEach([Site, other], site => site.Target("copy", $"<harvest url='{source.Address}' every='1h'/>"));
        using (var second = new TestServer(other, clock: Clock))
        {
            var catalogue = (LocalCatalogue)Server.Installation.Archives[0].Target;
            await Processes.Until(() => Task.FromResult(catalogue.Storage.ReadLog(log => log.HarvestState) is not null));
            await Task.Delay(1500);
        }

        Assert.That(source.Requests.Count(request => request.Contains("ListRecords")), Is.EqualTo(1));
    }

    [Test]
    public void A_node_with_an_older_source_file_leaves_the_catalogue_alone()
    {
        using var other = new Workspace { Database = Site.Database };
        File.SetLastWriteTimeUtc(other.Target("c", "<file path='../c.csv'/>").Write("config/c.csv", "title\nMoon"), DateTime.UtcNow.AddDays(-1));
        Site.Target("c", "<file path='../c.csv'/>").Write("config/c.csv", "title\nMoon\nSun");
        Assert.That((other.Outcome("*"), Site.Outcome("*"), other.Outcome("*")), Is.EqualTo(("ok 1", "ok 2", "ok 2")));
    }

    [Test]
    public void Only_a_server_takes_over_saved_files_and_it_keeps_what_it_had()
    {
        Server.Installation.Editor.Save(new FileDraft("Searchengines/c.xml", "<target id='c' type='catalogue'/>"), "", Caller.Administrator, default);
        using var other = new Workspace { Database = Site.Database }.Target("c", "<name>Draft</name>");
        IEnumerable<bool> Drafts() => Directory.GetFiles(other.PathOf("config/Searchengines")).Order(StringComparer.Ordinal).Select(file => File.ReadAllText(file).Contains("Draft"));
        other.Run("check");
        Assert.That(Drafts(), Is.EqualTo(new[] { true }));
        using var second = new TestServer(other);
        Assert.That(Drafts(), Is.EqualTo(new[] { false, true }));
    }

    [Test]
    public async Task One_lost_catalogue_fails_alone_and_a_forgotten_variable_is_noticed()
    {
        Site.Catalogue("c", "title\nMoon");
        Server.Installation.Store.Database.Execute("DROP SCHEMA \"opac/catalogues/c\" CASCADE");
        Assert.That(((await Server.Search("moon")).Column("status", "targets")[0], (await Stranger().GoAsync("/healthz")).Status), Is.EqualTo(("failed", 200)));
        Site.Database = null;
        Assert.That(Site.Run("backup", Site.PathOf("b.zip")).Error, Does.Contain("Set OPAC_DATABASE"));
    }

    [Test]
    public void Every_node_follows_the_restore_of_an_empty_catalogue()
    {
        using var other = new Workspace { Database = Site.Database };
        Assert.That(Site.Target("c").Outcome("*"), Is.EqualTo("ok 0"));
        Site.Run("backup", Site.PathOf("b.zip"));
        other.Catalogue("c", "title\nMoon");

        Site.Run("restore", Site.PathOf("b.zip"), "--replace");

        Assert.That((Site.Outcome("*"), other.Outcome("*")), Is.EqualTo(("ok 0", "ok 0")));
        Assert.That((Site.Import("c", "title\nSun").Exit, other.Outcome("sun")), Is.EqualTo((0, "ok 1")));
    }

    [Test]
    public void In_a_folder_of_both_stores_the_wrong_one_is_noticed()
    {
        var empty = Site.Database;
        Site.Database = null;
        Site.Catalogue("c", "title\nMoon").User("ada");

        Site.Database = empty;
        Assert.That(Site.Run("backup", Site.PathOf("b.zip")), Has.Property("Exit").EqualTo(2).And.Property("Error").Contains("OPAC_DATABASE"));
        Site.Database = null;
        Assert.That(Site.Run("user", "list"), Has.Property("Output").StartsWith("ada").And.Property("Error").Contains("also been used with PostgreSQL"));
    }

    [Test]
    public void A_database_that_turns_Opac_away_is_traced_to_the_variable([Values("Database", "Username")] string key)
    {
        Site.Database += $";{key}=mistyped";
        Assert.That(Site.Run("user", "list").Error, Does.Match("mistyped.*Check OPAC_DATABASE"));
    }

    [Test]
    public void A_store_of_a_later_release_and_a_bad_connection_string_are_refused()
    {
        using (var installation = Site.User("ada").Open())
        {
            installation.Store.Database.Execute("INSERT INTO SchemaVersions VALUES ('site/9999-later.sql')");
        }

        Assert.That(Site.Run("user", "list").Error, Does.Contain("later release").And.Contain("9999-later"));
        Site.Database = "postgres://opac:hidden@127.0.0.1/opac";
        Assert.That(Site.Run("user", "list").Error, Does.Contain("no connection string").And.Not.Contain("hidden"));
    }

    private static string Generation(int number) => "identifier,title" + string.Concat(Enumerable.Range(0, Records + number).Select(row => $"\nR{row},Take {number}"));
}

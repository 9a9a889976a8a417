using Microsoft.Extensions.Logging.Abstractions;
using NodaTime;
using Opac.Access.Runtime;
using Opac.Access.Runtime.Jobs;
using Opac.Aggregation.Configuration;
using Opac.Aggregation.Searching.Callers;
using Opac.Import.Harvest;
using Opac.Targets.Catalogue;

namespace Opac.Tests.Resilience;

/// <summary>Several nodes on one PostgreSQL.</summary>
[External]
internal sealed class SharedStoreTests() : OwnServerTest(StoreKind.PostgreSql)
{
    [Test]
    public async Task An_upload_and_an_edit_go_on_at_whichever_node_a_request_reaches()
    {
        using var otherSite = CreateOtherSite();
        using var otherServer = new TestServer(otherSite, clock: Clock);
        using var proxy = new Nginx(Server.Address, prefix: "", otherServer.Address);
        Site.AddUser("boss", "admin");
        using var boss = await new Visitor(proxy.Address).SignInAsync("boss");

        await boss.UploadAsync("tv.csv", "No,Title\n1,Harbour\n2,Moor\n3,\"Open"u8.ToArray());
        await boss.PressAsync("Start the import");
        await Processes.WaitUntilAsync(HasImportEndedAsync);

        var rejectedRowsPath = boss.Page.QuerySelector("a[href*=rejected]").GetAttribute("href");
        foreach (var server in new[] { Server, otherServer })
        {
            var rejectedRows = await boss.Http.GetStringAsync(server.Address + rejectedRowsPath);
            var result = await server.SearchAsync("harbour");
            Assert.That(rejectedRows, Does.Contain("never closed"));
            Assert.That(result.Column("identifier"), Is.EqualTo(new[] { "1" }));
        }

        otherSite.WriteTarget("tv", "<access groups='staff'/>");
        otherServer.Installation.Reloader.ReloadIfChanged();
        Server.Installation.Reloader.ReloadIfChanged();

        Assert.That(await DescribeVisibleArchivesAsync(credentials: null), Is.EqualTo("200"));

        async Task<bool> HasImportEndedAsync()
        {
            await boss.GoAsync(boss.Path);
            return boss.Body.Contains("Search this archive");
        }
    }

    [Test]
    public async Task A_node_that_is_behind_says_so_and_is_not_ready()
    {
        using var otherSite = CreateOtherSite();
        Site.AddCatalogue("radio", "identifier,title\n1,Moon");
        Site.WriteTarget("radio", attributes: "timeout='4'");

        // While this node's writer lock is held, its index cannot follow the other node's import.
        using (GetCatalogue(Server.Installation).Storage.WriterLock.Acquire(() => { }, CancellationToken.None))
        {
            otherSite.AddCatalogue("radio", "identifier,title\n2,Moon");

            var staleResult = await Server.SearchAsync("moon");
            Assert.That(staleResult["targets"][0].ToJsonString(), Does.Match("partial.*\"total\":1.*still indexing"));
            Assert.That((await CheckHealthAsync()).Body, Is.EqualTo("catching up\n"));
        }

        await Processes.WaitUntilAsync(async () => (await CheckHealthAsync()).Status == 200);
        var result = await Server.SearchAsync("moon");
        Assert.That(result.Column("identifier"), Has.Length.EqualTo(2));
    }

    [Test]
    public async Task A_scheduled_harvest_runs_on_one_node()
    {
        var heldAnswer = new TaskCompletionSource<string>();
        using var source = new FakeSite(_ => heldAnswer.Task);
        using var otherSite = CreateOtherSite();
        var harvestElement = $"<harvest url='{source.Address}' every='1h'/>";
        await using var first = new HarvestingNode(Site.WriteTarget("copy", harvestElement).Open(clock: Clock));
        await using var second = new HarvestingNode(otherSite.WriteTarget("copy", harvestElement).Open(clock: Clock));

        // The second node finds the harvest due while the first is still waiting for the source.
        var firstHarvest = first.RunSchedulerAsync();
        try
        {
            await Processes.WaitUntilAsync(() => !source.Requests.IsEmpty);
            Assert.That(second.IsHarvestDue, Is.True);
            await second.RunSchedulerAsync();
        }
        finally
        {
            heldAnswer.SetResult("<OAI-PMH><ListRecords/></OAI-PMH>");
        }

        await firstHarvest;
        Assert.That(source.Requests, Has.One.Contains("ListRecords"), "at the same time");

        // The second node may also find it due just before the first ends, and only start its job afterwards.
        await second.RunScheduledJobAsync();
        Assert.That(source.Requests, Has.One.Contains("ListRecords"), "with a job that starts late");

        await first.RunSchedulerAsync();
        await second.RunSchedulerAsync();
        Assert.That(source.Requests, Has.One.Contains("ListRecords"), "afterwards");

        Clock.Advance(Duration.FromHours(1));
        await second.RunSchedulerAsync();
        await first.RunSchedulerAsync();
        Assert.That(source.Requests, Has.Exactly(2).Contains("ListRecords"), "an hour later");
    }

    [Test]
    public void A_node_with_an_older_source_file_leaves_the_catalogue_alone()
    {
        using var otherSite = CreateOtherSite();
        otherSite.WriteTarget("c", "<file path='../c.csv'/>");
        var olderFile = otherSite.Write("config/c.csv", "title\nMoon");
        File.SetLastWriteTimeUtc(olderFile, DateTime.UtcNow.AddDays(-1));
        Site.WriteTarget("c", "<file path='../c.csv'/>");
        Site.Write("config/c.csv", "title\nMoon\nSun");

        Assert.That(otherSite.SearchOutcome("*"), Is.EqualTo("ok 1"));
        Assert.That(Site.SearchOutcome("*"), Is.EqualTo("ok 2"));
        Assert.That(otherSite.SearchOutcome("*"), Is.EqualTo("ok 2"));
    }

    [Test]
    public void Only_a_server_takes_over_saved_files_and_it_keeps_what_it_had()
    {
        var savedFile = new FileDraft("Searchengines/c.xml", "<target id='c' type='catalogue'/>");
        Server.Installation.Editor.Save(savedFile, "", Caller.Administrator, default);
        using var otherSite = CreateOtherSite().WriteTarget("c", "<name>Draft</name>");

        otherSite.Run("check");

        var filesAfterCommand = ReadTargetFiles(otherSite);
        Assert.That(filesAfterCommand, Has.Length.EqualTo(1));
        Assert.That(filesAfterCommand[0], Does.Contain("Draft"));

        using var otherServer = new TestServer(otherSite);

        var filesAfterServer = ReadTargetFiles(otherSite);
        Assert.That(filesAfterServer, Has.Length.EqualTo(2));
        Assert.That(filesAfterServer[0], Does.Not.Contain("Draft"));
        Assert.That(filesAfterServer[1], Does.Contain("Draft"));
    }

    [Test]
    public async Task One_lost_catalogue_fails_alone_and_a_forgotten_variable_is_noticed()
    {
        Site.AddCatalogue("c", "title\nMoon");

        Server.Installation.Store.Database.Execute("DROP SCHEMA \"opac/catalogues/c\" CASCADE");

        var result = await Server.SearchAsync("moon");
        Assert.That(result.Column("status", "targets")[0], Is.EqualTo("failed"));
        Assert.That((await CheckHealthAsync()).Status, Is.EqualTo(200));

        Site.ConnectionString = null;

        Assert.That(Site.Run("backup", Site.PathOf("b.zip")).Error, Does.Contain("Set OPAC_DATABASE"));
    }

    [Test]
    public void Every_node_follows_the_restore_of_an_empty_catalogue()
    {
        const string Unfilled = "failed No records have been put into it yet.";
        using var otherSite = CreateOtherSite();
        Site.WriteTarget("c");
        Assert.That(Site.SearchOutcome("*"), Is.EqualTo(Unfilled));
        Site.Run("backup", Site.PathOf("b.zip"));
        otherSite.AddCatalogue("c", "title\nMoon");

        Site.Run("restore", Site.PathOf("b.zip"), "--replace");

        Assert.That(Site.SearchOutcome("*"), Is.EqualTo(Unfilled));
        Assert.That(otherSite.SearchOutcome("*"), Is.EqualTo(Unfilled));
        Assert.That(Site.Import("c", "title\nSun").Exit, Is.Zero);
        Assert.That(otherSite.SearchOutcome("sun"), Is.EqualTo("ok 1"));
    }

    [Test]
    public void In_a_folder_of_both_stores_the_wrong_one_is_noticed()
    {
        var emptyPostgreSql = Site.ConnectionString;
        Site.ConnectionString = null;
        Site.AddCatalogue("c", "title\nMoon").AddUser("ada");

        Site.ConnectionString = emptyPostgreSql;
        var backup = Site.Run("backup", Site.PathOf("b.zip"));

        Assert.That(backup.Exit, Is.EqualTo(ExitCodes.NothingDone));
        Assert.That(backup.Error, Does.Contain("OPAC_DATABASE"));

        Site.ConnectionString = null;
        var userList = Site.Run("user", "list");

        Assert.That(userList.Output, Does.StartWith("ada"));
        Assert.That(userList.Error, Does.Contain("also been used with PostgreSQL"));
    }

    [Test]
    public void A_database_that_turns_Opac_away_is_traced_to_the_variable([Values("Database", "Username")] string key)
    {
        Site.ConnectionString += $";{key}=mistyped";

        Assert.That(Site.Run("user", "list").Error, Does.Match("mistyped.*Check OPAC_DATABASE"));
    }

    [Test]
    public void A_store_of_a_later_release_and_a_bad_connection_string_are_refused()
    {
        Site.AddUser("ada");
        using (var installation = Site.Open())
        {
            installation.Store.Database.Execute("INSERT INTO SchemaVersions VALUES ('site/9999-later.sql')");
        }

        Assert.That(Site.Run("user", "list").Error, Does.Contain("later release").And.Contain("9999-later"));

        Site.ConnectionString = "postgres://opac:hidden@127.0.0.1/opac";

        Assert.That(Site.Run("user", "list").Error, Does.Contain("no connection string").And.Not.Contain("hidden"));
    }

    private static LocalCatalogue GetCatalogue(Installation installation) =>
        (LocalCatalogue)installation.Archives[0].Target;

    /// <summary>Reads every file in the folder of target files, in the order of their names.</summary>
    private static string[] ReadTargetFiles(Workspace site)
    {
        var paths = Directory.GetFiles(site.PathOf("config/Searchengines")).Order(StringComparer.Ordinal);
        return [.. paths.Select(File.ReadAllText)];
    }

    /// <summary>Creates the folders of another node, which has the same store.</summary>
    private Workspace CreateOtherSite() => new() { ConnectionString = Site.ConnectionString };

    private Task<Visitor> CheckHealthAsync() => NewVisitor().GoAsync("/healthz");

    /// <summary>A node whose scheduler of harvests runs when the test says so, and not every second.</summary>
    private sealed class HarvestingNode(Installation installation) : IAsyncDisposable
    {
        private readonly JobRunner runner = new(NullLogger.Instance);

        public bool IsHarvestDue => CreateHarvest().IsDue;

        private LocalCatalogue Catalogue => GetCatalogue(installation);

        /// <summary>Runs the scheduler once, and waits for the end of any job that it starts.</summary>
        public async Task RunSchedulerAsync()
        {
            var scheduler = new HarvestScheduler(
                runner,
                installation.Reloader,
                installation.Sources,
                installation.Clock,
                NullLogger.Instance
            );
            await scheduler.RunAsync(CancellationToken.None);
            await Processes.WaitUntilAsync(() => !scheduler.IsHarvesting(Catalogue.Definition));
        }

        /// <summary>Runs the job that the scheduler starts once it has found the harvest due.</summary>
        public Task RunScheduledJobAsync()
        {
            var job = new CatalogueHarvestJob(Catalogue, CreateHarvest(), NullLogger.Instance) { OnlyIfDue = true };
            return job.RunAsync(CancellationToken.None);
        }

        public async ValueTask DisposeAsync()
        {
            await runner.DisposeAsync();
            installation.Dispose();
        }

        private HarvestJob CreateHarvest() =>
            new(Catalogue, installation.Search, installation.Clock, installation.Sources);
    }
}

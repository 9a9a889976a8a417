using System.Data.Common;
using Dapper;
using Npgsql;
using Opac.Aggregation.Storage;

namespace Opac.Tests.Aggregation.Storage;

/// <summary>No call waits for PostgreSQL without end, and long work still gets its time.</summary>
[External]
internal sealed class StallTests() : OwnServerTest(StoreKind.PostgreSql)
{
    private const string OneSecondTimeout = ";Command Timeout=1";
    private const string SlowStatement = "SELECT true FROM pg_sleep(2)";

    [Test]
    public async Task During_a_stall_only_what_needs_the_store_fails_and_afterwards_all_works_again()
    {
        using var web = FakeSite.Searching([Sample.Record("W", "title=Moon")]);
        Site.WriteTarget(
            "web",
            web.RequestElement + FakeSite.ResultsElement + FakeSite.Mapping("identifier", "title"),
            "web"
        );
        Site.AddCatalogue("radio", "identifier,title\nR,Moon");
        using var relay = PutRelayBeforeStore();
        var ada = await NewUserAsync("ada");

        relay.Stall();
        await Processes.WaitUntilAsync(IsRefusedWithoutWaiting);

        var result = await Server.SearchAsync("moon");
        Assert.That(result.Column("status", "targets"), Is.EqualTo(new[] { "failed", "ok" }));
        Assert.That((await ada.GoAsync("/account")).Status, Is.EqualTo(503));
        Assert.That((await NewVisitor().GoAsync("/healthz")).Body, Is.EqualTo("the store cannot be read\n"));

        relay.Resume();
        await Processes.WaitUntilAsync(async () => (await NewVisitor().GoAsync("/healthz")).Status == 200);

        result = await Server.SearchAsync("moon");
        Assert.That(result.Column("status", "targets"), Is.EqualTo(new[] { "ok", "ok" }));
        Assert.That((await ada.GoAsync("/account")).Status, Is.EqualTo(200));
        Assert.That(Server.Installation.Store.Queries.CreateReport(days: 1).Latest, Has.Count.EqualTo(2));
    }

    [Test]
    public void A_statement_that_a_stall_catches_on_its_way_times_out([Values("Prefer", "Disable")] string sslMode)
    {
        Site.ConnectionString += $"{OneSecondTimeout};Timeout=3;SSL Mode={sslMode}";
        using var relay = PutRelayBeforeStore();
        using var installation = Site.Open();
        using var connection = installation.Store.Database.Store.Open();

        relay.Stall();

        var failure = Assert.Catch<DbException>(() => connection.Execute("SELECT 1"));
        Assert.That(StoreFailure.Describe(failure), Does.StartWith(StoreFailure.NoAnswerMessage));
    }

    [Test]
    public void Every_kind_of_connection_has_a_time_out()
    {
        using var installation = Site.Open();
        using var ordinary = installation.Store.Database.Store.Open();
        using var forLongWork = installation.Store.Database.Store.OpenForLongWork();

        Assert.That(((NpgsqlConnection)ordinary).CommandTimeout, Is.EqualTo(10));
        Assert.That(((NpgsqlConnection)forLongWork).CommandTimeout, Is.EqualTo(3600));
    }

    [Test]
    public void Long_work_outlasts_the_time_out_of_requests()
    {
        Site.ConnectionString += OneSecondTimeout;
        using var installation = Site.Open();
        var database = installation.Store.Database;

        Assert.That(() => database.Execute(SlowStatement), Throws.InstanceOf<DbException>());
        Assert.That(database.WriteLong(connection => connection.ExecuteScalar<bool>(SlowStatement)), Is.True);
    }

    [Test]
    public async Task A_writer_outwaits_another_that_takes_longer_than_the_time_out_of_requests()
    {
        Site.ConnectionString += OneSecondTimeout;
        using var installation = Site.Open();
        var database = installation.Store.Database;

        var secondWriter = database.WriteLong(connection =>
        {
            var waiting = Task.Run(WriteQuickly);
            connection.Execute(SlowStatement);
            return waiting;
        });

        Assert.That(await secondWriter, Is.True);

        bool WriteQuickly() => database.WriteLong(connection => connection.ExecuteScalar<bool>("SELECT true"));
    }

    [Test]
    public void Nobody_waits_behind_connections_that_are_stuck_and_a_broken_one_frees_its_place()
    {
        Site.ConnectionString += OneSecondTimeout + ";Maximum Pool Size=1";
        using var installation = Site.Open();
        var store = installation.Store;
        using (var stuck = store.Database.Store.Open())
        {
            Assert.That(() => store.Users.All, Throws.TypeOf<StoreUnavailableException>());
            Assert.That(() => stuck.Execute(SlowStatement), Throws.InstanceOf<DbException>());
        }

        Assert.That(store.Users.All, Is.Empty);
    }

    [Test]
    public async Task A_signed_in_search_is_remembered_while_another_node_holds_the_lock_for_writing()
    {
        Site.AddCatalogue("radio", "identifier,title\nR,Moon");
        var ada = await NewUserAsync("ada");
        var store = Server.Installation.Store;
        using var connection = store.Database.Store.Open();
        using var transaction = store.Database.Store.BeginWriting(connection, () => { }, CancellationToken.None);

        await ada.GoAsync("/search?q=moon");

        Assert.That(ada.Status, Is.EqualTo(200));
        Assert.That(store.History.ListFor(store.Users.Get("ada")), Has.Count.EqualTo(1));
    }

    private StallingRelay PutRelayBeforeStore()
    {
        var settings = new NpgsqlConnectionStringBuilder(Site.ConnectionString);
        var relay = new StallingRelay(settings.Port);
        settings.Port = relay.Port;
        Site.ConnectionString = settings.ConnectionString;
        return relay;
    }

    private bool IsRefusedWithoutWaiting()
    {
        var failure = Assert.Catch<DbException>(() => Server.Installation.Store.Database.Store.Open().Dispose());
        return failure is StoreUnavailableException;
    }
}

using Dapper;
using Npgsql;
using Opac.Aggregation;

namespace Opac.Tests.Aggregation.Storage;

/// <summary>Behind PgBouncer, Opac works in session mode and refuses any other.</summary>
[External]
internal sealed class PoolerTests() : WorkspaceTest(StoreKind.PostgreSql)
{
    private const string Remedy = "Set pool_mode = session";

    [TestCase("pool_mode = transaction", "default_pool_size = 1")]
    [TestCase("pool_mode = transaction", "default_pool_size = 20")]
    [TestCase("pool_mode = statement", "default_pool_size = 20")]
    public void A_server_refuses_to_start_behind_an_idle_pooler_that_shares_sessions(string mode, string size)
    {
        using var pooler = StartPooler(mode, size);

        var run = Processes.WaitForResult(Site.StartExecutable("serve", "--urls", "http://127.0.0.1:0"));

        Assert.That(run.Error, Does.Contain(Remedy));
        Assert.That(run.Exit, Is.EqualTo(ExitCodes.NothingDone));
    }

    [Test]
    public void A_pooler_that_hands_out_its_sessions_in_turn_is_refused([Values(2, 3, 4)] int sessionCount)
    {
        using var pooler = StartPooler("pool_mode = transaction", "server_round_robin = 1");
        OpenSessions(sessionCount);

        Assert.That(Site.Run("user", "list").Error, Does.Contain(Remedy));
    }

    [Test]
    public void In_session_mode_each_catalogue_gives_its_own_records()
    {
        using var pooler = StartPooler("pool_mode = session");
        Site.AddCatalogue("radio", "identifier,title\nR,Moon").AddCatalogue("tv", "identifier,title\nT,Moon again");

        Assert.That(Site.FindIdentifiers("moon", "--target", "radio"), Is.EqualTo(new[] { "R" }));
        Assert.That(Site.FindIdentifiers("moon", "--target", "tv"), Is.EqualTo(new[] { "T" }));
        Assert.That(Site.Run("backup", Site.PathOf("backup.zip")).Exit, Is.Zero);
    }

    [Test]
    public void A_running_node_notices_that_its_pooler_has_come_back_in_transaction_mode()
    {
        using var pooler = StartPooler("pool_mode = session");
        using var installation = Site.Open();
        Assert.That(installation.Store.Users.All, Is.Empty);

        pooler.Stop();
        pooler.Start("pool_mode = transaction");

        Assert.That(() => installation.Store.Users.All, Throws.TypeOf<OpacException>().With.Message.Contains(Remedy));
    }

    private PgBouncer StartPooler(params string[] settings)
    {
        var pooler = new PgBouncer(Site.ConnectionString, settings);
        Site.ConnectionString = pooler.ConnectionString;
        return pooler;
    }

    /// <summary>Makes the pooler open that many sessions, by holding as many transactions at once.</summary>
    private void OpenSessions(int count)
    {
        if (count == 0)
        {
            return;
        }

        using var connection = new NpgsqlConnection(Site.ConnectionString + ";Pooling=false");
        connection.Open();
        using var transaction = connection.BeginTransaction();
        connection.Execute("SELECT 1");
        OpenSessions(count - 1);
        transaction.Commit();
    }
}

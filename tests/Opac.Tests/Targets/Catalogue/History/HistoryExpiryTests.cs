using Dapper;
using NodaTime;
using NodaTime.Testing;
using Opac.Access.Runtime.Jobs;
using Opac.Aggregation.Records;
using Opac.Targets.Catalogue.History;

namespace Opac.Tests.Targets.Catalogue.History;

/// <summary>How long replaced versions are kept.</summary>
[TestFixtureSource(typeof(Stores))]
internal sealed class HistoryExpiryTests(StoreKind store) : HistoryTest(store)
{
    private readonly Instant start = SystemClock.Instance.GetCurrentInstant();

    [SetUp]
    public void ReplaceAndEdit()
    {
        Correct("R1", Element.Title, "Harbour");
        Import("R1,Harbor,Quay\nR2,Gale,Wind\n", "--replace");
    }

    [Test]
    public async Task Versions_last_for_90_days()
    {
        await CheckOnDaysAsync(88, 89.5);

        Assert.That(Site.Run("undo", "radio").Exit, Is.Zero);
    }

    [Test]
    public async Task Then_they_are_dropped_while_the_records_and_their_edits_stay()
    {
        await CheckOnDaysAsync(91, 92.5);

        Assert.That(Site.Run("undo", "radio").Error, Does.Contain("have expired"));
        Assert.That(Site.Run("history", "radio").Output, Does.Contain("too old to undo"));
        Assert.That(Site.Run("history", "radio", "R2").Output, Does.Not.Contain("Storm").And.Contain("is not kept"));
        Assert.That(CountRows("changes"), Is.EqualTo(3));
        Assert.That(CountRows("edits"), Is.EqualTo(1));

        Import(FirstRows);
        Assert.That(ListRecords(), Is.EqualTo(new[] { "R1 Harbour/Sea", "R2 Storm/Wind", "R3 Moor/Heath" }));
    }

    [Test]
    public async Task Some_hours_under_a_clock_that_is_a_year_ahead_drop_nothing()
    {
        await CheckOnDaysAsync(365, 365.5, 1, 2.5);

        Assert.That(Site.Run("undo", "radio").Exit, Is.Zero);
    }

    [Test]
    public async Task The_target_file_says_how_long()
    {
        Site.WriteTarget("radio", "<history days='7'/>");

        await CheckOnDaysAsync(8, 9.5);

        Assert.That(Site.Run("undo", "radio").Error, Does.Contain("have expired"));
    }

    [Test]
    public void With_no_days_only_the_latest_change_set_can_be_undone()
    {
        Site.WriteTarget("radio", "<history days='0'/>");

        Import("R4,Dune,\n");

        Assert.That(Site.Run("undo", "radio", "3").Error, Does.Contain("have expired"));
        Assert.That(Site.Run("undo", "radio").Exit, Is.Zero);
        Assert.That(Site.Run("history", "radio", "R2").Output, Does.Not.Contain("Storm"));
    }

    private async Task CheckOnDaysAsync(params double[] days)
    {
        foreach (var day in days)
        {
            var clock = new FakeClock(start + Duration.FromDays(day));
            using var installation = Site.Open(clock: clock);
            await new HistoryExpiryJob(installation.Store, installation.Reloader, clock).ExpireAsync(
                CancellationToken.None
            );
        }
    }

    private long CountRows(string from) =>
        WithCatalogue(catalogue =>
            catalogue.ReadStore(connection => connection.ExecuteScalar<long>($"SELECT count(*) FROM {from}"))
        );
}

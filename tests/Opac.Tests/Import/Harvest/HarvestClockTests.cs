using System.Globalization;
using System.Text.RegularExpressions;
using NodaTime;
using NodaTime.Testing;
using Opac.Access.Runtime;
using Opac.Aggregation.Records;
using Opac.Import.Harvest;
using Opac.Import.Jobs;
using Opac.Targets.Catalogue;

namespace Opac.Tests.Import.Harvest;

/// <summary>Harvests and datestamps after one run under a clock that was a year ahead.</summary>
[TestFixtureSource(typeof(Stores))]
internal sealed class HarvestClockTests(StoreKind store) : HarvestTest(store)
{
    private readonly FakeClock wrongClock = new(SystemClock.Instance.GetCurrentInstant() + Duration.FromDays(365));

    [Test]
    public async Task The_schedule_goes_on()
    {
        using var repository = new FakeRepository { Records = [FakeRepository.Record("R1", "Harbour")] };
        Site.WriteTarget("copy", $"<harvest url='{repository.Address}' every='1h'/>");
        using (var ahead = Site.Open(clock: wrongClock))
        {
            await CreateJob(ahead).RunAsync(new HarvestOptions(), CancellationToken.None);
            Assert.That(CreateJob(ahead).IsDue, Is.False);
        }

        using var installation = Site.Open();

        Assert.That(CreateJob(installation).IsDue, Is.True);
    }

    [Test]
    public void A_source_whose_clock_was_ahead_is_read_from_the_start()
    {
        using var repository = new FakeRepository { ResponseDate = "2021-02-03T04:05:06Z" };
        Site.WriteTarget("copy", repository.HarvestElement);
        Harvest();
        repository.ResponseDate = "2020-02-03T04:05:06Z";

        Assert.That(Harvest().Error, Does.Contain("clock was ahead"));
        Assert.That(repository.Requests.Last(), Does.Not.Contain("from="));

        Harvest();
        Assert.That(repository.Requests.Last(), Does.EndWith("from=2020-02-03"));
    }

    [TestCase(false)]
    [TestCase(true)]
    public async Task No_datestamp_stays_ahead(bool importsAgain)
    {
        Site.WriteTarget("radio");
        using (var ahead = Site.Open(clock: wrongClock))
        {
            var job = new ImportJob((LocalCatalogue)ahead.Archives[0].Target, ElementSet.Standard, ahead.Sources);
            job.Run(
                [Site.Write("rows.csv", "identifier,title\nR1,Harbour\n")],
                new ImportOptions(),
                CancellationToken.None
            );
        }

        if (importsAgain)
        {
            Site.Import("radio", "identifier,title\nR2,Moor\n");
        }

        using var server = new TestServer(Site);
        var tomorrow = DateTime.UtcNow.AddDays(1).ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);
        var list = await server.Http.GetStringAsync(
            $"/oai?verb=ListIdentifiers&metadataPrefix=oai_dc&until={tomorrow}"
        );

        var datestamps = Regex.Matches(list, "<datestamp>(.{10})").Select(match => match.Groups[1].Value).ToList();
        Assert.That(datestamps, Has.Count.EqualTo(importsAgain ? 2 : 1));
        Assert.That(datestamps, Is.All.LessThanOrEqualTo(tomorrow));
    }

    private static HarvestJob CreateJob(Installation installation) =>
        new(
            (LocalCatalogue)installation.Archives[0].Target,
            installation.Search,
            installation.Clock,
            installation.Sources
        );
}

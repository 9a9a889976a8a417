using System.Diagnostics;
using Opac.Targets.Catalogue;

namespace Opac.Tests.Resilience;

[TestFixtureSource(typeof(Stores))]
internal sealed class KillTests(StoreKind store) : WorkspaceTest(store)
{
    private const int Records = 2000;

    private int generation;

    // Each generation drops some records, adds as many and changes the rest.
    private IEnumerable<int> Numbers => Enumerable.Range(100 * generation, Records);

    [Test]
    public void Import() => KillAtRandom(13, () =>
        ["import", "c", Site.Target("c").Write("next.csv", "identifier,title" + string.Concat(Numbers.Select(number => $"\nR{number},take{generation}"))), "--replace"]);

    [Test]
    public void Harvest()
    {
        using var source = FakeSite.Of(context => int.Parse($"0{context.Request.Query["resumptionToken"]}", null) is var page ? "<OAI-PMH><ListRecords>"
            + string.Concat(Numbers.Skip(500 * page).Take(500).Select(number =>
                $"<record><header><identifier>R{number}</identifier><datestamp/></header><metadata><dc><title>take{generation}</title></dc></metadata></record>"))
            + $"<resumptionToken>{(page < 3 ? page + 1 : null)}</resumptionToken></ListRecords></OAI-PMH>" : null);
        Site.Target("c", $"<harvest url='{source.Address}'/>");
        KillAtRandom(12, () => ["harvest", "c", "--full"]);
    }

    private void KillAtRandom(int kills, Func<string[]> command)
    {
        var (random, watch, current) = (new Random(kills), Stopwatch.StartNew(), 0);
        Assert.That(Processes.Finish(Site.Start(command())).Exit, Is.Zero);
        for (var (whole, killed) = (watch.Elapsed, 0); killed < kills;)
        {
            generation++;
            watch.Restart();
            using var run = Site.Start(command());
            var hasEnded = run.WaitForExit(whole * (0.4 + (0.65 * random.NextDouble())));
            (whole, killed) = hasEnded ? (watch.Elapsed, killed) : (whole, killed + 1);
            run.Kill();
            run.WaitForExit();

            using var installation = Site.Open();
            var stored = ((LocalCatalogue)installation.Archives[0].Target).Storage.ReadLog(log => log.ReadChangesAfter(0).Select(change => change.Record?.Title).OfType<string>().ToList());
            current = stored[0] == $"take{generation}" || hasEnded ? generation : current;
            Assert.That(stored.CountBy(title => title).Single(), Is.EqualTo(KeyValuePair.Create($"take{current}", Records)));
            Assert.That((Site.Outcome($"take{current}", "--limit", "5"), Site.Outcome("*", "--limit", "5")), Is.EqualTo(($"ok {Records}", $"ok {Records}")));
        }
    }
}

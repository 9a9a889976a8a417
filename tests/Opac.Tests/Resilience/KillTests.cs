using System.Diagnostics;
using System.Globalization;
using Microsoft.AspNetCore.Http;
using Opac.Targets.Catalogue;
using Opac.Targets.Catalogue.Store;

namespace Opac.Tests.Resilience;

/// <summary>
/// Kills the real executable while it replaces one generation of a catalogue's records with the next. Afterwards the
/// catalogue has to hold one whole generation, and its index has to agree.
/// </summary>
[External]
[TestFixtureSource(typeof(Stores))]
internal sealed class KillTests(StoreKind store) : WorkspaceTest(store)
{
    private const int RecordCount = 2000;
    private const int DroppedPerGeneration = 100;
    private const int HarvestPageSize = 500;

    /// <summary>The generation that the source holds, which the next run is to bring into the catalogue.</summary>
    private int sourceGeneration;

    // Each generation drops some records, adds as many, and changes the title of the rest.
    private IEnumerable<int> SourceNumbers => Enumerable.Range(DroppedPerGeneration * sourceGeneration, RecordCount);

    [Test]
    public void Import() => KillAtRandomTimes(killCount: 13, PrepareImport);

    [Test]
    public void Harvest()
    {
        using var source = FakeSite.Serving(RenderHarvestPage);
        Site.WriteTarget("c", $"<harvest url='{source.Address}'/>");

        // After many killed runs the source has dropped more than half of the records, whose deletion would be held.
        KillAtRandomTimes(killCount: 12, () => ["harvest", "c", "--full", "--force"]);
    }

    [Test]
    public void After_a_kill_between_the_commits_of_store_and_index_a_search_catches_up()
    {
        KillBetweenCommits();

        AssertSearchesFindOnly(generation: 1);
        AssertNextImportWorks();
    }

    [Test]
    public void After_a_kill_between_the_commits_of_store_and_index_the_next_import_catches_up()
    {
        KillBetweenCommits();

        AssertNextImportWorks();
    }

    private static string TitleOf(int generation) => $"take{generation}";

    /// <summary>
    /// Imports generation 0, then kills the import of generation 1, and checks that the kill hit there.
    /// </summary>
    private void KillBetweenCommits()
    {
        Assert.That(Site.Run(PrepareImport()).Exit, Is.Zero);
        var oldHead = ReadStoreHead();
        sourceGeneration++;

        var import = Kills.RunUntilIndexCommit(Site, ReadCatalogue(files => files.Index.Location), PrepareImport());

        Assert.That(import.Exit, Is.EqualTo(Kills.ExitCode), import.Error);
        AssertStoreHoldsOnly(generation: 1);
        Assert.That(ReadStoreHead(), Is.Not.EqualTo(oldHead));
        Assert.That(ReadIndexMark(), Is.EqualTo(oldHead));
    }

    private void AssertNextImportWorks()
    {
        sourceGeneration++;

        var import = Site.Run(PrepareImport());

        Assert.That(import.Exit, Is.Zero, import.Error);
        Assert.That(import.FlatOutput, Does.Contain("added 100 changed 1900 unchanged 0 deleted 100"));
        Assert.That(import.Error, Does.Not.Contain("rebuilt"));
        Assert.That(ReadIndexMark(), Is.EqualTo(ReadStoreHead()));
        AssertSearchesFindOnly(sourceGeneration);
    }

    /// <param name="prepareCommand">Prepares a run for the source's generation, and returns its arguments.</param>
    private void KillAtRandomTimes(int killCount, Func<string[]> prepareCommand)
    {
        var random = new Random(killCount);
        var stopwatch = Stopwatch.StartNew();
        Assert.That(Processes.WaitForResult(Site.StartExecutable(prepareCommand())).Exit, Is.Zero);
        var wholeRunTime = stopwatch.Elapsed;

        var storedGeneration = 0;
        var kills = 0;
        while (kills < killCount)
        {
            // The first part of a run only starts the runtime, so kills come from 40 % to just past its usual end.
            var killAfter = wholeRunTime * (0.4 + (0.65 * random.NextDouble()));
            sourceGeneration++;
            stopwatch.Restart();
            using var run = Site.StartExecutable(prepareCommand());
            var hasEnded = run.WaitForExit(killAfter);
            if (hasEnded)
            {
                wholeRunTime = stopwatch.Elapsed;
            }
            else
            {
                run.Kill();
                run.WaitForExit();
                kills++;
            }

            // A run that ended must have taken effect, and one that was killed may have.
            if (hasEnded || ReadStoredTitles()[0] == TitleOf(sourceGeneration))
            {
                storedGeneration = sourceGeneration;
            }

            AssertStoreHoldsOnly(storedGeneration);
            AssertSearchesFindOnly(storedGeneration);
        }
    }

    /// <summary>Writes the source's generation to a file, and returns the arguments that import it.</summary>
    private string[] PrepareImport()
    {
        var rows = SourceNumbers.Select(number => $"\nR{number},{TitleOf(sourceGeneration)}");
        var file = Site.WriteTarget("c").Write("next.csv", "identifier,title" + string.Concat(rows));
        return ["import", "c", file, "--replace"];
    }

    /// <summary>
    /// Answers an OAI-PMH request with a page of the source's generation. A token is a page's number.
    /// </summary>
    private string RenderHarvestPage(HttpContext context)
    {
        var token = context.Request.Query["resumptionToken"].ToString();
        var page = token.Length == 0 ? 0 : int.Parse(token, CultureInfo.InvariantCulture);
        var records = SourceNumbers.Skip(HarvestPageSize * page).Take(HarvestPageSize).Select(RenderHarvestRecord);

        var isLastPage = HarvestPageSize * (page + 1) >= RecordCount;
        var nextToken = isLastPage ? "" : $"{page + 1}";
        return $"<OAI-PMH><ListRecords>{string.Concat(records)}"
            + $"<resumptionToken>{nextToken}</resumptionToken></ListRecords></OAI-PMH>";
    }

    private string RenderHarvestRecord(int number) =>
        $"<record><header><identifier>R{number}</identifier><datestamp/></header>"
        + $"<metadata><dc><title>{TitleOf(sourceGeneration)}</title></dc></metadata></record>";

    private void AssertStoreHoldsOnly(int generation)
    {
        var countsByTitle = ReadStoredTitles().CountBy(title => title);
        Assert.That(countsByTitle, Is.EqualTo(new[] { KeyValuePair.Create(TitleOf(generation), RecordCount) }));
    }

    private void AssertSearchesFindOnly(int generation)
    {
        Assert.That(Site.SearchOutcome(TitleOf(generation), "--limit", "5"), Is.EqualTo($"ok {RecordCount}"));
        Assert.That(Site.SearchOutcome("*", "--limit", "5"), Is.EqualTo($"ok {RecordCount}"));
    }

    private List<string> ReadStoredTitles()
    {
        return ReadLog(ListTitles);

        static List<string> ListTitles(ChangeLog log) =>
            [.. log.ReadChangesAfter(0).Select(change => change.Record?.Title).OfType<string>()];
    }

    private LogMark ReadStoreHead() => ReadLog(log => log.Head);

    /// <summary>Reads how far the index's last commit has followed the store.</summary>
    private LogMark ReadIndexMark()
    {
        var latest = ReadCatalogue(files => files.Index.OpenLatest());
        using var snapshot = latest.Snapshot;
        Assert.That(snapshot, Is.Not.Null, latest.RebuildCause);
        return snapshot.Mark;
    }

    private T ReadLog<T>(Func<ChangeLog, T> read) => ReadCatalogue(files => files.ReadLog(read));

    /// <summary>Looks at the catalogue's files without a search, which would bring the index up to date.</summary>
    private T ReadCatalogue<T>(Func<CatalogueStorage, T> read)
    {
        using var installation = Site.Open();
        var catalogue = (LocalCatalogue)installation.Archives[0].Target;
        return read(catalogue.Storage);
    }
}

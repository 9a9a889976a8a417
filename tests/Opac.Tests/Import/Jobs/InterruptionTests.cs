using System.Diagnostics;
using Opac.Aggregation.Records;
using Opac.Import.Jobs;
using Opac.Targets.Catalogue;

namespace Opac.Tests.Import.Jobs;

/// <summary>Imports that are killed, cancelled or overtaken by another before they commit.</summary>
[TestFixtureSource(typeof(Stores))]
internal sealed class InterruptionTests(StoreKind store) : WorkspaceTest(store)
{
    private string largeFile;

    [SetUp]
    public void AddCatalogueAndLargeFile()
    {
        Site.AddCatalogue("c", "identifier,title\n1,Harbour");

        // The first row replaces the catalogue's record, and every second row is rejected.
        var rows = LongText.Numbered(4000, row => $"{row},New\n,No identifier\n");
        largeFile = Site.Write("large.csv", "identifier,title\n" + rows);
    }

    [Test]
    [External]
    public void A_killed_import_leaves_the_catalogue_as_it_was_and_unlocked()
    {
        using var import = StartHeldImport();
        Assert.That(Site.FindValues("title"), Is.EqualTo(new[] { "Harbour" }), "while it runs");

        import.Kill();
        import.WaitForExit();

        Assert.That(Site.FindValues("title"), Is.EqualTo(new[] { "Harbour" }));
        Assert.That(Site.Import("c", "identifier,title\n2,Moor").FlatOutput, Does.Contain("added 1"));
    }

    [Test]
    [External]
    public void A_signal_cancels_cleanly()
    {
        var import = StartHeldImport();

        Processes.Terminate(import);

        var result = Processes.WaitForResult(import);
        Assert.That(result.Exit, Is.EqualTo(ExitCodes.NothingDone));
        Assert.That(result.Error, Does.EndWith("Cancelled. Nothing was changed.\n"));
        Assert.That(Site.FindValues("title"), Is.EqualTo(new[] { "Harbour" }));
    }

    [Test]
    public void Cancelling_while_it_indexes_changes_nothing()
    {
        using var stop = new CancellationTokenSource();
        using (var installation = Site.Open())
        {
            var catalogue = (LocalCatalogue)installation.Archives[0].Target;
            var job = new ImportJob(catalogue, ElementSet.Standard, new CancelAtIndexing(stop));

            Assert.Catch<OperationCanceledException>(() => job.Run([largeFile], new ImportOptions(), stop.Token));
        }

        Assert.That(Site.FindValues("title"), Is.EqualTo(new[] { "Harbour" }));
    }

    [Test]
    [External]
    public void A_second_import_waits_its_turn()
    {
        var first = StartHeldImport();
        var second = Site.StartExecutable("import", "c", Site.Write("second.csv", "identifier,title\n1,Second"));

        Assert.That(second.StandardError.ReadLine(), Does.StartWith("Waiting for another import"));
        Assert.That(Processes.WaitForResult(first).Exit, Is.EqualTo(ExitCodes.DoneInPart));
        Assert.That(Processes.WaitForResult(second).Exit, Is.Zero);
        Assert.That(Site.FindValues("title", "identifier:(1 OR 4000)"), Is.EquivalentTo(new[] { "Second", "New" }));
    }

    /// <summary>
    /// Starts an import of the large file, and returns once it is under way. Its rejections fill the pipe, so it cannot
    /// reach its commit until the test reads them.
    /// </summary>
    private Process StartHeldImport()
    {
        var import = Site.StartExecutable("import", "c", largeFile);
        Assert.That(import.StandardError.ReadLine(), Does.Contain("rejected"));
        return import;
    }

    private sealed class CancelAtIndexing(CancellationTokenSource stop) : IImportObserver
    {
        public void OnProgress(string step, double part)
        {
            if (step == "Indexing")
            {
                stop.Cancel();
            }
        }

        public void OnMessage(string message) { }
    }
}

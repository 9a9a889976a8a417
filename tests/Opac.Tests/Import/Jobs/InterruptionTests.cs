using System.Diagnostics;
using Opac.Aggregation.Records;
using Opac.Import.Jobs;
using Opac.Targets.Catalogue;

namespace Opac.Tests.Import.Jobs;

[TestFixtureSource(typeof(Stores))]
internal sealed class InterruptionTests(StoreKind store) : WorkspaceTest(store)
{
    private string large;

    // Every row is rejected or replaces a record, and the rejections fill the pipe, so an unread process cannot reach its commit.
    [SetUp]
    public void Fill()
    {
        Site.Catalogue("c", "identifier,title\n1,Harbour");
        large = Site.Write("large.csv", "identifier,title\n" + string.Concat(Enumerable.Range(1, 4000).Select(row => $"{row},New\n,No identifier\n")));
    }

    [Test]
    public void A_killed_import_leaves_the_catalogue_as_it_was_and_unlocked()
    {
        using var import = StartedImport();
        Assert.That(Site.Values("title"), Is.EqualTo(new[] { "Harbour" }), "while it runs");

        import.Kill();
        import.WaitForExit();

        Assert.That(Site.Values("title"), Is.EqualTo(new[] { "Harbour" }));
        Assert.That(Site.Import("c", "identifier,title\n2,Moor").Flat, Does.Contain("added 1"));
    }

    [Test]
    public void A_signal_cancels_cleanly()
    {
        var kill = Needs.Program("bash");
        var import = StartedImport();

        Processes.Run(kill, "-c", $"kill -TERM {import.Id}");

        Assert.That(Processes.Finish(import), Has.Property("Exit").EqualTo(2).And.Property("Error").EndsWith("Cancelled. Nothing was changed.\n"));
        Assert.That(Site.Values("title"), Is.EqualTo(new[] { "Harbour" }));
    }

    [Test]
    public void Cancelling_while_it_indexes_changes_nothing()
    {
        using var stop = new CancellationTokenSource();
        using (var installation = Site.Open())
        {
            var job = new ImportJob((LocalCatalogue)installation.Archives[0].Target, ElementSet.Standard, new StopAtIndexing(stop));
            Assert.That(() => job.Run([large], new ImportOptions(), stop.Token), Throws.InstanceOf<OperationCanceledException>());
        }

        Assert.That(Site.Values("title"), Is.EqualTo(new[] { "Harbour" }));
    }

    [Test]
    public void A_second_import_waits_its_turn()
    {
        var first = StartedImport();
        var second = Site.Start("import", "c", Site.Write("second.csv", "identifier,title\n1,Second"));

        Assert.That(second.StandardError.ReadLine(), Does.StartWith("Waiting for another import"));
        Assert.That((Processes.Finish(first).Exit, Processes.Finish(second).Exit), Is.EqualTo((1, 0)));
        Assert.That(Site.Values("title", "identifier:(1 OR 4000)"), Is.EquivalentTo(new[] { "Second", "New" }));
    }

    private Process StartedImport()
    {
        var import = Site.Start("import", "c", large);
        Assert.That(import.StandardError.ReadLine(), Does.Contain("rejected"));
        return import;
    }

    private sealed class StopAtIndexing(CancellationTokenSource stop) : IImportObserver
    {
        public void OnProgress(string step, double part)
        {
            if (step == "Indexing")
            {
                stop.Cancel();
            }
        }

        public void OnMessage(string message)
        {
        }
    }
}

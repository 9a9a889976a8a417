namespace Opac.Tests.Import.Harvest;

/// <summary>The steps of tests that harvest into the catalogue "copy".</summary>
internal abstract class HarvestTest(StoreKind store) : WorkspaceTest(store)
{
    protected CommandResult Harvest(params string[] options) => Site.Run(["harvest", "copy", .. options]);

    /// <summary>Checks how a harvest ended, and which records the copy holds after it.</summary>
    protected void AssertHarvested(CommandResult harvest, string[] identifiers, int exitCode = 0)
    {
        Assert.That(harvest.Exit, Is.EqualTo(exitCode), harvest.Error);
        Assert.That(Site.FindIdentifiers("*", "--target", "copy"), Is.EquivalentTo(identifiers));
    }
}

namespace Opac.Tests.Targets.Catalogue.History;

/// <summary>A mapping that is changed after its records have been imported.</summary>
[TestFixtureSource(typeof(Stores))]
internal sealed class ChangedMappingTests(StoreKind store) : HistoryTest(store)
{
    [SetUp]
    public void ChangeMapping()
    {
        Add("H1", "Dune");
        Site.WriteTarget("radio", Workspace.Mapping("identifier=identifier", "title=title", "coverage=subject"));
    }

    [Test]
    public void The_check_says_that_the_imported_records_need_importing_again()
    {
        var check = Site.Run("check");

        Assert.That(check.Exit, Is.EqualTo(ExitCodes.DoneInPart));
        Assert.That(
            check.Error,
            Does.Contain("needs importing again, because its mapping has changed since 3 records")
        );
    }

    [Test]
    public void It_says_so_until_each_of_them_has_been()
    {
        Import("R1,Harbor,Sea\n");
        Assert.That(Site.Run("check").Error, Does.Contain("since 2 records came in"));

        Import("R2,Storm,Wind\nR3,Moor,Heath\n");
        Assert.That(Site.Run("check").Exit, Is.Zero);
    }

    [Test]
    public void It_says_so_again_when_that_import_is_undone()
    {
        Import(FirstRows);

        Site.Run("undo", "radio");

        Assert.That(Site.Run("check").Error, Does.Contain("since 3 records came in"));
    }

    [Test]
    public void A_store_that_does_not_know_its_mapping_takes_the_one_that_it_is_first_opened_with()
    {
        Site.AlterCatalogue("radio", "DELETE FROM mapping");
        Site.ForgetCatalogues();
        Assert.That(Site.Run("check").Exit, Is.Zero);

        Site.WriteTarget("radio");

        Assert.That(Site.Run("check").Error, Does.Contain("needs importing again"));
    }

    [Test]
    public void Putting_the_mapping_back_ends_the_warning()
    {
        Site.WriteTarget("radio");

        Assert.That(Site.Run("check").Exit, Is.Zero);
    }
}

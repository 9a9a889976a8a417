namespace Opac.Tests.Aggregation.Site.Alerts;

/// <summary>Records that were in the catalogue before a profile, and leave and return, are no news to it.</summary>
[TestFixtureSource(typeof(Stores))]
internal sealed class ReturningRecordTests(StoreKind store) : AlertTest(store)
{
    [SetUp]
    public void WatchAndDelete()
    {
        Watch("moon");
        ImportRows("A,Moon landing,\n", options: "--replace");
        Assert.That(SendDigests(), Is.EqualTo("ada: A"));
    }

    [Test]
    public void An_undone_deletion_is_no_news()
    {
        Site.Run("undo", "radio");
        Assert.That(SendDigests(), Is.Empty);

        Site.Run("undo", "radio");
        Assert.That(SendDigests(), Is.Empty);
    }

    [Test]
    public void A_record_that_its_source_brings_again_is_no_news()
    {
        ImportRows("OLD,Moon of old,\nB,New moon,\n");

        Assert.That(SendDigests(), Is.EqualTo("ada: B"));
    }

    [Test]
    public void A_wrong_import_that_is_undone_before_the_digest_is_not_mailed()
    {
        ImportRows("W,Wrong moon,\n");
        Site.Run("alerts", "run");

        Site.Run("undo", "radio");

        Assert.That(SendDigests(), Is.Empty);
    }
}

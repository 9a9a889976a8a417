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

    [TestCase("A,Moon landing,\n", "--replace")]
    [TestCase("S,Wrong,\n", "--force")]
    public void An_undo_brings_no_news_to_a_profile_that_has_been_widened(string wrongRows, string option)
    {
        ImportRows("S,Sun,\n");
        Assert.That(SendDigests(), Is.Empty);
        using (var installation = Site.Open())
        {
            installation.Store.Database.Execute("UPDATE profiles SET definition = replace(definition, 'moon', 'sun')");
        }

        ImportRows(wrongRows, options: option);
        Site.Run("undo", "radio");
        ImportRows("T,New sun,\n");

        Assert.That(SendDigests(), Is.EqualTo("ada: T"));
    }

    [Test]
    public void A_match_that_was_deleted_before_its_digest_is_mailed_when_it_returns()
    {
        ImportRows("B,New moon,\n");
        Site.Run("alerts", "run");
        ImportRows("A,Moon landing,\n", options: "--replace");
        Site.Run("alerts", "run");

        Site.Run("undo", "radio");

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

using Opac.Aggregation.Queries;
using Opac.Aggregation.Site.Alerts;

namespace Opac.Tests.Aggregation.Site.Alerts;

/// <summary>A profile finds what a search in its match mode does, but is never loosened.</summary>
internal sealed class ProfileMatchTests : AlertTest
{
    private const string Rows = "A,Farmer at market,\nB,Farmers at sea,\nC,The B.B.C. at fifty,\nD,Woman of steel,";

    [TestCase("farmer", "exact", "ada: A")]
    [TestCase("farmer -sea", "exact", "")]
    [TestCase("farmer -market", "forms", "ada: B")]
    [TestCase("\"farmer\"", "forms", "ada: A")]
    [TestCase("bbc", "forms", "ada: C")]
    [TestCase("wom?n", "exact", "ada: D")]
    [TestCase("farmers markets", "best", "ada: A")]
    public void A_profile_reports_what_its_mode_finds(string query, string match, string digests)
    {
        Watch(query, "--match", match);

        ImportRows(Rows);

        Assert.That(SendDigests(), Is.EqualTo(digests));
    }

    [Test]
    public void A_compound_is_reported_for_its_part()
    {
        Site.WriteTarget("funk", "<language>ger</language>");
        Watch("Archiv", "--match", "forms");

        ImportRows("A,Opernarchiv,\nB,Die Oper,\nC,Opern,", "funk");

        Assert.That(SendDigests(), Is.EqualTo("ada: A"));
    }

    [Test]
    public void A_profile_that_asks_for_best_is_said_not_to_be_loosened() =>
        Assert.That(Watch("farmer", "--match", "best"), Does.Contain("only the records that have all the words"));

    [Test]
    public void An_exact_profile_does_not_cover_the_same_words_in_all_their_forms()
    {
        Watch("farmer");

        Assert.That(Watch("farmer", "--match", "forms"), Does.Not.Contain("already finds"));
    }

    [Test]
    public void A_peer_is_polled_for_all_forms()
    {
        using var farSite = new Workspace();
        farSite.AddCatalogue("far", "identifier,title\nOLD,Farmers of old");
        using var far = new TestServer(farSite);
        Site.WriteTarget("partner", $"<server url='{far.Address}/soap' target='far'/>", "peer", "timeout='60'");
        Watch("farmer", "--match", "forms");

        farSite.Import("far", "identifier,title\nNEW,Farmers today");

        Assert.That(SendDigests(), Is.EqualTo("ada: NEW"));
    }

    [Test]
    public void An_exact_profile_is_stored_without_its_mode()
    {
        var json = new ProfileDefinition([new FieldQuery("", "moon")]).Encode();

        Assert.That(json, Does.Not.Contain("Match"));
        Assert.That(ProfileDefinition.Decode(json).Match, Is.EqualTo(MatchMode.Exact));
    }
}

using System.Web;

namespace Opac.Tests.Aggregation.Searching;

/// <summary>What a live archive is sent of unspaced and Arabic text, and what its answer is worth.</summary>
internal sealed class LiveScriptTests : WorkspaceTest
{
    private const string FullSyntax = "<syntax and=' AND ' or=' OR ' not=' NOT ' phrase='\"{}\"' prefix='{}*'/>";

    [TestCase("", "東京", "東京")]
    [TestCase("", "東京*", "東京")]
    [TestCase("", "第3回 NHKニュース", "第3回 NHKニュース")]
    [TestCase("", "\"東京 大阪\"", "東京 大阪")]
    [TestCase("", "東京・大阪", "東京 大阪")]
    [TestCase("", "near((東京, 大阪), 4)", "東京 大阪")]
    [TestCase("", "น้ำท่วม", "น้ำท่วม")]
    [TestCase(FullSyntax, "がっこう*", "がっこう*")]
    [TestCase(FullSyntax, "ｶﾞｲﾄﾞ", "ｶﾞｲﾄﾞ OR ガイド")]
    [TestCase(FullSyntax, "news NOT 東京", "news")]
    [TestCase(FullSyntax, "كتاب", "كتاب OR کتاب")]
    [TestCase(FullSyntax, "مدرسه", "مدرسه OR مدرسة")]
    [TestCase(FullSyntax, "서울", "서울")]
    public void Text_is_sent_as_it_is_written(string syntax, string query, string expected)
    {
        using var site = FakeSite.Searching([]);
        WriteTarget(site, syntax);

        Site.SearchOutcome(query);

        var sentQueries = site.Requests.Select(request => HttpUtility.ParseQueryString(request.Split('?')[1])["q"]);
        Assert.That(sentQueries, Is.EqualTo(new[] { expected }));
    }

    [Test]
    public void Hits_are_checked_and_never_taken_for_all()
    {
        using var site = FakeSite.Searching([
            Sample.Record("1", "title=東京の朝"),
            Sample.Record("2", "title=東北の京料理"),
        ]);
        WriteTarget(site, syntax: "");

        Assert.That(Site.FindIdentifiers("東京"), Is.EqualTo(new[] { "1" }));
        Assert.That(Site.SearchOutcome("東京"), Does.StartWith("partial 1 It may not find 東京 inside a longer text"));
    }

    private void WriteTarget(FakeSite site, string syntax)
    {
        var mapping = FakeSite.Mapping("identifier", "title");
        Site.WriteTarget("w", site.RequestElement + FakeSite.ResultsElement + syntax + mapping, "web");
    }
}

namespace Opac.Tests.Aggregation.Thesaurus;

/// <summary>Labels in any script are recognised, also in a thesaurus that was stored under other rules.</summary>
[TestFixtureSource(typeof(Stores))]
internal sealed class LabelKeyTests(StoreKind store)
{
    private const string Vocabulary = """
        en,ja,ar
        school,学校,مدرسة
        earthquake,東北地方太平洋沖地震による被害と復興,زلزال
        """;

    [TestCase("学校", "1")]
    [TestCase("مدرسه", "1")]
    [TestCase("東北地方太平洋沖地震による被害と復興", "2")]
    public void Keys_of_another_version_are_made_again(string query, string expected)
    {
        using var site = new Workspace(store);
        site.AddCatalogue("en", "identifier,title\n1,School\n2,Earthquake");
        site.Run("thesaurus", "import", site.Write("words.csv", Vocabulary));
        using (var installation = site.Open())
        {
            var database = installation.Store.Thesaurus.Database;
            database.Execute("UPDATE label_keys SET key = 'old ' || key");
            database.Execute("UPDATE key_version SET version = 1");
        }

        Assert.That(site.FindIdentifiers(query, "--translate"), Is.EqualTo(new[] { expected }));
    }
}

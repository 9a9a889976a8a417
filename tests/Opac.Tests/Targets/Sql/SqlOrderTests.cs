namespace Opac.Tests.Targets.Sql;

/// <summary>
/// Dates, titles and headings of a Swedish database. Its 300 rows of filler make the database count and page.
/// </summary>
[TestFixture("sqlite")]
[TestFixture("postgresql", Category = ExternalAttribute.Category)]
internal sealed class SqlOrderTests(string provider) : WorkspaceTest
{
    [SetUp]
    public void CreateDatabase()
    {
        var database = Databases.Create(provider, Site);
        var filler = Enumerable.Range(100, 300).Select(id => $"({id}, 'Zebra', '1980')");
        database.Execute("CREATE TABLE t (id int PRIMARY KEY, title text, dates text)");
        database.Execute("INSERT INTO t VALUES " + string.Join(", ", filler));
        database.Execute(
            """
            INSERT INTO t VALUES (1, 'Åska', 'XXXX'), (2, 'Får', '2019-03-04T10:00:00Z;1962'),
                (3, 'Far', '1963;2019-03-04T10:00:00Z'), (4, 'Apa', '1975')
            """
        );
        var mapping = Workspace.Mapping("identifier=id", "title=title", "<field to='date' from='dates' split=';'/>");
        var content = $"<language>swe</language>{database.ConnectionElement}<table name='t'/>{mapping}";
        Site.WriteTarget("db", content, "sql");
    }

    [TestCase("date", "2 3 4")]
    [TestCase("title", "4 3 2")]
    public void Rows_are_sorted_as_a_catalogue_s_records_are(string order, string expectedStart)
    {
        var identifiers = Site.FindIdentifiers("*", "--sort", order);

        Assert.That(string.Join(' ', identifiers[..3]), Is.EqualTo(expectedStart));
        Assert.That(identifiers[^1], Is.EqualTo("1"));
    }

    [TestCase("date:1975", "4")]
    [TestCase("title:=\"Får\"", "2")]
    [TestCase("title:=\"far\"", "3")]
    public void A_query_finds_only_its_row(string query, string expected) =>
        Assert.That(Site.FindIdentifiers(query), Is.EqualTo(new[] { expected }));
}

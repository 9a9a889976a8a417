using CsCheck;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Text;

namespace Opac.Tests.Targets.Sql;

/// <summary>A database finds text in unspaced scripts and in Arabic as the <see cref="Matcher"/> does.</summary>
[TestFixture("sqlite")]
[TestFixture("postgresql", Category = ExternalAttribute.Category)]
[TestFixture("mysql", Category = ExternalAttribute.Category)]
[TestFixture("sqlserver", Category = ExternalAttribute.Category)]
internal sealed class SqlScriptTests(string provider) : WorkspaceTest
{
    // With this many rows, the database has to count the hits itself.
    private const int ManyRows = 300;

    [TestCase("東|京|𠮷|か|が|か\u3099|カ|ガ|ｶ|ｶﾞ|ー|ｰ|a|3|３| |・|、")]
    [TestCase("น|\u0E49|\u0E33|\u0E4D|\u0E32|\u0E35|เ|๓|3| |\u0EAB|\u0E99|\u0EDC")]
    [TestCase("ك|ک|ي|ی|ى|ة|ه|أ|ا|ـ|\u064E|\u200C|٣|3| | |،")]
    public async Task Random_texts_are_found_as_the_matcher_finds_them(string alphabet)
    {
        var piece = Gen.OneOfConst(alphabet.Split('|'));
        var titles = piece.Array[1, 8].Select(pieces => string.Concat(pieces)).Draw(800, seed: 1).ToList();
        var texts = piece.Array[1, 3].Select(pieces => string.Concat(pieces)).Draw(60, seed: 2);
        WriteTarget(CreateDatabase(titles));
        using var installation = Site.Open();
        var matcher = new Matcher("eng");

        foreach (var text in texts.Where(text => WordScanner.HasWords(text)))
        {
            // The second alternative makes the hits so many that the database's own verdicts count.
            var query = installation.Search.ParseQuery($"title:\"{text}\" OR title:filler");
            var request = new SearchRequest(query, Caller.Anonymous) { Limit = 0 };
            var result = await installation.Search.SearchAsync(request, CancellationToken.None);

            var expected = titles.Count(title => matcher.Matches(query, ToRecord(title)));
            Assert.That(result.Total, Is.EqualTo(expected + ManyRows), query.ToString());
        }
    }

    [TestCase("東京")]
    [TestCase("nhk")]
    [TestCase("第3回東京の朝のニュースと天気予報")]
    public void The_database_counts_unspaced_hits_itself(string query)
    {
        var database = CreateDatabase(Enumerable.Repeat("NHK第3回東京の朝のニュースと天気予報です", ManyRows));
        WriteTarget(database, "<limits fetch='20'/>");

        Assert.That(Site.SearchOutcome(query, "--limit", "10"), Is.EqualTo($"ok {ManyRows}"));
    }

    [Test]
    public void A_very_long_run_is_narrowed_down_by_its_start()
    {
        var title = string.Concat(Enumerable.Range(0, 2000).Select(offset => (char)('一' + offset)));
        WriteTarget(CreateDatabase([title]), "<limits fetch='20'/>");

        Assert.That(Site.SearchOutcome(title), Is.EqualTo("ok 1"));
    }

    [TestCase("eng", "東京の朝", "東京")]
    [TestCase("eng", "Morning NHKニュース", "NHKニュース")]
    [TestCase("eng", "مـــدرسة", "مدرسه")]
    [TestCase("jpn", "Tokyoニュース", "tokyo")]
    [TestCase("ara", "عام ١٩٦٩", "1969")]
    public void A_full_text_index_loses_no_row(string language, string title, string query)
    {
        var database = CreateDatabase([title]);
        database.Execute(GetStatementForIndex());
        var indexName = provider == "mysql" ? "" : "index='words'";
        WriteTarget(database, $"<language>{language}</language><fulltext columns='title' {indexName}/>");

        Assert.That(Site.SearchOutcome(query), Is.EqualTo("ok 1"));
    }

    private static Record ToRecord(string title) => new("", [new Field(Element.Title, CleanText.Of(title))]);

    private string GetStatementForIndex() =>
        provider switch
        {
            "sqlite" => "CREATE VIRTUAL TABLE words USING fts5(title, content=t, content_rowid=id); "
                + "INSERT INTO words(words) VALUES ('rebuild')",
            "postgresql" =>
                "ALTER TABLE t ADD words tsvector GENERATED ALWAYS AS (to_tsvector('simple', title)) STORED",
            "mysql" => "CREATE FULLTEXT INDEX words ON t (title)",
            _ => throw new IgnoreException("SQL Server fills its full-text index in the background."),
        };

    private Database CreateDatabase(IEnumerable<string> titles)
    {
        var database = Databases.Create(provider, Site);
        var allTitles = titles.Concat(Enumerable.Repeat("filler", ManyRows));
        database.Execute($"CREATE TABLE t (id integer PRIMARY KEY, title {database.TextType})");
        database.Execute("INSERT INTO t VALUES (@id, @title)", allTitles.Select((title, id) => new { id, title }));
        return database;
    }

    private void WriteTarget(Database database, string settings = "")
    {
        var mapping = Workspace.Mapping("identifier=id", "title=title");
        Site.WriteTarget(
            "db",
            $"{database.ConnectionElement}<table name='t'/>{settings}{mapping}",
            "sql",
            "timeout='60'"
        );
    }
}

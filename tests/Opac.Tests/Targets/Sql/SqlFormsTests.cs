using Opac.Aggregation.Queries;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Tests.Targets.Sql;

/// <summary>
/// Word forms, patterns, running times and ranking in a table with more hits than may be fetched. An outcome can then
/// only be "ok" if the database itself has judged nearly every row.
/// </summary>
[TestFixture("sqlite")]
[TestFixture("postgresql", Category = ExternalAttribute.Category)]
[TestFixture("mysql", Category = ExternalAttribute.Category)]
[TestFixture("sqlserver", Category = ExternalAttribute.Category)]
internal sealed class SqlFormsTests(string provider) : WorkspaceTest
{
    private const int FillerCount = 300;
    private const int LargeFillerCount = 50_000;
    private const string FetchCap = "<limits fetch='30'/>";
    private const string Table = "<table name='t'/>";

    private static readonly string TitleMapping = Workspace.Mapping("identifier=id", "title=title");

    [TestCase("woman", "ok 301")]
    [TestCase("wom?n", "ok 300")]
    [TestCase("w*men", "ok 300")]
    [TestCase("*men", "ok 300")]
    [TestCase("work -woman", "ok 1")]
    public async Task Inflections_and_patterns_are_counted_by_the_database(string query, string expected)
    {
        WriteTarget(CreateTitles("Women at work", "Wo-man at work", "Wombats at work"), TitleMapping);

        Assert.That(await CountAsync(query), Is.EqualTo(expected));
    }

    [TestCase("Große Straße", "stras*se")]
    [TestCase("Große Straße", "stra?se")]
    [TestCase("Köln", "ko*eln")]
    [TestCase("Ko\u0308ln", "*eln")]
    [TestCase("Oﬃce", "of?ice")]
    [TestCase("Фильмы", "ф?льмы")]
    [TestCase("Abracadabra", "ab*ac*ad*ab*a")]
    [TestCase("ʻOahu", "oahu")]
    [TestCase("U. S. A.", "usa")]
    [TestCase("10\u202F000", "10000")]
    public async Task An_unusual_spelling_is_not_lost(string title, string query)
    {
        WriteTarget(CreateTitles("filler", title), TitleMapping);

        Assert.That(await CountAsync(query), Is.EqualTo("ok 1"));
    }

    [Test]
    public async Task A_closed_spelling_may_reach_across_joined_columns()
    {
        var source = "<field to='source'><part from='title'/><part from='id'/></field>";
        WriteTarget(CreateTitles("filler", "VT"), Workspace.Mapping("identifier=id", source));

        Assert.That(await CountAsync("source:vt301"), Is.EqualTo("ok 1"));
    }

    [TestCase("ger", "Haus Garten Straße Bürgermeister Übung Land Mann Stadt Kraft Wald Buch Fluß")]
    [TestCase("fin", "talo kaupunki käsi ihminen vesi kirja päivä vuosi maa työ lapsi nainen")]
    [TestCase("rus", "дом город рука человек вода книга день год земля работа новый женщина")]
    [TestCase("ara", "بيت مدينة يد إنسان ماء كتاب يوم سنة أرض عمل طفل امرأة")]
    public async Task Words_with_many_forms_fit_the_patterns(string language, string words)
    {
        var alternatives = words.Split(' ');
        WriteTarget(CreateTitles("zzz", alternatives), $"<language>{language}</language>{TitleMapping}");

        Assert.That(await CountAsync(string.Join(" OR ", alternatives)), Is.EqualTo("ok 12"));
    }

    [Test]
    public async Task Phrases_past_the_limit_still_narrow_the_rows_down()
    {
        var titles = Enumerable.Range(0, 22).Select(number => $"part{number} reel{number}").ToArray();
        WriteTarget(CreateTitles("filler", titles), TitleMapping);

        var query = string.Join(" OR ", titles.Select(title => $"\"{title}\""));

        Assert.That(await CountAsync(query), Is.EqualTo("ok 22"));
    }

    [TestCase("<field to='format.extent' from='seconds' pattern='^.+$' replace='$0 s'/>")]
    [TestCase("<field to='format.extent' from='clock'/>")]
    public async Task Running_times_are_compared_by_the_database(string field)
    {
        var database = Databases.Create(provider, Site);
        var rows = Enumerable.Range(1, 700).Select(id => $"({id}, {id * 10}, '{TimeSpan.FromSeconds(id * 10):c}')");
        database.Execute("CREATE TABLE t (id int PRIMARY KEY, seconds int, clock time)");
        database.Execute($"INSERT INTO t VALUES (0, NULL, NULL), {string.Join(", ", rows)}");
        WriteTarget(database, Workspace.Mapping("identifier=id", field));

        Assert.That(await CountAsync("format.extent:>0:20:00"), Is.EqualTo("ok 580"));
        Assert.That(await CountAsync("format.extent:90s..1h"), Is.EqualTo("ok 352"));
        Assert.That(await CountAsync("* NOT format.extent:>=100s"), Is.EqualTo("ok 10"));
    }

    [TestCase("harbour", "ok 1")]
    [TestCase("min", "partial 30")]
    public async Task A_unit_that_the_mapping_adds_leaves_only_its_own_word_undecided(string query, string expected)
    {
        const string Minutes = "<field to='format.extent' from='id' pattern='^.+$' replace='$0 min'/>";
        WriteTarget(CreateTitles("filler", "Harbour"), Workspace.Mapping("identifier=id", "title=title", Minutes));

        Assert.That(await CountAsync(query), Is.EqualTo(expected));
    }

    [TestCase("harbour lights", "Harbour Lights")]
    [TestCase("harbourlights", "Harbour-Lights")]
    public async Task A_title_that_equals_the_query_comes_first(string query, string title)
    {
        WriteTarget(CreateTitles("Harbourlights, or the lights of the harbour", title), TitleMapping);

        Assert.That(await FindAsync(query, limit: 1), Is.EqualTo(new[] { "301" }));
    }

    [Test]
    public async Task Pages_lose_nothing_behind_a_checked_hit_that_leads()
    {
        const int PageSize = 40;
        WriteTarget(CreateTitles("An icecream van", "Ice-Cream", "An ice-cream van"), TitleMapping);

        var paged = new List<string>();
        for (var offset = 0; offset < FillerCount + PageSize; offset += PageSize)
        {
            paged.AddRange(await FindAsync("icecream", PageSize, offset));
        }

        Assert.That(paged, Is.Unique);
        Assert.That(paged, Has.Count.EqualTo(FillerCount + 2));
        Assert.That(paged[0], Is.EqualTo("301"));
    }

    [Test]
    public async Task Of_alternatives_the_row_with_the_most_comes_first()
    {
        var mapping = Workspace.Mapping("identifier=id", "description=title");
        WriteTarget(CreateTitles("harbour", "ships in the harbour", "ships in the harbour at night"), mapping);

        var identifiers = await FindAsync("harbour OR ship OR night", limit: 2);

        Assert.That(identifiers, Is.EqualTo(new[] { "302", "301" }));
    }

    [Test]
    public async Task A_small_table_is_searched_for_forms_without_its_index()
    {
        WriteIndexedTarget(CreateTitles("filler", "Icecreams", "Ice-Cream"));

        Assert.That(await CountAsync("icecream"), Is.EqualTo("ok 2"));
    }

    [Test]
    public async Task A_large_table_is_searched_by_its_index_and_says_what_that_misses()
    {
        var database = CreateTitles("filler", "Icecreams summer", "Ice-Cream summer", "Sorbet summer");
        var rows = Enumerable.Range(1000, LargeFillerCount).Select(id => $"({id}, 'filler')");
        foreach (var batch in rows.Chunk(1000))
        {
            database.Execute("INSERT INTO t VALUES " + string.Join(", ", batch));
        }

        WriteIndexedTarget(database);

        var outcome = (await SearchAsync("icecream")).Outcomes[0];
        Assert.That(outcome.Total, Is.EqualTo(1));
        Assert.That(outcome.Reasons, Is.EqualTo(new[] { PartialReason.SpellingsNotIndexed }));
        Assert.That(await CountAsync("\"summer\" -icecream"), Is.EqualTo("ok 1"));
        Assert.That(await CountAsync("sorb?t OR *creams"), Is.EqualTo("ok 2"));
    }

    /// <summary>Searches by forms, and returns the status and the total, as in "ok 3".</summary>
    private async Task<string> CountAsync(string query)
    {
        var outcome = (await SearchAsync(query)).Outcomes[0];
        Assert.That(outcome.Status, Is.AnyOf(TargetStatus.Ok, TargetStatus.Partial), outcome.Message);
        return $"{outcome.Status} {outcome.Total}".ToLowerInvariant();
    }

    private async Task<List<string>> FindAsync(string query, int limit, int offset = 0)
    {
        var result = await SearchAsync(query, limit, offset);
        return [.. result.Records.Select(found => found.Record.Identifier)];
    }

    private async Task<SearchResult> SearchAsync(string query, int limit = 10, int offset = 0)
    {
        using var installation = Site.Open();
        var reading = installation.Search.ReadQuery(query, MatchMode.Forms);
        var request = SearchRequest.For(reading, MatchMode.Forms, Caller.Anonymous) with
        {
            Limit = limit,
            Offset = offset,
        };
        return await installation.Search.SearchAsync(request, CancellationToken.None);
    }

    /// <summary>Creates a table "t" with 300 rows of filler, and then these titles, numbered from 301.</summary>
    private Database CreateTitles(string filler, params string[] titles)
    {
        var database = Databases.Create(provider, Site);
        var allTitles = Enumerable.Repeat(filler, FillerCount).Concat(titles);
        var rows = allTitles.Select((title, index) => new { id = index + 1, title });
        database.Execute($"CREATE TABLE t (id integer PRIMARY KEY, title {database.TextType})");
        database.Execute("INSERT INTO t VALUES (@id, @title)", rows);
        return database;
    }

    private void WriteIndexedTarget(Database database)
    {
        var fullText = FullTextSetup.For(provider);
        database.Execute(fullText.CreateIndex);
        WriteTarget(database, $"<fulltext columns='title' {fullText.Attribute}/>{TitleMapping}");
    }

    private void WriteTarget(Database database, string content) =>
        Site.WriteTarget("db", database.ConnectionElement + Table + FetchCap + content, "sql");
}

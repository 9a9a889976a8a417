using Microsoft.SqlServer.TransactSql.ScriptDom;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Queries.Reading;
using Opac.Aggregation.Queries.Widening;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Remote;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text.Morphology;
using Opac.Targets.Sql;
using Opac.Targets.Sql.Conditions;
using Opac.Targets.Sql.Dialects;
using SortOrder = Opac.Aggregation.Searching.Targets.SortOrder;

namespace Opac.Tests.Targets.Sql;

/// <summary>Checks the statements for SQL Server as far as that is possible without one.</summary>
internal sealed class SqlServerStatementTests : WorkspaceTest
{
    private const int MaxParameters = 2098;
    private const int MaxParameterLength = 4000;

    private static readonly RemoteLimits Limits = new(10_000, 1, TimeSpan.Zero);

    [TestCase("nvarchar", false)]
    [TestCase("datetime", true)]
    [TestCase("datetimeoffset", false)]
    public void Every_statement_parses_and_keeps_within_the_servers_limits(string dateType, bool hasFullTextIndex)
    {
        var child = new ChildTable("subjects", "dbo.sub]jects", "programme", "place");
        var fullTextIndex = hasFullTextIndex ? new FullTextIndex(["title"], null, "") : null;
        var shape = CreateShape(child, fullTextIndex, dateType);
        var manyWords = string.Join(" OR ", Enumerable.Range(0, 500).Select(number => $"w{number}"));
        var longPhrase = $"\"{string.Join(' ', Enumerable.Repeat("Müßiggängerstraßenfeste", 6))}\"";
        string[] texts = [.. RandomCatalogue.Queries.Draw(100, seed: 5), manyWords, longPhrase];
        var exactQueries = texts.Select(text => QueryParser.Parse(text, ElementSet.Standard));
        var queries = exactQueries.Concat(DrawQueriesByForms(20, "ger")).Append(ReadByForms(manyWords, "ger"));
        var parsedCount = 0;

        foreach (var query in queries)
        {
            var sql = new SqlStatements(shape, query, "ger", RunningTimeValues.None);
            foreach (var statement in ListStatements(sql, shape, child))
            {
                AssertIsOneSelect(statement);
                parsedCount++;
            }

            var textParameters = sql.Parameters.All.Select(value => value.Key).OfType<string>();
            Assert.That(sql.Parameters.Count, Is.LessThan(MaxParameters));
            Assert.That(textParameters, Has.All.Length.LessThanOrEqualTo(MaxParameterLength));
        }

        Assert.That(parsedCount, Is.GreaterThan(900));
    }

    [Test]
    public Task Its_like_patterns_find_what_the_matcher_accepts()
    {
        var texts = RandomCatalogue.Queries.Draw(200, seed: 12);
        var queries = texts.Select(text => QueryParser.Parse(text, ElementSet.Standard));
        return AssertLikeAgreesAsync(RandomCatalogue.GenerateRecords(420, seed: 7), queries, "eng");
    }

    [Test]
    public Task Its_like_patterns_find_the_forms_that_the_matcher_accepts([Values("eng", "ger")] string language) =>
        AssertLikeAgreesAsync(
            RandomSpellings.GenerateRecords(420, seed: 7),
            DrawQueriesByForms(80, language),
            language
        );

    private static IEnumerable<Query> DrawQueriesByForms(int count, string language) =>
        RandomSpellings.Queries.Draw(count, seed: 13).Select(text => ReadByForms(text, language));

    private static Query ReadByForms(string text, string language)
    {
        var query = QueryReader.Read(text, ElementSet.Standard, MatchMode.Forms).Query;
        return new FormsRewriter(language, Lexicon.Empty).Rewrite(query);
    }

    private async Task AssertLikeAgreesAsync(List<Record> records, IEnumerable<Query> queries, string language)
    {
        var database = Databases.Create("sqlite", Site);
        using var installation = Site.WriteTarget("db", SqlTables.Fill(database, records), "sql").Open();
        var child = new ChildTable("subjects", "subjects", "programme", "place");
        var mapping = installation.Archives[0].Definition.Mapping;
        var settings = new SqlSettings("programmes", "id", [child], null, mapping, Limits);
        using var target = new SqlTarget(new GlobDialect(database.ConnectionString), settings, language, 20);
        var matcher = new Matcher(language);

        foreach (var query in queries)
        {
            var request = new TargetRequest(query, SortOrder.Relevance, 1000, new Deadline(TimeSpan.FromMinutes(2)));
            var hits = await target.SearchAsync(request, CancellationToken.None);

            var found = hits.FetchedRecords.Select(record => record.Identifier);
            var expected = records.Where(record => matcher.Matches(query, record)).Select(record => record.Identifier);
            Assert.That(found.Order(), Is.EqualTo(expected.Order()), query.ToString());
        }
    }

    private static TableShape CreateShape(ChildTable child, FullTextIndex fullTextIndex, string dateType)
    {
        FieldRule[] mapping =
        [
            CreateRule("identifier", "id"),
            CreateRule("title", "title"),
            CreateRule("description", "notes") with
            {
                DecodesEntities = true,
            },
            CreateRule("subject", "subjects.term"),
            CreateRule("date.issued", "aired"),
        ];
        var settings = new SqlSettings("dbo.programmes", "id", [child], fullTextIndex, mapping, Limits);
        var shape = new TableShape(settings, new SqlServerDialect(""));
        shape.ResolveColumns(
            null,
            [new("id", "int"), new("title", "nvarchar"), new("notes", "ntext"), new("aired", dateType)]
        );
        shape.ResolveColumns(child, [new("programme", "int"), new("place", "int"), new("term", "varchar")]);
        return shape;
    }

    private static FieldRule CreateRule(string element, string column) =>
        new() { To = Element.FromName(element), From = [column] };

    private static string[] ListStatements(SqlStatements sql, TableShape shape, ChildTable child) =>
        [
            sql.CountSure,
            sql.CountCandidates,
            sql.SelectAllSure,
            sql.SelectCandidates(201),
            sql.SelectUndecided(9),
            sql.SelectChildren(child, [1, 2], sql.Parameters),
            shape.SelectColumnsOnly(child),
            shape.CountFirstRows(sql.Parameters),
            RunningTimeValues.SelectValues(shape, shape.FindColumn("title"), sql.Parameters),
            shape.SelectDistinctValues(shape.FindColumn("title"), sql.Parameters),
            .. SortOrder.All.Select(sort => sql.SelectPage(sort, 20, 20)).OfType<string>(),
        ];

    private static void AssertIsOneSelect(string statement)
    {
        var parser = new TSql110Parser(initialQuotedIdentifiers: true);
        var script = (TSqlScript)parser.Parse(new StringReader(statement), out var errors);

        Assert.That(errors.Select(error => error.Message), Is.Empty, statement);
        Assert.That(script.Batches.Single().Statements.Single(), Is.InstanceOf<SelectStatement>());
    }

    /// <summary>
    /// Runs SQL Server's LIKE patterns on SQLite. Its GLOB has the same sets of characters as LIKE, and compares code
    /// points as a binary collation does.
    /// </summary>
    private sealed class GlobDialect(string connectionString) : SqliteDialect(connectionString, path => path)
    {
        public override ITextMatching Matching { get; } = new LikeMatching(WriteGlob);

        private static string WriteGlob(string text, string pattern, bool isPadded)
        {
            var operand = isPadded ? $"(' ' || {text} || ' ')" : text;
            return $"{operand} GLOB replace({pattern}, '%', '*')";
        }
    }
}

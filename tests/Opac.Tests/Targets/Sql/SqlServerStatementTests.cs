using Microsoft.SqlServer.TransactSql.ScriptDom;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Remote;
using Opac.Aggregation.Searching.Targets;
using Opac.Targets.Sql;
using Opac.Targets.Sql.Conditions;
using Opac.Targets.Sql.Dialects;
using SortOrder = Opac.Aggregation.Searching.Targets.SortOrder;

namespace Opac.Tests.Targets.Sql;

/// <summary>What can be shown of SQL Server without one.</summary>
internal sealed class SqlServerStatementTests : WorkspaceTest
{
    private static readonly RemoteLimits Limits = new(10_000, 1, TimeSpan.Zero);

    [TestCase("nvarchar", false)]
    [TestCase("datetime", true)]
    [TestCase("datetimeoffset", false)]
    public void Every_statement_parses_and_keeps_within_the_servers_limits(string dateType, bool withIndex)
    {
        var child = new ChildTable("subjects", "dbo.sub]jects", "programme", "place");
        FieldRule[] mapping = [Rule("identifier", "id"), Rule("title", "title"),
            Rule("description", "notes") with { DecodesEntities = true }, Rule("subject", "subjects.term"), Rule("date.issued", "aired")];
        var settings = new SqlSettings("dbo.programmes", "id", [child], withIndex ? new FullTextIndex(["title"], null, "") : null, mapping, Limits);
        var shape = new TableShape(settings, new SqlServerDialect(""));
        shape.Learn(null, [("id", "int"), ("title", "nvarchar"), ("notes", "ntext"), ("aired", dateType)]);
        shape.Learn(child, [("programme", "int"), ("place", "int"), ("term", "varchar")]);
        string[] extremes = [string.Join(" OR ", Enumerable.Range(0, 500).Select(number => $"w{number}")), $"\"{string.Join(' ', Enumerable.Repeat("Müßiggängerstraßenfeste", 6))}\""];

        var parsed = 0;
        foreach (var query in RandomCatalogue.Queries.Seeded(100, 5).Concat(extremes))
        {
            var sql = new SqlStatements(shape, QueryParser.Parse(query, ElementSet.Standard), "eng");
            string[] statements =
            [
                sql.Count, sql.CountCandidates, sql.AllSure, sql.Candidates(201), sql.Doubtful(9), sql.Children(child, [1, 2], sql.Values),
                shape.ColumnsOf(child), shape.DistinctValues(shape.Find("title"), sql.Values), .. SortOrder.All.Select(sort => sql.Page(sort, 20, 20)).OfType<string>(),
            ];
            foreach (var statement in statements)
            {
                var script = (TSqlScript)new TSql110Parser(initialQuotedIdentifiers: true).Parse(new StringReader(statement), out var errors);
                Assert.That(errors.Select(error => error.Message), Is.Empty, statement);
                Assert.That(script.Batches.Single().Statements.Single(), Is.InstanceOf<SelectStatement>());
                parsed++;
            }

            Assert.That(sql.Values.Count, Is.LessThan(2098));
            Assert.That(sql.Values.All.Select(value => value.Key).OfType<string>(), Has.All.Length.LessThanOrEqualTo(4000));
        }

        Assert.That(parsed, Is.GreaterThan(900));
    }

    // SQLite's GLOB has LIKE's sets, and compares code points as a binary collation does.
    [Test]
    public async Task Its_like_patterns_find_what_the_matcher_accepts()
    {
        var (records, database) = (RandomCatalogue.Records(420, 7), Databases.Create("sqlite", Site));
        using var installation = Site.Target("db", SqlTables.Fill(database, records), "sql").Open();
        var settings = new SqlSettings("programmes", "id", [new ChildTable("subjects", "subjects", "programme", "place")], null, installation.Archives[0].Definition.Mapping, Limits);
        using var target = new SqlTarget(new GlobDialect(database.ConnectionString), settings, "eng", 20);
        var matcher = new Matcher("eng");

        foreach (var query in RandomCatalogue.Queries.Seeded(200, 12).Select(installation.Search.ParseQuery))
        {
            var hits = await target.SearchAsync(new TargetRequest(query, SortOrder.Relevance, 1000, new Deadline(TimeSpan.FromMinutes(2))), CancellationToken.None);

            Assert.That(hits.FetchedRecords.Select(record => record.Identifier).Order(),
                Is.EqualTo(records.Where(record => matcher.Matches(query, record)).Select(record => record.Identifier).Order()), query.ToString());
        }
    }

    private static FieldRule Rule(string to, string from) => new() { To = Element.FromName(to), From = [from] };

    private sealed class GlobDialect(string connectionString) : SqliteDialect(connectionString, path => path)
    {
        public override ITextMatching Matching { get; } = new LikeMatching((text, pattern, padded) => $"{(padded ? $"(' ' || {text} || ' ')" : text)} GLOB replace({pattern}, '%', '*')");
    }
}

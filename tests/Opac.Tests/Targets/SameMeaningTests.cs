using Opac.Access.Runtime;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Targets;
using Opac.Targets.Catalogue;
using Opac.Targets.Catalogue.Store;
using Opac.Tests.Targets.Sql;

namespace Opac.Tests.Targets;

/// <summary>The suite that every kind of target passes: the same records, served its way, answer as the Matcher does.</summary>
[TestFixture("catalogue")]
[TestFixture("sqlite")]
[TestFixture("postgresql")]
[TestFixture("mysql")]
[TestFixture("sqlserver")]
[TestFixture("web")]
[TestFixture("sru")]
[TestFixture("z3950")]
[TestFixture("peer")]
internal sealed class SameMeaningTests(string kind)
{
    // Enough that many queries pass the size up to which a database's rows are simply fetched.
    private static readonly List<Record> Records = RandomCatalogue.Records(420, 7);

    private readonly Stack<IDisposable> running = new();
    private Installation installation;

    [OneTimeSetUp]
    public void Serve()
    {
        var site = Started(new Workspace());
        site.Write("config/Metasearch.xml", "<metasearch><resultlist><cachenumber>150</cachenumber></resultlist></metasearch>");
        var (type, content) = kind switch
        {
            "catalogue" => (kind, ""),
            "web" => (kind, Started(FakeSite.Searching(Records, 150)).Request + FakeSite.Results + "<syntax all=''/>" + FakeSite.Mapping(RandomCatalogue.Elements)),
            "sru" => (kind, Started(new ZebraServer(Records)).Sru + "<index element='identifier' name='dc.identifier'/>"),
            "z3950" => (kind, Started(new ZebraServer(Records)).Z3950 + "<index element='identifier' attributes='1=12'/>"),
            "peer" => (kind, $"<server url='{Started(new TestServer(Filled(Started(new Workspace()).Target("far")))).Address}/soap' target='far'/>"),
            _ => ("sql", SqlTables.Fill(Databases.Create(kind, site), Records)),
        };
        site.Target("it", content, type, "timeout='120'");
        installation = (kind == "catalogue" ? Filled(site) : site).Open();
    }

    [OneTimeTearDown]
    public void Stop()
    {
        installation?.Dispose();
        running.ToList().ForEach(server => server.Dispose());
    }

    [Test]
    public async Task Random_queries_find_the_same_records()
    {
        var (matcher, partial, asked) = (new Matcher("eng"), new List<string>(), 0);
        foreach (var query in RandomCatalogue.Queries.Seeded(300, 11).Select(installation.Search.ParseQuery).Where(query => kind is not ("sru" or "z3950") || !SpellsOutAnUmlaut(query)))
        {
            var result = await Search(query, SortOrder.Relevance, 0, 1000);
            var expected = Records.Where(record => matcher.Matches(query, record)).Select(record => record.Identifier).Order().ToList();
            asked++;
            if (result.Outcomes[0].Status == TargetStatus.Partial)
            {
                partial.Add($"{query}: {result.Outcomes[0].Message}");
                continue;
            }

            Assert.That(result.Outcomes[0].Total, Is.EqualTo(expected.Count), $"{query} {result.Outcomes[0].Message}");
            Assert.That(result.Records.Select(found => found.Record.Identifier).Order(), Is.EqualTo(expected), query.ToString());
        }

        Assert.That(asked, Is.GreaterThan(200));
        Assert.That(partial, Has.Count.LessThanOrEqualTo(3));
    }

    [Test]
    public async Task Pages_follow_the_order_and_lose_nothing([Values("relevance", "date", "-date", "title")] string sortName,
        [Values("moon OR koln OR ete", "$landing OR war OR pot")] string text)
    {
        var (query, sort) = (installation.Search.ParseQuery(text), SortOrder.Parse(sortName));
        var all = (await Search(query, sort, 0, 1000)).Records.Select(found => found.Record).ToList();
        var paged = new List<string>();
        for (var offset = 0; offset < all.Count + 70; offset += 70)
        {
            paged.AddRange((await Search(query, sort, offset, 70)).Records.Select(found => found.Record.Identifier));
        }

        Assert.That(paged, Is.Unique.And.Count.GreaterThan(200).And.EqualTo(all.Select(record => record.Identifier)));
        Assert.That(all.Select(record => Hit.FromRecord(record, 0, "eng")), Is.Ordered.Using<Hit>(sort));
    }

    [Test]
    public async Task A_whole_result_is_listed([Values("relevance", "title")] string sort)
    {
        var query = installation.Search.ParseQuery("moon OR koln OR ete");
        var whole = installation.Search.ListAll(new SearchRequest(query, Caller.Anonymous) { Sort = SortOrder.Parse(sort) });
        var listed = await whole.ReadAsync(CancellationToken.None).Select(found => found.Record.Identifier).ToListAsync();

        Assert.That(listed, Is.EqualTo((await Search(query, SortOrder.Parse(sort), 0, 1000)).Records.Select(found => found.Record.Identifier)));
        Assert.That((whole.Outcomes[0].Status, whole.Outcomes[0].Total), Is.EqualTo((TargetStatus.Ok, (long?)listed.Count)));
    }

    [Test]
    public async Task A_record_that_was_found_can_be_fetched_whole()
    {
        var wanted = Records.MaxBy(record => record.Fields.Count);
        await Search(installation.Search.ParseQuery(wanted.Identifier), SortOrder.Relevance, 0, 10);

        Assert.That((await installation.Search.FindRecordAsync("it", wanted.Identifier, Caller.Anonymous, CancellationToken.None)).Record.Fields, Is.EqualTo(wanted.Fields));
    }

    // Zebra can fold "ö" to "o" or to "oe", but not to both. The manual says what follows.
    private static bool SpellsOutAnUmlaut(Query query) =>
        QueryAlgebra.Leaves(query).SelectMany(leaf => leaf.WantedLeaves()).OfType<Query.Textual>().SelectMany(leaf => leaf.Words)
            .Any(word => word.Text.Contains("oe", StringComparison.Ordinal));

    private static Workspace Filled(Workspace site)
    {
        using var filling = site.Open();
        using var update = ((LocalCatalogue)filling.Archives[0].Target).BeginUpdate(() => { }, CancellationToken.None);
        Records.ForEach(record => update.Writer.Put(record.Identifier, RecordBody.Encode(record), 1));
        update.Commit(null, CancellationToken.None);
        return site;
    }

    private Task<SearchResult> Search(Query query, SortOrder sort, int offset, int limit) =>
        installation.Search.SearchAsync(new SearchRequest(query, Caller.Anonymous) { Sort = sort, Offset = offset, Limit = limit }, CancellationToken.None);

    private T Started<T>(T server)
        where T : IDisposable
    {
        running.Push(server);
        return server;
    }
}

using Opac.Access.Runtime;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;
using Opac.Targets.Catalogue;
using Opac.Targets.Catalogue.Store;
using Opac.Tests.Targets.Sql;

namespace Opac.Tests.Targets;

/// <summary>
/// The suite that every type of target passes: given the same records, it answers as the <see cref="Matcher"/> does.
/// </summary>
/// <param name="backEnd">The type of the target or, for an SQL target, its provider.</param>
[TestFixture("catalogue")]
[TestFixture("sqlite")]
[TestFixture("postgresql", Category = ExternalAttribute.Category)]
[TestFixture("mysql", Category = ExternalAttribute.Category)]
[TestFixture("sqlserver", Category = ExternalAttribute.Category)]
[TestFixture("web")]
[TestFixture("sru", Category = ExternalAttribute.Category)]
[TestFixture("z3950", Category = ExternalAttribute.Category)]
[TestFixture("peer")]
internal sealed class SameMeaningTests(string backEnd)
{
    private const string ArchiveId = "it";
    private const string GermanArchiveId = "es";
    private const string InGerman = "<language>ger</language>";
    private const int FetchSize = 150;

    // There are so many that many queries pass the size up to which a database's rows are simply fetched.
    private static readonly List<Record> Records =
    [
        .. RandomCatalogue.GenerateRecords(420, seed: 7),
        .. RandomSpellings.GenerateRecords(260, seed: 9),
    ];

    private readonly Stack<IDisposable> disposables = new();
    private Installation installation;

    private bool HasOwnWordRules => backEnd is "web" or "sru" or "z3950";

    [OneTimeSetUp]
    public void ServeRecords()
    {
        var site = DisposeLater(new Workspace());
        var resultList = $"<resultlist><cachenumber>{FetchSize}</cachenumber></resultlist>";
        site.Write("config/Metasearch.xml", $"<metasearch>{resultList}</metasearch>");

        var (type, content) = backEnd switch
        {
            "catalogue" => ("catalogue", ""),
            "web" => ("web", StartWebSite()),
            "sru" => ("sru", StartZebra().SruElement + "<index element='identifier' name='dc.identifier'/>"),
            "z3950" => ("z3950", StartZebra().Z3950Element + "<index element='identifier' attributes='1=12'/>"),
            "peer" => ("peer", StartPeer()),
            _ => ("sql", SqlTables.Fill(Databases.Create(backEnd, site), Records)),
        };
        var germanContent = type == "peer" ? content.Replace($"'{ArchiveId}'", $"'{GermanArchiveId}'") : content;
        site.WriteTarget(ArchiveId, content, type, "timeout='120'");
        site.WriteTarget(GermanArchiveId, InGerman + germanContent, type, "timeout='120'");
        if (type != "catalogue")
        {
            // The parts of compounds are learnt from the catalogues of an installation.
            site.WriteTarget("words", InGerman);
        }

        FillCatalogues(site);
        installation = site.Open();
    }

    [OneTimeTearDown]
    public void StopServers()
    {
        installation?.Dispose();
        foreach (var disposable in disposables)
        {
            disposable.Dispose();
        }
    }

    [Test]
    public async Task Random_queries_find_the_same_records()
    {
        var texts = RandomCatalogue.Queries.Draw(360, seed: 11);
        var queries = texts.Select(installation.Search.ParseQuery).Where(IsSupported).ToList();
        var matcher = new Matcher("eng");
        var partialOutcomes = new List<string>();

        foreach (var query in queries)
        {
            var result = await SearchAsync(query, SortOrder.Relevance);

            var outcome = result.Outcomes[0];
            var matches = Records.FindAll(record => matcher.Matches(query, record));
            var expected = matches.Select(record => record.Identifier).Order();
            if (outcome.Status == TargetStatus.Partial && MayMissUnspacedText(query))
            {
                Assert.That(GetIdentifiers(result), Is.SubsetOf(expected), query.ToString());
                continue;
            }

            if (outcome.Status == TargetStatus.Partial)
            {
                partialOutcomes.Add($"{query}: {outcome.Message}");
                continue;
            }

            Assert.That(outcome.Total, Is.EqualTo(matches.Count), $"{query} {outcome.Message}");
            Assert.That(GetIdentifiers(result).Order(), Is.EqualTo(expected), query.ToString());
        }

        Assert.That(queries, Has.Count.GreaterThan(200));
        Assert.That(partialOutcomes, Has.Count.LessThanOrEqualTo(3));
    }

    [TestCase(ArchiveId, MatchMode.Forms, 21u)]
    [TestCase(GermanArchiveId, MatchMode.Forms, 22u)]
    [TestCase(ArchiveId, MatchMode.Exact, 23u)]
    public async Task Forms_patterns_and_running_times_find_the_same_records(
        string archiveId,
        MatchMode match,
        uint seed
    )
    {
        var language = installation.Search.GetArchive(archiveId, Caller.Anonymous).Definition.Language;
        var definition = await DefinedSearch.CreateAsync(installation, Records, language);
        var texts = RandomSpellings.Queries.Draw(70, seed).Concat(RandomCatalogue.Queries.Draw(10, seed));
        var readings = texts.Select(text => installation.Search.ReadQuery(text, match));
        var queriesWithHits = 0;

        foreach (var reading in readings.Where(reading => IsSupported(reading.Query)))
        {
            var request = SearchRequest.For(reading, match, Caller.Anonymous) with
            {
                Targets = [archiveId],
                Limit = 1000,
            };
            var result = await installation.Search.SearchAsync(request, CancellationToken.None);

            var outcome = result.Outcomes[0];
            var found = GetIdentifiers(result).Order().ToList();
            var expected = definition.FindAll(reading.Query, match);
            var message = $"{reading.Query} {outcome.Message}";
            queriesWithHits += found.Count > 0 ? 1 : 0;
            if (outcome.Status == TargetStatus.Partial && HasOwnWordRules)
            {
                var required = MayMissUnspacedText(reading.Query) ? [] : definition.FindAsTyped(reading.Query);
                Assert.That(found, Is.SubsetOf(expected), message);
                Assert.That(found, Is.SupersetOf(required), message);
                continue;
            }

            Assert.That(outcome.Status, Is.EqualTo(TargetStatus.Ok), message);
            Assert.That(found, Is.EqualTo(expected), message);
            Assert.That(outcome.Total, Is.EqualTo(expected.Count), message);
        }

        Assert.That(queriesWithHits, Is.GreaterThan(35));
    }

    [Test]
    public async Task Pages_follow_the_order_and_lose_nothing(
        [Values("relevance", "date", "-date", "title")] string sortName,
        [Values("moon OR koln OR ete", "$landing OR war OR pot")] string text
    )
    {
        const int PageSize = 70;
        var query = installation.Search.ParseQuery(text);
        var sort = SortOrder.Parse(sortName);
        var unpaged = await SearchAsync(query, sort);

        // The last page that is asked for lies past the end.
        var paged = new List<string>();
        for (var offset = 0; offset < unpaged.Records.Count + PageSize; offset += PageSize)
        {
            var page = await SearchAsync(query, sort, offset, PageSize);
            paged.AddRange(GetIdentifiers(page));
        }

        var hits = unpaged.Records.Select(found => Hit.FromRecord(found.Record, 0, "eng"));
        Assert.That(paged, Is.Unique);
        Assert.That(paged, Has.Count.GreaterThan(200));
        Assert.That(paged, Is.EqualTo(GetIdentifiers(unpaged)));
        Assert.That(hits, Is.Ordered.Using<Hit>(sort));
    }

    [Test]
    public async Task A_whole_result_is_listed([Values("relevance", "title")] string sortName)
    {
        var query = installation.Search.ParseQuery("moon OR koln OR ete");
        var sort = SortOrder.Parse(sortName);
        var request = new SearchRequest(query, Caller.Anonymous) { Targets = [ArchiveId], Sort = sort };

        var fullResult = installation.Search.ListAll(request);
        var listed = await fullResult.ReadAsync(CancellationToken.None).ToListAsync();

        var expected = GetIdentifiers(await SearchAsync(query, sort));
        Assert.That(listed.Select(found => found.Record.Identifier), Is.EqualTo(expected));
        Assert.That(fullResult.Outcomes[0].Status, Is.EqualTo(TargetStatus.Ok));
        Assert.That(fullResult.Outcomes[0].Total, Is.EqualTo(listed.Count));
    }

    [Test]
    public async Task A_record_that_was_found_can_be_fetched_whole()
    {
        var largest = Records.MaxBy(record => record.Fields.Count);
        await SearchAsync(installation.Search.ParseQuery(largest.Identifier), SortOrder.Relevance, limit: 10);

        var found = await installation.Search.FindRecordAsync(
            ArchiveId,
            largest.Identifier,
            Caller.Anonymous,
            CancellationToken.None
        );

        Assert.That(found.Record.Fields, Is.EqualTo(largest.Fields));
    }

    /// <summary>Starts a web site with the records, and returns the content of its target file.</summary>
    private string StartWebSite()
    {
        var web = DisposeLater(FakeSite.Searching(Records, FetchSize));
        return web.RequestElement
            + FakeSite.ResultsElement
            + "<syntax all=''/>"
            + FakeSite.Mapping([.. RandomCatalogue.Elements, "format.extent"]);
    }

    private ZebraServer StartZebra() => DisposeLater(new ZebraServer(Records));

    /// <summary>Starts another Opac with the records, and returns the content of its target file.</summary>
    private string StartPeer()
    {
        var peerSite = DisposeLater(new Workspace());
        peerSite.WriteTarget(ArchiveId).WriteTarget(GermanArchiveId, InGerman);
        FillCatalogues(peerSite);
        var peer = DisposeLater(new TestServer(peerSite));
        return $"<server url='{peer.Address}/soap' target='{ArchiveId}'/>";
    }

    private static void FillCatalogues(Workspace site)
    {
        using var importingInstallation = site.Open();
        foreach (
            var catalogue in importingInstallation.Archives.Select(archive => archive.Target).OfType<LocalCatalogue>()
        )
        {
            Fill(catalogue);
        }
    }

    private static void Fill(LocalCatalogue catalogue)
    {
        using var update = catalogue.BeginUpdate(() => { }, CancellationToken.None);
        var source = SourceWriter.Open(update.Writer.Versions);
        foreach (var record in Records)
        {
            source.Put(record.Identifier, RecordBody.Encode(record), 1);
        }

        update.Commit(new ChangeOrigin(ChangeKind.Import, "test", "records"), null, CancellationToken.None);
    }

    private T DisposeLater<T>(T disposable)
        where T : IDisposable
    {
        disposables.Push(disposable);
        return disposable;
    }

    /// <summary>An archive with word rules of its own is not trusted to find every part of an unspaced text.</summary>
    private bool MayMissUnspacedText(Query query) => HasOwnWordRules && Scripts.HasUnspaced(query.ToString());

    /// <summary>
    /// Zebra can fold "ö" to "o" or to "oe", but not to both, and it keeps the Arabic tatweel. The manual says what
    /// follows.
    /// </summary>
    private bool IsSupported(Query query)
    {
        var isZebra = backEnd is "sru" or "z3950";
        var needsOpacsRules = SpellsOutAnUmlaut(query) || query.ToString().Any(Scripts.IsArabic);
        return !isZebra || !needsOpacsRules;
    }

    private static bool SpellsOutAnUmlaut(Query query)
    {
        var leaves = QueryAlgebra.Leaves(query).SelectMany(leaf => leaf.WantedLeaves());
        var words = leaves.OfType<Query.Textual>().SelectMany(leaf => leaf.Words);
        return words.Any(word => word.Text.Contains("oe", StringComparison.Ordinal));
    }

    private Task<SearchResult> SearchAsync(Query query, SortOrder sort, int offset = 0, int limit = 1000)
    {
        var request = new SearchRequest(query, Caller.Anonymous)
        {
            Targets = [ArchiveId],
            Sort = sort,
            Offset = offset,
            Limit = limit,
        };
        return installation.Search.SearchAsync(request, CancellationToken.None);
    }

    private static IEnumerable<string> GetIdentifiers(SearchResult result) =>
        result.Records.Select(found => found.Record.Identifier);
}

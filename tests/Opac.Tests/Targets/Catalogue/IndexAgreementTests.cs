using Opac.Access.Runtime;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Browsing;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Faceting;
using Opac.Aggregation.Searching.Targets;
using Opac.Targets.Catalogue;
using Opac.Targets.Catalogue.Store;

namespace Opac.Tests.Targets.Catalogue;

/// <summary>A catalogue's index finds and counts exactly the records that the <see cref="Matcher"/> accepts.</summary>
internal sealed class IndexAgreementTests : WorkspaceTest
{
    [TestCase("eng", 1u)]
    [TestCase("ger", 2u)]
    [TestCase("fre", 3u)]
    public async Task The_index_finds_exactly_what_the_matcher_accepts(string language, uint seed)
    {
        using var installation = Site.WriteTarget("c", $"<language>{language}</language>").Open();

        // The second import changes some records and deletes others, so the index has several segments with gaps.
        var earlierRecords = RandomCatalogue.GenerateRecords(200, seed);
        List<Record> records = [.. RandomCatalogue.GenerateRecords(60, seed + 100), .. earlierRecords[60..170]];
        ReplaceRecords(installation.Archives[0], earlierRecords);
        ReplaceRecords(installation.Archives[0], records);
        var matcher = new Matcher(language);
        var selectiveQueryCount = 0;

        foreach (var text in RandomCatalogue.Queries.Draw(700, seed))
        {
            var query = installation.Search.ParseQuery(text);
            var request = new SearchRequest(query, Caller.Anonymous) { Limit = 1000 };
            var result = await installation.Search.SearchAsync(request, CancellationToken.None);

            var matches = records.FindAll(record => matcher.Matches(query, record));
            var expected = matches.Select(record => record.Identifier).Order();
            Assert.That(result.Records.Select(found => found.Record.Identifier).Order(), Is.EqualTo(expected), text);
            Assert.That(result.Total, Is.EqualTo(matches.Count), text);
            if (matches.Count > 0 && matches.Count < records.Count)
            {
                selectiveQueryCount++;
            }
        }

        Assert.That(selectiveQueryCount, Is.GreaterThan(400), "Too few queries tell records apart.");
    }

    [TestCase("eng", MatchMode.Forms, 1u)]
    [TestCase("ger", MatchMode.Forms, 2u)]
    [TestCase("fre", MatchMode.Forms, 3u)]
    [TestCase("ger", MatchMode.Exact, 4u)]
    public async Task The_index_finds_the_spellings_that_the_matcher_accepts(
        string language,
        MatchMode match,
        uint seed
    )
    {
        using var installation = Site.WriteTarget("c", $"<language>{language}</language>").Open();

        // The second import changes some records and deletes others, so the index has several segments with gaps.
        var earlierRecords = RandomSpellings.GenerateRecords(150, seed);
        List<Record> records =
        [
            .. RandomSpellings.GenerateRecords(40, seed + 100),
            .. earlierRecords[40..130],
            .. RandomCatalogue.GenerateRecords(40, seed),
        ];
        ReplaceRecords(installation.Archives[0], earlierRecords);
        ReplaceRecords(installation.Archives[0], records);
        var definition = await DefinedSearch.CreateAsync(installation, records, language);
        var selectiveQueryCount = 0;

        foreach (var text in RandomSpellings.Queries.Draw(250, seed).Concat(RandomCatalogue.Queries.Draw(50, seed)))
        {
            var reading = installation.Search.ReadQuery(text, match);
            var request = SearchRequest.For(reading, match, Caller.Anonymous) with { Limit = 1000 };
            var result = await installation.Search.SearchAsync(request, CancellationToken.None);

            var expected = definition.FindAll(reading.Query, match);
            Assert.That(result.Records.Select(found => found.Record.Identifier).Order(), Is.EqualTo(expected), text);
            Assert.That(result.Total, Is.EqualTo(expected.Count), text);
            if (expected.Count > 0 && expected.Count < records.Count)
            {
                selectiveQueryCount++;
            }
        }

        Assert.That(selectiveQueryCount, Is.GreaterThan(150), "Too few queries tell records apart.");
    }

    [Test]
    public void A_prefix_of_very_many_words_finds_them_all()
    {
        var titles = Enumerable.Range(0, 1500).Select(number => $"w{number} end");
        Site.AddCatalogue("c", "title\n" + string.Join('\n', titles));

        Assert.That(Site.Search("w*").Column("total", "targets"), Is.EqualTo(new[] { "1500" }));
        Assert.That(Site.Search("near((w1*, end), 0, true)").Column("total", "targets"), Is.EqualTo(new[] { "611" }));
    }

    [Test]
    public async Task Every_facet_and_list_counts_what_its_link_finds()
    {
        using var installation = Site.WriteTarget("a").WriteTarget("b", "<language>fre</language>").Open();
        var earlierEnglish = RandomCatalogue.GenerateRecords(300, seed: 4);
        List<Record> english = [.. RandomCatalogue.GenerateRecords(60, seed: 5), .. earlierEnglish[60..200]];
        var french = RandomCatalogue.GenerateRecords(200, seed: 6);
        ReplaceRecords(installation.Archives[0], earlierEnglish);
        ReplaceRecords(installation.Archives[0], english);
        ReplaceRecords(installation.Archives[1], french);

        await AssertFacetsAgreeAsync(installation, english, french);
        await AssertSubjectListAgreesAsync(installation, [.. english, .. french]);
    }

    [TestCase("title:=\"the bridge\"", "1 2")]
    [TestCase("title:=„Bridge“", "3")]
    [TestCase("title:=\"a z\"", "4")]
    [TestCase("=\"bridge\"", "1 2 3")]
    public void A_whole_value_has_those_words_and_no_others(string query, string expected)
    {
        Site.AddCatalogue("c", "identifier,title\n1,The Bridge\n2,THE-BRIDGE!\n3,Bridge\n4,A-Z");

        Assert.That(Site.FindIdentifiers(query).Order(), Is.EqualTo(expected.Split(' ')));
    }

    [Test]
    public void The_longest_word_and_the_longest_query_work()
    {
        var wordOfMaxLength = new string('é', 40_000);
        var queryOfMaxLength = string.Join(' ', Enumerable.Repeat("a", 2048));
        Site.AddCatalogue("c", $"identifier,title\nlong,{wordOfMaxLength}\nshort,a");

        Assert.That(Site.FindIdentifiers("eee*"), Is.EqualTo(new[] { "long" }));
        Assert.That(Site.FindIdentifiers(queryOfMaxLength), Is.EqualTo(new[] { "short" }));
    }

    private static void ReplaceRecords(Archive archive, List<Record> records)
    {
        var catalogue = (LocalCatalogue)archive.Target;
        using var update = catalogue.BeginUpdate(() => { }, CancellationToken.None);
        var source = SourceWriter.Open(update.Writer.Versions);
        foreach (var record in records)
        {
            source.Put(record.Identifier, RecordBody.Encode(record), 1);
        }

        var origin = new ChangeOrigin(ChangeKind.Import, "test", "records");
        update.DeleteOrHold(source, new Deletions { OfAllOthers = true }, origin, CancellationToken.None);
        update.Commit(origin, null, CancellationToken.None);
    }

    private static async Task AssertFacetsAgreeAsync(
        Installation installation,
        List<Record> english,
        List<Record> french
    )
    {
        var linkCount = 0;
        foreach (var text in RandomCatalogue.Queries.Draw(40, seed: 8).Append("*"))
        {
            var query = installation.Search.ParseQuery(text);
            var request = new SearchRequest(query, Caller.Anonymous) { FacetSize = 4 };
            var result = await installation.Search.SearchAsync(request, CancellationToken.None);

            foreach (var link in ListLinks(result.Facets))
            {
                var narrowed = Query.AllOf([query, link.Condition]);
                var expected = CountMatches(narrowed, english, "eng") + CountMatches(narrowed, french, "fre");
                Assert.That(link.Count, Is.EqualTo(expected), $"{query} with {link.Condition}");
                linkCount++;
            }
        }

        Assert.That(linkCount, Is.GreaterThan(300));
    }

    private static IEnumerable<FacetLink> ListLinks(Facets facets)
    {
        foreach (var (kind, headings) in facets.Headings)
        {
            foreach (var heading in headings)
            {
                yield return new FacetLink(QueryLeaves.Heading(kind, heading.Text), heading.Count);
            }
        }

        foreach (var bar in facets.Years.DivideIntoBars(10))
        {
            yield return new FacetLink(bar.Period.ToQuery(), bar.Count);
        }
    }

    private static int CountMatches(Query query, List<Record> records, string language)
    {
        var matcher = new Matcher(language);
        return records.Count(record => matcher.Matches(query, record));
    }

    private static async Task AssertSubjectListAgreesAsync(Installation installation, List<Record> records)
    {
        var headings = await BrowseSubjectsAsync(installation.Search.BrowseServiceFor([], Caller.Anonymous));

        var listedCounts = headings.Select(heading => KeyValuePair.Create(heading.Key, (int)heading.Count));
        var subjectKeys = records.SelectMany(record => record.Values("subject").Select(Heading.KeyOf).Distinct());
        Assert.That(listedCounts, Is.EquivalentTo(subjectKeys.CountBy(key => key)));
    }

    /// <summary>
    /// Reads the list of subjects page by page. At each page it asserts that going back gives the page before, or the
    /// first page again if there is none.
    /// </summary>
    private static async Task<List<Heading>> BrowseSubjectsAsync(BrowseService browseService)
    {
        const int PageSize = 7;
        var headings = new List<Heading>();
        byte[] key = [];
        while (key is not null)
        {
            var forwards = new ListWindow(HeadingKind.Subject, key, PageSize);
            var backwards = new ListWindow(HeadingKind.Subject, key, PageSize, IsBackwards: true);
            var page = await browseService.ReadPageAsync(forwards, CancellationToken.None);
            var previousPage = await browseService.ReadPageAsync(backwards, CancellationToken.None);

            var expectedPrevious = headings.Count == 0 ? page.Headings : headings.TakeLast(PageSize);
            var expectedKeys = expectedPrevious.Select(heading => heading.Key);
            Assert.That(previousPage.Headings.Select(heading => heading.Key), Is.EqualTo(expectedKeys));

            headings.AddRange(page.Headings);
            key = page.NextKey;
        }

        return headings;
    }

    /// <summary>A value of a facet: the condition that its link adds to the query, and the hits it promises.</summary>
    private sealed record FacetLink(Query Condition, long Count);
}

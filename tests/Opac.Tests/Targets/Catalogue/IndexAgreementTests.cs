using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Targets;
using Opac.Targets.Catalogue;
using Opac.Targets.Catalogue.Store;

namespace Opac.Tests.Targets.Catalogue;

internal sealed class IndexAgreementTests : WorkspaceTest
{
    [TestCase("eng", 1u)]
    [TestCase("ger", 2u)]
    [TestCase("fre", 3u)]
    public async Task The_index_finds_exactly_what_the_matcher_accepts(string language, uint seed)
    {
        using var installation = Site.Target("c", $"<language>{language}</language>").Open();
        var catalogue = (LocalCatalogue)installation.Archives[0].Target;

        // The second import changes some records and deletes others, so the index has several segments with gaps.
        var first = RandomCatalogue.Records(200, seed);
        List<Record> records = [.. RandomCatalogue.Records(60, seed + 100), .. first[60..170]];
        Replace(catalogue, first);
        Replace(catalogue, records);

        var (matcher, selective) = (new Matcher(language), 0);
        foreach (var text in RandomCatalogue.Queries.Seeded(700, seed))
        {
            var query = installation.Search.ParseQuery(text);
            var expected = records.Where(record => matcher.Matches(query, record)).Select(record => record.Identifier).Order().ToList();
            var result = await installation.Search.SearchAsync(new SearchRequest(query, Caller.Anonymous) { Limit = 1000 }, CancellationToken.None);

            Assert.That(result.Records.Select(found => found.Record.Identifier).Order(), Is.EqualTo(expected), text);
            Assert.That(result.Total, Is.EqualTo(expected.Count), text);
            selective += expected.Count > 0 && expected.Count < records.Count ? 1 : 0;
        }

        Assert.That(selective, Is.GreaterThan(400), "Too few queries tell records apart.");
    }

    [Test]
    public void A_prefix_of_very_many_words_finds_them_all()
    {
        Site.Catalogue("c", "title\n" + string.Join('\n', Enumerable.Range(0, 1500).Select(number => $"w{number} end")));

        Assert.That(Site.Search("w*").Column("total", "targets"), Is.EqualTo(new[] { "1500" }));
        Assert.That(Site.Search("near((w1*, end), 0, true)").Column("total", "targets"), Is.EqualTo(new[] { "611" }));
    }

    [Test]
    public async Task Every_facet_and_list_counts_what_its_link_finds()
    {
        using var installation = Site.Target("a").Target("b", "<language>fre</language>").Open();
        List<Record>[] held = [[.. RandomCatalogue.Records(60, 5), .. RandomCatalogue.Records(300, 4)[60..200]], RandomCatalogue.Records(200, 6)];
        Replace((LocalCatalogue)installation.Archives[0].Target, RandomCatalogue.Records(300, 4));
        installation.Archives.Zip(held).ToList().ForEach(pair => Replace((LocalCatalogue)pair.First.Target, pair.Second));
        int Count(Query query) => held[0].Count(record => new Matcher("eng").Matches(query, record)) + held[1].Count(record => new Matcher("fre").Matches(query, record));

        var checks = 0;
        foreach (var query in RandomCatalogue.Queries.Seeded(40, 8).Append("*").Select(installation.Search.ParseQuery))
        {
            var facets = (await installation.Search.SearchAsync(new SearchRequest(query, Caller.Anonymous) { FacetSize = 4 }, CancellationToken.None)).Facets;
            var counts = facets.Headings.SelectMany(facet => facet.Value.Select(heading => (QueryLeaves.Heading(facet.Key, heading.Text), heading.Count)))
                .Concat(facets.Years.DivideIntoBars(10).Select(bar => (bar.Period.ToQuery(), bar.Count)));
            foreach (var (condition, count) in counts)
            {
                Assert.That(count, Is.EqualTo(Count(Query.AllOf([query, condition]))), $"{query} with {condition}");
                checks++;
            }
        }

        var (shelves, listed) = (installation.Search.BrowseServiceFor([], Caller.Anonymous), new List<Heading>());
        for (byte[] key = []; key is not null;)
        {
            var page = await shelves.ReadPageAsync(new ListWindow(HeadingKind.Subject, key, 7), CancellationToken.None);
            var back = await shelves.ReadPageAsync(new ListWindow(HeadingKind.Subject, key, 7, IsBackwards: true), CancellationToken.None);
            Assert.That(back.Headings.Select(heading => heading.Key), Is.EqualTo((listed.Count == 0 ? page.Headings : listed.TakeLast(7)).Select(heading => heading.Key)));
            listed.AddRange(page.Headings);
            key = page.NextKey;
        }

        var subjects = held.SelectMany(records => records).SelectMany(record => record.Values("subject").Select(Heading.KeyOf).Distinct()).CountBy(key => key);
        Assert.That(listed.Select(heading => (heading.Key, (int)heading.Count)), Is.EquivalentTo(subjects.Select(pair => (pair.Key, pair.Value))));
        Assert.That(checks, Is.GreaterThan(300));
    }

    [TestCase("title:=\"the bridge\"", "1 2")]
    [TestCase("title:=„Bridge“", "3")]
    [TestCase("title:=\"a z\"", "4")]
    [TestCase("=\"bridge\"", "1 2 3")]
    public void A_whole_value_has_those_words_and_no_others(string query, string found) => Assert.That(
        Site.Catalogue("c", "identifier,title\n1,The Bridge\n2,THE-BRIDGE!\n3,Bridge\n4,A-Z").Find(query).Order(), Is.EqualTo(found.Split(' ')));

    [Test]
    public void The_longest_word_and_the_longest_query_work()
    {
        Site.Catalogue("c", $"identifier,title\nlong,{new string('é', 40_000)}\nshort,a");

        Assert.That(Site.Find("eee*"), Is.EqualTo(new[] { "long" }));
        Assert.That(Site.Find(string.Join(' ', Enumerable.Repeat("a", 2048))), Is.EqualTo(new[] { "short" }));
    }

    private static void Replace(LocalCatalogue catalogue, List<Record> records)
    {
        using var update = catalogue.BeginUpdate(() => { }, CancellationToken.None);
        records.ForEach(record => update.Writer.Put(record.Identifier, RecordBody.Encode(record), 1));
        update.Writer.DeleteOthers(new HashSet<string>(), CancellationToken.None);
        update.Commit(null, CancellationToken.None);
    }
}

using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching;
using Opac.Targets.Catalogue;
using Opac.Targets.Catalogue.Store;

namespace Opac.Tests.Catalogue;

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
            var query = installation.Search.Parse(text);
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

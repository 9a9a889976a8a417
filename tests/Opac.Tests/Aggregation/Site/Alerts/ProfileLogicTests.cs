using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Site.Alerts;

namespace Opac.Tests.Aggregation.Site.Alerts;

/// <summary>The shortcuts that alerts take with the queries of profiles agree with the matcher.</summary>
internal sealed class ProfileLogicTests
{
    [Test]
    public void The_index_finds_exactly_what_checking_every_profile_finds([Values("eng", "ger")] string language)
    {
        var queries = GenerateQueries(1500, seed: 11);
        var queryNumbers = Enumerable.Range(0, queries.Count).ToList();
        var index = new ProfileIndex<int>(language);
        foreach (var number in queryNumbers)
        {
            index.Add(number, queries[number]);
        }

        var matcher = new Matcher(language);
        var matchCount = 0;
        foreach (var record in RandomCatalogue.GenerateRecords(200, seed: 12))
        {
            var found = index.FindMatches(record, _ => true).Select(match => match.Value).Order();

            var expected = queryNumbers.FindAll(number => matcher.Matches(queries[number], record));
            Assert.That(found, Is.EqualTo(expected).AsCollection, record.Identifier);
            matchCount += expected.Count;
        }

        Assert.That(matchCount, Is.InRange(10_000, 200_000));
    }

    [Test]
    public void What_is_proved_of_profiles_holds_for_records()
    {
        var queries = GenerateQueries(250, seed: 13);
        var records = RandomCatalogue.GenerateRecords(300, seed: 14);
        var matcher = new Matcher("eng");
        HashSet<Record> FindHits(Query query) => [.. records.Where(record => matcher.Matches(query, record))];
        var hitsByQuery = queries.ToDictionary(query => query, FindHits);

        var pairs = queries.SelectMany(_ => queries, (narrow, wide) => (Narrow: narrow, Wide: wide));
        var proved = pairs.Where(pair => Satisfiability.Implies(pair.Narrow, pair.Wide)).ToList();

        var refuted = proved.Where(pair => !hitsByQuery[pair.Narrow].IsSubsetOf(hitsByQuery[pair.Wide]));
        Assert.That(refuted, Is.Empty);
        Assert.That(proved, Has.Count.GreaterThan(2 * queries.Count));
    }

    private static List<Query> GenerateQueries(int count, uint seed) =>
        [.. RandomCatalogue.Queries.Draw(count, seed).Select(text => QueryParser.Parse(text, ElementSet.Standard))];
}

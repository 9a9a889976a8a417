using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Site.Alerts;

namespace Opac.Tests.Aggregation.Site.Alerts;

internal sealed class ProfileLogicTests
{
    [Test]
    public void The_index_finds_exactly_what_checking_every_profile_finds([Values("eng", "ger")] string language)
    {
        var (queries, index, matcher) = (Queries(1500, 11), new ProfileIndex<int>(language), new Matcher(language));
        queries.Index().ToList().ForEach(query => index.Add(query.Index, query.Item));
        var total = 0;
        foreach (var record in RandomCatalogue.Records(200, 12))
        {
            var expected = Enumerable.Range(0, queries.Count).Where(number => matcher.Matches(queries[number], record)).ToList();
            Assert.That(index.FindMatches(record, _ => true).Select(match => match.Value).Order(), Is.EqualTo(expected).AsCollection, record.Identifier);
            total += expected.Count;
        }

        Assert.That(total, Is.InRange(10_000, 200_000));
    }

    [Test]
    public void What_is_proved_of_profiles_holds_for_records()
    {
        var (queries, records, matcher) = (Queries(250, 13), RandomCatalogue.Records(300, 14), new Matcher("eng"));
        var hits = queries.ToDictionary(query => query, query => records.Where(record => matcher.Matches(query, record)).ToHashSet());
        var proved = queries.SelectMany(_ => queries, (narrow, wide) => (narrow, wide)).Where(pair => Satisfiability.Implies(pair.narrow, pair.wide)).ToList();
        Assert.That(proved.Where(pair => !hits[pair.narrow].IsSubsetOf(hits[pair.wide])), Is.Empty);
        Assert.That(proved, Has.Count.GreaterThan(2 * queries.Count));
    }

    [TestCase("title:like(\"Harbour lights\", 1)", true)]
    [TestCase("title:like(the lights of the harbour, 0.9)", true)]
    [TestCase("title:like(\"harbour strike\", 0.7)", false)]
    [TestCase("title:like(harbour strike)", true)]
    [TestCase("subject:like(harbour lights)", false)]
    [TestCase("like(\"ships (at sea)\", .2)", true)]
    public void Likeness_is_the_cosine_of_words_weighted_by_length(string query, bool matches) => Assert.That(
        new Matcher("eng").Matches(QueryParser.Parse(query, ElementSet.Standard), Sample.Record("1", "title=Harbour lights", "subject=Ships")), Is.EqualTo(matches));

    [TestCase("like(moon, 0)")]
    [TestCase("like(moon, 40)")]
    [TestCase("like(, 0.5)")]
    public void Likeness_needs_a_text_and_a_threshold_up_to_one(string query) =>
        Assert.That(() => QueryParser.Parse(query, ElementSet.Standard), Throws.TypeOf<QueryException>().With.Message.Contains("up to 1"));

    private static List<Query> Queries(int count, uint seed) => [.. RandomCatalogue.Queries.Seeded(count, seed).Select(text => QueryParser.Parse(text, ElementSet.Standard))];
}

using CsCheck;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Queries.Widening;
using Opac.Aggregation.Records;
using Opac.Aggregation.Site.Alerts;
using Opac.Aggregation.Text;
using Opac.Aggregation.Text.Morphology;

namespace Opac.Tests.Aggregation.Site.Alerts;

/// <summary>The profile index agrees with the matcher on word forms and patterns.</summary>
internal sealed class ProfileFormsIndexTests
{
    private static readonly string[] Words =
    [
        "farmer",
        "farmers",
        "woman",
        "women",
        "Flüchtling",
        "Flüchtlinge",
        "Archiv",
        "Jazz",
        "Jazz-Archiv",
        "Jazzarchive",
        "Opernarchiv",
        "Oper",
        "Kraftwerk",
        "Atomkraftwerke",
        "Atom",
        "O'Dwyer",
        "odwyer",
        "B.B.C.",
        "BBC",
        "VT 0457",
        "VT0457",
        "1,000",
        "1000",
        "Århus",
        "aarhus",
        "CO₂",
        "co2",
        "and",
        "東京",
    ];

    private static readonly string[] Patterns =
    [
        "wom?n",
        "f*mers",
        "*archiv",
        "*kraft*",
        "fl?cht*",
        "*üchtling",
        "o*archiv",
    ];

    [Test]
    public void The_index_finds_exactly_what_checking_every_profile_finds([Values("eng", "ger")] string language)
    {
        var queries = GenerateQueries(600, language);
        var queryNumbers = Enumerable.Range(0, queries.Count).ToList();
        var index = new ProfileIndex<int>(language);
        foreach (var number in queryNumbers)
        {
            index.Add(number, queries[number]);
        }

        var matcher = new Matcher(language);
        var matchCount = 0;
        foreach (var record in GenerateRecords(150))
        {
            var found = index.FindMatches(record, _ => true).Select(match => match.Value).Order();

            var expected = queryNumbers.FindAll(number => matcher.Matches(queries[number], record));
            Assert.That(
                found,
                Is.EqualTo(expected).AsCollection,
                string.Join(" | ", record.Fields.Select(field => field.Text))
            );
            matchCount += expected.Count;
        }

        Assert.That(matchCount, Is.GreaterThan(5000));
    }

    [TestCase("Kraftwerk")]
    [TestCase("jazzarchiv")]
    [TestCase("*archiv")]
    [TestCase("wom?n")]
    public void A_profile_is_no_candidate_for_a_record_without_its_letters(string text)
    {
        var index = new ProfileIndex<int>("ger");
        index.Add(1, Read(text, "ger", CreateLexicon()));
        var candidateCount = 0;

        index.FindMatches(Sample.Record("1", "title=Hafen-Konzert am Sonntag"), _ => ++candidateCount > 0);

        Assert.That(candidateCount, Is.Zero);
    }

    private static List<Query> GenerateQueries(int count, string language)
    {
        var word = Gen.OneOfConst([.. Words, .. Patterns]);
        var scope = Gen.OneOfConst("", "", "title:", "subject:");
        var term = Gen.Select(scope, word, (element, text) => $"{element}({text})");
        var join = Gen.OneOfConst(" ", " OR ", " -");
        var pair = Gen.Select(term, join, term, (left, sign, right) => left + sign + right);
        var nearWord = Gen.OneOfConst(["farmer", "Archiv", "jazzarchiv", "bbc", .. Patterns]);
        var near = Gen.Select(nearWord, nearWord, (first, second) => $"near(({first}, {second}), 3)");

        var lexicon = CreateLexicon();
        var texts = Gen.Frequency((3, term), (3, pair), (1, near)).Draw(count, seed: 21);
        return [.. texts.Select(text => Read(text, language, lexicon))];
    }

    private static IEnumerable<Record> GenerateRecords(int count)
    {
        var text = Gen.OneOfConst(Words).Array[1, 4].Select(words => string.Join(' ', words));
        var record = Gen.Select(text, text, (title, subject) =>
            Sample.Record("r", $"title={title}", $"subject={subject}")
        );
        return record.Draw(count, seed: 22);
    }

    private static Query Read(string text, string language, Lexicon lexicon) =>
        new FormsRewriter(language, lexicon).Rewrite(
            QueryParser.Parse(text, ElementSet.Standard, match: MatchMode.Forms)
        );

    private static Lexicon CreateLexicon()
    {
        var forms = Words.SelectMany(text => WordRules.Split(text)).SelectMany(word => WordRules.GetForms(word));
        var words = forms.Distinct().Order(StringComparer.Ordinal).Select(form => new CountedWord(form, 10));
        return new Lexicon([new Vocabulary(words, recordCount: 100)]);
    }
}

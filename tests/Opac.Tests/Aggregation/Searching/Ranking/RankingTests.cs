using Opac.Aggregation.Queries;
using Opac.Aggregation.Thesaurus.Expanding;
using Opac.Tests.Aggregation.Searching.Matching;

namespace Opac.Tests.Aggregation.Searching.Ranking;

/// <summary>
/// What puts one hit before another. In each case the better record is imported last, so that a tie fails.
/// </summary>
internal sealed class RankingTests : MatchingTest
{
    private static readonly string LongText = string.Join(' ', Enumerable.Repeat("and much else besides", 60));

    [Test]
    public void A_title_that_equals_the_query_is_first([Values] MatchMode match)
    {
        var rivals = Numbered("War at the end of the world war", 300).Select((title, index) => $"r{index},{title},");
        Site.AddCatalogue(
            "a",
            $"identifier,title,description\n{string.Join('\n', rivals)}\nwanted,World at War,{LongText}"
        );

        Assert.That(FindIdentifiers("world at war", match)[0], Is.EqualTo("wanted"));
    }

    [TestCase("harbour light", "Harbour Light|The harbour lights|Light harbour light")]
    [TestCase("the harbour lights", "The harbour lights|Harbour Light|Light harbour light")]
    [TestCase("harbuor light", "Harbour Light|The harbour lights|Light harbour light")]
    public void A_title_in_other_forms_is_next(string query, string titles)
    {
        Site.AddCatalogue(
            "a",
            $"identifier,title,description\n1,Light harbour light,the\n2,The harbour lights,{LongText}\n3,Harbour Light,the {LongText}"
        );

        Assert.That(FindTitles(query), Is.EqualTo(titles.Split('|')));
    }

    [Test]
    public void Titles_people_and_subjects_count_for_more_than_descriptions()
    {
        const string Csv = """
            identifier,title,creator,subject,description
            description,One two,Ann Lee,Sea,About a mill
            subject,One two,Ann Lee,Mill,About a sea
            creator,One two,Ann Mill,Sea,About a lee
            title,One mill,Ann Lee,Sea,About a two
            """;
        Site.AddCatalogue("a", Csv);

        Assert.That(
            FindIdentifiers("mill", MatchMode.Exact),
            Is.EqualTo(new[] { "title", "subject", "creator", "description" })
        );
    }

    [Test]
    public void Words_count_for_more_near_each_other_and_in_order([Values] MatchMode match)
    {
        const string Csv = """
            identifier,description,rights
            values,one two three four five harbour,strike
            apart,harbour one two three four strike,five
            reversed,one two strike harbour three four,five
            together,one two harbour strike three four,five
            """;
        Site.AddCatalogue("a", Csv);

        Assert.That(
            FindIdentifiers("harbour strike", match),
            Is.EqualTo(new[] { "together", "reversed", "apart", "values" })
        );
    }

    [TestCase("eng", "farmer", "Old farmers", "Old farmer")]
    [TestCase("eng", "farmers", "Old farmer", "Old farmers")]
    [TestCase("eng", "$farmers", "Old farmer", "Old farmers")]
    [TestCase("ger", "Kraftwerk", "Alte Atomkraftwerke", "Alte Kraftwerke")]
    public void The_typed_form_counts_for_most(string language, string query, string worse, string better)
    {
        AddTitles("a", [worse, better], language);

        Assert.That(FindTitles(query, MatchMode.Forms), Is.EqualTo(new[] { better, worse }));
    }

    [Test]
    public void Any_form_of_the_typed_word_is_ahead_of_a_translation()
    {
        AddTitles("en", ["Refugee"]);
        Site.AddCatalogue(
            "de",
            "identifier,title,description\nde1,Bericht,Über die Flüchtlinge im Sommer",
            "<language>ger</language>"
        );
        Site.Run("thesaurus", "import", Site.Write("words.csv", "id,en,de\nrefugee,refugee,Flüchtling"));
        var translate = new ExpansionOptions { Ways = [ExpansionKind.Translate] };

        var result = Search("Flüchtling", adjust: request => request with { Expansion = translate });

        Assert.That(IdentifiersOf(result), Is.EqualTo(new[] { "de1", "en1" }));
    }

    [TestCase("$harbour OR $storm")]
    [TestCase("harbour* OR storm*")]
    [TestCase("harbour OR storm")]
    public void An_archive_gains_nothing_by_lacking_a_word(string query)
    {
        AddTitles("a", ["Storm warning"]);
        AddTitles("b", ["Storm in the harbour"]);

        Assert.That(FindTitles(query, MatchMode.Exact)[0], Is.EqualTo("Storm in the harbour"));
    }

    [Test]
    public void Records_rank_alike_in_one_catalogue_and_in_several()
    {
        string[] aboutStorms = ["Storm", "Storm at sea", "A storm in a very small teacup", "Storm upon storm tonight"];
        string[] aboutMills = ["Mill in a storm", "Mill race", "The old mill by the stream"];
        AddTitles("storms", aboutStorms);
        AddTitles("mills", aboutMills);
        AddTitles("all", [.. aboutStorms, .. aboutMills]);

        var split = Search("storm OR mill", adjust: request => request with { Targets = ["storms", "mills"] });
        var whole = Search("storm OR mill", adjust: request => request with { Targets = ["all"] });

        Assert.That(TitlesOf(split), Is.EqualTo(TitlesOf(whole)));
        Assert.That(
            split.Records.Select(found => found.Score),
            Is.EqualTo(whole.Records.Select(found => found.Score)).Within(0.001)
        );
    }

    [TestCase("northcast")]
    [TestCase("northcast radio")]
    [TestCase("\"northcast radio\"")]
    public void A_value_that_every_record_of_an_archive_has_counts_for_next_to_nothing(string query)
    {
        var rows = Enumerable.Range(1, 20).Select(number => $"n{number},Tune,,Northcast Radio");
        Site.AddCatalogue(
            "own",
            $"identifier,title,description,publisher\n{string.Join('\n', rows)}\nabout,Tune,On Northcast Radio,Northcast Radio"
        );
        Site.AddCatalogue("other", $"identifier,title,description\nmention,Media,Northcast Radio {LongText}");

        Assert.That(FindIdentifiers(query, MatchMode.Exact)[..2], Is.EqualTo(new[] { "about", "mention" }));
    }

    [Test]
    public void A_corrected_word_keeps_its_weight_among_records_that_lack_words()
    {
        AddTitles("a", [.. Numbered("Minister", 5), "Drought 1"]);

        Assert.That(FindTitles("minister drougth")[0], Is.EqualTo("Drought 1"));
    }

    [Test]
    public void A_question_is_raised_by_the_words_of_its_best_hit()
    {
        const string Csv = """
            identifier,description
            unlike,lighthouse picnic recipes
            alike,lighthouse lantern paraffin
            best,lighthouse keepers trim wicks lantern paraffin
            other,picnic recipes
            """;
        Site.AddCatalogue("a", Csv);

        Assert.That(
            FindIdentifiers("how do lighthouse keepers trim long wicks"),
            Is.EqualTo(new[] { "best", "alike", "unlike" })
        );
    }

    [Test]
    public void The_order_is_the_same_on_every_page_beyond_the_hits_that_are_scored_twice()
    {
        var rows = Enumerable
            .Range(0, 260)
            .Select(number => $"{number},harbour {string.Concat(Enumerable.Repeat("x ", number % 7))}strike");
        Site.AddCatalogue("a", $"identifier,description\n{string.Join('\n', rows)}");

        var pages = Enumerable.Range(0, 3).SelectMany(page => FindPage(offset: 90 * page, limit: 90));

        Assert.That(pages, Is.EqualTo(FindPage(offset: 0, limit: 300)));

        string[] FindPage(int offset, int limit) =>
            IdentifiersOf(Search("harbour strike", adjust: request => request with { Offset = offset, Limit = limit }));
    }

    [TestCase("harbour", MatchMode.Exact)]
    [TestCase("harbour strike", MatchMode.Exact)]
    [TestCase("\"harbour strike\" OR title:mill OR date:1969", MatchMode.Exact)]
    [TestCase("harbour strikes northcast", MatchMode.Forms)]
    [TestCase("harb* NOT mill", MatchMode.Forms)]
    [TestCase("why did harbour workers strke at the old mills", MatchMode.Best)]
    public void An_explanation_adds_up_to_the_score_that_the_index_gave(string query, MatchMode match)
    {
        const string Csv = """
            identifier,title,subject,description,date,publisher
            1,Harbour strike,Strikes,Workers leave the harbours,1969,Northcast
            2,The old mill,Harbour,A strike by working millers,1970,Northcast
            3,Dock news,Work,The harbour is on strike,1969,Northcast
            4,Harbours,Sea,Striking views,1971,Northcast
            5,Gardening,Roses,Nothing else,1972,Northcast
            """;
        Site.AddCatalogue("a", Csv);

        var hits = Search(query, match, request => request with { Explains = true }).Records;

        Assert.That(hits, Has.Count.AtLeast(2));
        var sums = hits.Select(found => found.Explanation.Parts.Sum(part => part.Score));
        Assert.That(sums, Is.EqualTo(hits.Select(found => found.Score)).Within(0.01));
    }

    [Test]
    public void An_explanation_names_where_the_words_stand()
    {
        Site.AddCatalogue("a", "identifier,title,description\n1,Harbour,Harbours and harbours");

        var parts = Search("harbour", adjust: request => request with { Explains = true }).Records[0].Explanation.Parts;

        Assert.That(parts[0].Reason, Is.EqualTo("the title equals the query"));
        Assert.That(parts[1].Reason, Does.EndWith("1 in title, 2 in description in another form"));
    }
}

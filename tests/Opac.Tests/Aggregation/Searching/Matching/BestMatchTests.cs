using Opac.Aggregation.Queries;
using Opac.Aggregation.Queries.Reading;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Thesaurus.Expanding;

namespace Opac.Tests.Aggregation.Searching.Matching;

/// <summary>The best match goes on to looser records where few have all the words, and says so.</summary>
internal sealed class BestMatchTests : MatchingTest
{
    private const string Toyota = "Toyota develops a car that runs on hydrogen";

    [Test]
    public void A_record_that_lacks_a_word_is_found_and_the_word_is_named()
    {
        AddTitles("a", ["Hydrogen", Toyota, "Gardening"]);

        var result = Search("toyota builds hydrogen cars");

        Assert.That(TitlesOf(result), Is.EqualTo(new[] { Toyota, "Hydrogen" }));
        Assert.That(result.Total, Is.EqualTo(2));
        Assert.That(result.Records[0].MissingWords, Is.EqualTo(new[] { "builds" }));
        Assert.That(result.Records[1].MissingWords, Is.EqualTo(new[] { "toyota", "builds", "cars" }));
        Assert.That(result.Notices.Single().Message.ToString(), Does.EndWith("lacks: builds."));
    }

    [TestCase(9, 1, 10)]
    [TestCase(9, 50, 10)]
    [TestCase(10, 1, 10)]
    [TestCase(10, 50, 10)]
    public void Ten_hits_are_enough_whatever_the_size_of_the_page(int withBothWords, int limit, int total)
    {
        AddTitles("a", Numbered("Harbour strike", withBothWords).Append("Harbour lights"));

        var result = Search("harbour strike", adjust: request => request with { Limit = limit });

        Assert.That(result.Total, Is.EqualTo(total));
        Assert.That(result.Notices, Has.Count.EqualTo(withBothWords < 10 ? 1 : 0));
    }

    [Test]
    public void The_archives_count_together_towards_ten()
    {
        AddTitles("a", Numbered("Harbour strike", 5).Append("Harbour lights"));
        AddTitles("b", Numbered("Strike in the harbour", 5));

        Assert.That(FindTitles("harbour strike"), Has.Length.EqualTo(10));
    }

    [TestCase("relevance")]
    [TestCase("title")]
    public void Stricter_hits_come_first_in_any_order_and_pages_neither_repeat_nor_skip(string sort)
    {
        AddTitles("a", [.. Numbered("A harbour", 12), "Zebras watch a harbour strke at length"]);
        AddTitles("b", [.. Numbered("B strike", 6), .. Numbered("B harbour", 6), "Mill and harbour strike"]);

        var pages = Enumerable.Range(0, 7).Select(page => SearchPage(offset: 4 * page, limit: 4)).ToList();

        var whole = SearchPage(offset: 0, limit: 50);
        Assert.That(IdentifiersOf(whole)[..2], Is.EqualTo(new[] { "a13", "b13" }));
        Assert.That(whole.Total, Is.EqualTo(20));
        Assert.That(pages.SelectMany(IdentifiersOf), Is.EqualTo(IdentifiersOf(whole)).And.Unique);

        SearchResult SearchPage(int offset, int limit) =>
            Search("harbour strke", adjust: request =>
                request with
                {
                    Offset = offset,
                    Limit = limit,
                    Sort = SortOrder.Parse(sort),
                }
            );
    }

    [Test]
    public void A_rare_misspelling_comes_first_and_the_common_spelling_follows()
    {
        AddTitles("a", [.. Numbered("Afghanistan", 60), "War in Afganistan", "Peace in Afganistan"]);

        var result = Search("Afganistan");

        Assert.That(IdentifiersOf(result)[..2], Is.EquivalentTo(new[] { "a61", "a62" }));
        Assert.That(result.Records[2].Looseness, Is.EqualTo(Looseness.Corrected));
        Assert.That(result.Total, Is.EqualTo(62));
        Assert.That(result.Notices.Single().Offer, Is.EqualTo(new Rewording("Afganistan", "Afghanistan")));
    }

    [Test]
    public void A_far_commoner_spelling_is_only_offered_where_the_typed_one_has_enough_hits()
    {
        AddTitles("a", [.. Numbered("Afghanistan", 120), .. Numbered("Afganistan", 10)]);

        var result = Search("Afganistan");

        Assert.That(result.Total, Is.EqualTo(10));
        Assert.That(CodesOf(result), Is.EqualTo(new[] { "spelling-offered" }));
    }

    [Test]
    public void A_known_short_word_is_not_corrected_to_a_commoner_one()
    {
        AddTitles("a", [.. Numbered("Pot", 100), "A poet"]);

        Assert.That(FindTitles("poet"), Is.EqualTo(new[] { "A poet" }));
    }

    [Test]
    public void A_known_word_is_corrected_only_in_records_that_have_the_other_words()
    {
        AddTitles("a", [.. Numbered("Harbour lights", 3), "Harbor view", "Harbour strike"]);

        var result = Search("harbor strike");

        Assert.That(TitlesOf(result), Is.EqualTo(new[] { "Harbour strike", "Harbor view" }));
        Assert.That(CodesOf(result), Is.EqualTo(new[] { "corrected", "loosened" }));
    }

    [Test]
    public void No_spelling_is_learnt_from_a_hidden_archive_or_a_deleted_record()
    {
        AddTitles("a", ["Lighthouse", "Gardening"]);
        Site.Import("a", "identifier,title\na1,Cooking");
        Site.AddCatalogue("hidden", "identifier,title\nH1,Lighthouse", "<access groups=\"staff\"/>");

        Assert.That(Search("title:lighthuose").Notices, Is.Empty);
    }

    [TestCase("harbour zebra NOT lights", "1 3")]
    [TestCase("harbour zebra -lights", "1 3")]
    [TestCase("harbour zebra date:1969", "1")]
    [TestCase("harbour zebra title:strike", "1")]
    [TestCase("zebra date:1969", "")]
    [TestCase("title:harbour title:zebra", "")]
    [TestCase("title:harbuor", "")]
    [TestCase("\"harbuor\"", "")]
    [TestCase("\"harbour strike\" zebra", "1")]
    [TestCase("\"strike harbour\" lights", "")]
    [TestCase("strike,harbour", "1 2 3")]
    [TestCase("lights/mills", "2 4")]
    [TestCase("strike-harbour", "")]
    [TestCase("the of", "")]
    [TestCase("what is the harbour", "1 2 3")]
    public void A_not_a_field_a_date_and_a_quotation_are_never_loosened(string query, string identifiers)
    {
        const string Csv = """
            identifier,title,date
            1,Harbour strike,1969
            2,Harbour lights,1970
            3,The harbour,1971
            4,The mill,1969
            """;
        Site.AddCatalogue("a", Csv);

        Assert.That(
            FindIdentifiers(query),
            Is.EquivalentTo(identifiers.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        );
    }

    [Test]
    public void The_correction_of_a_word_in_a_field_is_offered()
    {
        AddTitles("a", ["Harbour strike"]);

        Assert.That(Search("title:harbuor").Notices.Single().Offer, Is.EqualTo(new Rewording("harbuor", "Harbour")));
    }

    [Test]
    public void A_word_of_the_typed_language_is_not_ignored_for_being_a_stop_word_of_another()
    {
        AddTitles("en", ["War at sea"]);
        AddTitles("de", ["Es war einmal"], "ger");

        Assert.That(FindTitles("zebra war"), Is.EqualTo(new[] { "War at sea" }));
    }

    [TestCase("report zebra", 100)]
    [TestCase("report harbour zebra", 10)]
    public void A_frequent_word_finds_records_only_where_the_others_find_too_few(string query, int total)
    {
        AddTitles("a", [.. Numbered("Report", 100), .. Numbered("Harbour", 10)]);

        Assert.That(Search(query).Total, Is.EqualTo(total));
    }

    [Test]
    public void A_stop_word_is_not_corrected_even_if_no_record_has_it()
    {
        AddTitles("en", ["World at war"]);
        AddTitles("de", ["Ein Flüchtling"], "ger");

        Assert.That(CodesOf(Search("wer ist der Flüchtling")), Is.EqualTo(new[] { "loosened" }));
    }

    [Test]
    public void A_word_of_another_script_is_a_piece_of_its_own()
    {
        AddTitles("a", ["東京の朝のニュース"], "jpn");

        Assert.That(Search("NHKニュース").Records[0].MissingWords, Is.EqualTo(new[] { "NHK" }));
    }

    [Test]
    public void A_filter_leads_to_as_many_records_as_its_facet_counted()
    {
        AddTitles("a", [.. Numbered("Harbour strike", 10), "Harbour strike song", "Harbour song"]);
        var filter = QueryParser.Parse("song", ElementSet.Standard);

        var result = Search("harbour strike", adjust: request => request with { Filter = filter });

        Assert.That(TitlesOf(result), Is.EqualTo(new[] { "Harbour strike song" }));
    }

    [TestCase("Talks: a) sea b) land")]
    [TestCase("WAITING IS NOT EASY")]
    [TestCase("READY OR NOT")]
    [TestCase("DEAD OR ALIVE")]
    [TestCase("Waiting is NOT easy")]
    public void A_pasted_title_is_searched_as_plain_words(string title)
    {
        AddTitles("a", ["Waiting is over", "Alive", title]);

        var result = Search(title);

        Assert.That(TitlesOf(result)[0], Is.EqualTo(title));
        Assert.That(CodesOf(result), Does.Contain("plain-words"));
    }

    [Test]
    public void A_query_in_capitals_keeps_its_operators_where_it_is_no_title()
    {
        AddTitles("a", ["BBC and ITV", "BBC alone"]);

        Assert.That(FindTitles("BBC NOT ITV"), Is.EqualTo(new[] { "BBC alone" }));
    }

    [Test]
    public void A_query_past_a_limit_is_still_refused()
    {
        var tooDeep = new string('(', 40) + "moon" + new string(')', 40);

        Assert.That(() => Search(tooDeep), Throws.TypeOf<QueryException>().With.Message.Contains("limit of 32"));
    }

    [TestCase("drought or flood", "drought OR flood")]
    [TestCase("Dürre ODER Flut", "Dürre OR Flut")]
    public void An_operator_in_other_words_is_offered(string query, string offered)
    {
        AddTitles("a", ["Unrelated"]);

        Assert.That(Search(query).Notices.Single().Offer.ApplyTo(query), Is.EqualTo(offered));
    }

    [Test]
    public void A_typed_day_is_also_searched_as_a_date()
    {
        Site.AddCatalogue("a", "identifier,title,date\n1,tagesschau,2014-03-11\n2,tagesschau,2014-11-03");

        var result = Search("tagesschau 11.03.2014");

        Assert.That(IdentifiersOf(result), Is.EqualTo(new[] { "1" }));
        Assert.That(CodesOf(result), Is.EqualTo(new[] { "read-as-date" }));
    }

    [Test]
    public void A_question_without_spaces_finds_records_by_its_pairs_of_characters()
    {
        AddTitles("a", ["大阪の天気", "東京の朝のニュース", "音楽"], "jpn");

        Assert.That(FindTitles("東京のニュースを探す")[0], Is.EqualTo("東京の朝のニュース"));
    }

    [Test]
    public async Task A_list_of_every_hit_has_the_forms_and_is_never_loosened()
    {
        AddTitles("a", ["Harbours on strike", "Harbour lights"]);
        using var installation = Site.Open();
        var reading = installation.Search.ReadQuery("harbour strike", MatchMode.Best);

        var list = installation.Search.ListAll(SearchRequest.For(reading, MatchMode.Best, Caller.Anonymous));

        var records = await list.ReadAsync(CancellationToken.None).ToListAsync();
        Assert.That(records.Select(found => found.Record.Title), Is.EqualTo(new[] { "Harbours on strike" }));
    }

    [TestCase("\"coal mining\"", "Coal mining")]
    [TestCase("coal mining", "Coal mining|Gold mining")]
    public void Translation_does_not_broaden_a_quoted_phrase(string query, string titles)
    {
        AddTitles("en", ["Coal mining", "Gold mining"]);
        Site.Run("thesaurus", "import", Site.Write("words.csv", "id,en,de\nmining,mining; coal mining,Bergbau"));

        Assert.That(TitlesOf(Search(query, MatchMode.Exact, Translated)), Is.EqualTo(titles.Split('|')));
    }

    [Test]
    public void A_word_without_a_translation_is_named()
    {
        AddTitles("de", ["Hochwasser"], "ger");
        Site.Run("thesaurus", "import", Site.Write("words.csv", "id,en,de\nflood,flood,Hochwasser"));

        var result = Search("the flood of 1962 levees", MatchMode.Exact, Translated);

        Assert.That(
            result.Notices.Single().Message.ToString(),
            Is.EqualTo("The thesaurus has no translation of: levees.")
        );
    }

    private static SearchRequest Translated(SearchRequest request) =>
        request with
        {
            Expansion = new ExpansionOptions { Ways = [ExpansionKind.Translate] },
        };
}

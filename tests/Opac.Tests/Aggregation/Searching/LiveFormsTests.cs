using System.Globalization;
using System.Web;
using Microsoft.AspNetCore.Http;
using Opac.Access.Runtime;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Tests.Aggregation.Searching;

/// <summary>A live archive is asked for the forms of words as far as that is cheap, and says what remains.</summary>
internal sealed class LiveFormsTests : WorkspaceTest
{
    private const string FullSyntax = "<syntax and=' AND ' or=' OR ' not=' NOT ' phrase='\"{}\"' prefix='{}*'/>";
    private const string SyntaxWithoutNot = "<syntax and=' AND ' or=' OR ' phrase='\"{}\"'/>";
    private const string OnlyWords = "";
    private const string InGerman = "<language>ger</language>";
    private const string NotAsked = "It could not be asked for all of these: ";
    private const int SitePageSize = 20;
    private const int PageSize = 10;

    private FakeSite archive;

    [TearDown]
    public void StopArchive() => archive.Dispose();

    [TestCase("farmer", "Farmers at market", "Farming")]
    [TestCase("jazzarchive", "Jazz-Archives", "Jazz archive")]
    [TestCase("odwyer", "O'Dwyer", "O Dwyer")]
    [TestCase("bbc", "The B.B.C. at fifty", "b b c")]
    [TestCase("antiuk", "Anti-U.K.", "Anti U.K.")]
    [TestCase("1000", "1,000 voices", "100 voices")]
    [TestCase("vt0457", "VT 04/57", "VT 0458")]
    [TestCase("VT-0457", "VT0457", "VT0458")]
    [TestCase("co2", "CO₂", "Smith and Co")]
    [TestCase("aarhus", "Århus", "Arhus")]
    [TestCase("hawaii", "Hawaiʻi", "Hawai")]
    [TestCase("harbour -carpet", "Harbour car pet", "Harbour car-pets")]
    [TestCase("near((farmer, market), 1)", "Farmers at markets", "Farmers at the big market")]
    public void An_archive_with_operators_finds_every_form(string query, string hit, string other)
    {
        StartArchive(FullSyntax, [hit, other]);

        Assert.That(FindIdentifiers(query), Is.EqualTo(["0"]));
        Assert.That(SearchOutcome(query), Is.EqualTo("ok 1"));
    }

    [Test]
    public void An_archive_without_NOT_is_asked_again_for_its_few_hits()
    {
        StartArchive(SyntaxWithoutNot, ["Carpets", "Car-pet", "Car pet"]);

        Assert.That(SearchOutcome("carpet"), Is.EqualTo("ok 2"));
    }

    [TestCase(FullSyntax, "harbour light", "ok 500", 2)]
    [TestCase(FullSyntax, "harbour -fish", "ok 500", 3)]
    [TestCase(FullSyntax, "bbc1", "ok 500", 2)]
    [TestCase(OnlyWords, "harbour lights", "partial 500 " + NotAsked + "inflections of harbour, lights; spell", 1)]
    [TestCase(OnlyWords, "apollo 11", "partial 500 " + NotAsked, 1)]
    public void Many_hits_are_not_all_fetched(string syntax, string query, string outcome, int requestCount)
    {
        StartArchive(syntax, Enumerable.Repeat("Harbour lights, Apollo 11, BBC1", 500));

        Assert.That(SearchOutcome(query, MatchMode.Best), Does.StartWith(outcome));
        Assert.That(archive.Requests, Has.Count.EqualTo(requestCount));
    }

    [Test]
    public void An_excluded_word_is_found_out_among_many_hits()
    {
        StartArchive(FullSyntax, [.. Enumerable.Repeat("Harbour", 50), "Harbour car-pet"]);

        Assert.That(SearchOutcome("harbour -carpet"), Is.EqualTo("ok 50"));
    }

    [Test]
    public void Hits_with_an_open_spelling_follow_the_others_from_page_to_page()
    {
        StartArchive(FullSyntax, ["Car-pet", .. Enumerable.Repeat("Carpet", 45)]);

        var pages = Enumerable.Range(0, 5).SelectMany(page => FindIdentifiers("carpet", offset: page * PageSize));

        Assert.That(pages, Is.EqualTo(Enumerable.Range(1, 45).Append(0).Select(number => $"{number}")));
    }

    [Test]
    public void Hits_with_an_open_spelling_are_sorted_among_the_others()
    {
        StartArchive(FullSyntax, ["Red carpet", "Amber carpet", "Blue car-pet"]);

        Assert.That(FindIdentifiers("carpet", sort: "title"), Is.EqualTo(["1", "2", "0"]));
    }

    [Test]
    public void An_archive_without_OR_is_asked_for_the_other_number_when_it_has_few_hits()
    {
        StartArchive(OnlyWords, ["Farmer", "Farmers"]);

        var outcome = SearchOutcome("farmer");

        Assert.That(outcome, Is.EqualTo($"partial 2 {NotAsked}spellings of farmer with other punctuation or spacing."));
        Assert.That(ListSentQueries().Take(2), Is.EqualTo(["farmer", "farmers"]));
        Assert.That(archive.Requests, Has.Count.LessThanOrEqualTo(4));
    }

    [Test]
    public void A_typed_OR_is_asked_in_full_of_an_archive_without_one()
    {
        StartArchive(OnlyWords, [.. Enumerable.Repeat("Harbour", 100), .. Enumerable.Repeat("Port", 100)]);

        Assert.That(SearchOutcome("harbour OR port"), Does.StartWith($"partial 200 {NotAsked}"));
    }

    [Test]
    public void A_whole_question_costs_an_archive_without_OR_few_requests()
    {
        const string Question = "harbour storm fishing boats rescue winter night coast crew radio signal light";
        StartArchive(OnlyWords, Question.Split(' ').SelectMany(word => Enumerable.Repeat(word, 100)));

        var outcome = SearchOutcome(Question, MatchMode.Best);

        Assert.That(outcome, Does.StartWith("partial 80 "));
        Assert.That(outcome, Does.Contain("only 4 of the 12 alternatives"));
        Assert.That(archive.Requests, Has.Count.EqualTo(5));
    }

    [Test]
    public void Known_compounds_are_asked_for_and_the_others_are_declared()
    {
        Site.WriteTarget("z", InGerman);
        Site.Import("z", "identifier,title\n1,Atomkraftwerk\n2,Atom\n3,Kraftwerk");
        StartArchive(InGerman + FullSyntax, ["Atomkraftwerk", "Kraftwerke"]);

        var outcome = SearchOutcome("kraftwerk");

        Assert.That(outcome, Is.EqualTo($"partial 2 {NotAsked}compounds with kraftwerk."));
    }

    [TestCase("Flüchtling", "flüchtlinge")]
    [TestCase("Haus", "häuser")]
    public void An_inflection_is_also_sent_with_its_umlauts(string query, string inflection)
    {
        StartArchive(InGerman + FullSyntax, []);

        Search(query);

        Assert.That(ListSentQueries()[0].Split(" OR "), Does.Contain(inflection));
    }

    [TestCase(10, "partial 1 " + NotAsked + "inflections of farmer; spellings of farmer")]
    [TestCase(60, "partial 2 " + NotAsked + "spellings of farmer")]
    public void An_archive_that_refuses_a_long_query_still_answers(int maxQueryLength, string outcome)
    {
        StartArchive(FullSyntax, ["Farmer", "Farmers"], maxQueryLength: maxQueryLength);

        Assert.That(SearchOutcome("farmer"), Does.StartWith(outcome));
    }

    [Test]
    public void A_spelling_that_may_stand_in_a_hidden_part_is_declared()
    {
        StartArchive(FullSyntax, ["Car-pet"], hides: "title");

        Assert.That(SearchOutcome("carpet"), Does.StartWith($"partial 0 {NotAsked}spellings of carpet"));
    }

    [Test]
    public void An_inflection_in_a_hidden_part_is_found()
    {
        StartArchive(FullSyntax, ["Carpets"], hides: "title");

        Assert.That(SearchOutcome("carpet"), Is.EqualTo("ok 1"));
    }

    [TestCase(FullSyntax, "wom?n", "ok 1")]
    [TestCase(FullSyntax, "steel *man", "ok 1")]
    [TestCase(FullSyntax, "*man", "partial 0 It cannot be asked for *man without a plain word beside it.")]
    [TestCase(OnlyWords, "steel wom?n", "ok 1")]
    [TestCase(OnlyWords, "wom?n", "partial 0 It cannot be asked for wom?n without a plain word beside it.")]
    public void A_pattern_is_checked_or_declared(string syntax, string query, string outcome)
    {
        StartArchive(syntax, ["Woman of steel", "Womb of steel"]);

        Assert.That(Site.SearchOutcome(query), Is.EqualTo(outcome));
    }

    [Test]
    public async Task An_answer_that_lacks_only_forms_is_cached()
    {
        StartArchive(FullSyntax, ["Farmer"], maxQueryLength: 10);
        using var installation = Site.Open();
        await installation.Search.SearchAsync(CreateFormsRequest(installation), CancellationToken.None);
        archive.Requests.Clear();

        await installation.Search.SearchAsync(CreateFormsRequest(installation), CancellationToken.None);

        Assert.That(archive.Requests, Is.Empty);
    }

    [Test]
    public async Task An_answer_that_lacks_only_forms_leaves_the_archive_healthy()
    {
        StartArchive(OnlyWords, ["Farmer"]);
        using var installation = Site.Open();
        var request = CreateFormsRequest(installation);

        var result = await installation.Search.SearchAsync(request, CancellationToken.None);

        Assert.That(result.Outcomes[0].LacksOnlyForms, Is.True);
        Assert.That(installation.Archives[0].Health.Status, Is.EqualTo(TargetStatus.Ok));
    }

    [Test]
    public async Task A_whole_result_is_listed_although_forms_are_lacking()
    {
        StartArchive(OnlyWords, Enumerable.Repeat("Farmer", 600));
        using var installation = Site.Open();
        var request = CreateFormsRequest(installation);

        var result = installation.Search.ListAll(request);
        var listed = await result.ReadAsync(CancellationToken.None).ToListAsync();

        Assert.That(listed, Has.Count.EqualTo(600));
        Assert.That(result.Outcomes[0].LacksOnlyForms, Is.True);
    }

    private static SearchRequest CreateFormsRequest(Installation installation) =>
        new(installation.Search.ParseQuery("farmer"), Caller.Anonymous) { Match = MatchMode.Forms };

    private SearchResult Search(
        string text,
        MatchMode match = MatchMode.Forms,
        int offset = 0,
        string sort = "relevance"
    )
    {
        using var installation = Site.Open();
        var request = SearchRequest.For(installation.Search.ReadQuery(text, match), match, Caller.Anonymous) with
        {
            Targets = ["w"],
            Sort = SortOrder.Parse(sort),
            Offset = offset,
            Limit = PageSize,
        };
        return installation.Search.SearchAsync(request, CancellationToken.None).GetAwaiter().GetResult();
    }

    private string SearchOutcome(string text, MatchMode match = MatchMode.Forms)
    {
        var outcome = Search(text, match).Outcomes[0];
        return $"{outcome.StatusName} {outcome.Total} {outcome.Message}".Trim();
    }

    private IEnumerable<string> FindIdentifiers(string text, int offset = 0, string sort = "relevance") =>
        Search(text, MatchMode.Forms, offset, sort).Records.Select(found => found.Record.Identifier);

    private List<string> ListSentQueries() =>
        [.. archive.Requests.Select(request => HttpUtility.ParseQueryString(request.Split('?')[1])["q"])];

    /// <summary>Starts a site that evaluates queries exactly, with a record for each title, numbered from 0.</summary>
    private void StartArchive(
        string syntax,
        IEnumerable<string> titles,
        int maxQueryLength = int.MaxValue,
        string hides = null
    )
    {
        var records = titles.Select((title, number) => Sample.Record($"{number}", $"title={title}")).ToList();
        archive = FakeSite.Serving(Search);
        var mapping = FakeSite.Mapping("identifier", "title", "description");
        var content = archive.RequestElement + FakeSite.ResultsElement + syntax + mapping;
        Site.WriteTarget("w", content, "web", "timeout='60'");

        string Search(HttpContext context)
        {
            var text = context.Request.Query["q"].ToString();
            if (text.Length > maxQueryLength)
            {
                context.Response.StatusCode = StatusCodes.Status414UriTooLong;
                return "";
            }

            var query = QueryParser.Parse(text, ElementSet.Standard);
            var matcher = new Matcher("eng");
            var hits = records.FindAll(record => matcher.Matches(query, record));
            var page = int.Parse(context.Request.Query["page"], CultureInfo.InvariantCulture);
            return FakeSite.RenderResults(hits.Count, hits.Skip((page - 1) * SitePageSize).Take(SitePageSize), hides);
        }
    }
}

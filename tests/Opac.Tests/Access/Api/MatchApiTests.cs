using System.Net.Http.Json;
using System.Text.Json.Nodes;

namespace Opac.Tests.Access.Api;

/// <summary>What the JSON routes say about how a query was read, and about its hits.</summary>
internal sealed class MatchApiTests : SharedServerTest
{
    [Test]
    public async Task An_answer_with_nothing_to_say_has_no_notices()
    {
        var result = await Server.SearchAsync("moon");

        Assert.That(result.AsObject().ContainsKey("notices"), Is.False);
    }

    [TestCase("moon -blue", "exact", "minus-ignored")]
    [TestCase("moon) landing", "best", "plain-words")]
    [TestCase("purple landing", "best", "loosened")]
    public async Task A_notice_says_how_the_query_was_read(string query, string match, string code)
    {
        var result = await Server.SearchAsync(query, $"&match={match}");

        Assert.That(result.Column("code", "notices"), Does.Contain(code));
    }

    [Test]
    public async Task An_offer_is_the_whole_query_reworded()
    {
        var result = await Server.SearchAsync("rocks or landing", "&match=best");

        Assert.That(result["notices"][0]["offer"].ToString(), Is.EqualTo("rocks OR landing"));
    }

    [Test]
    public async Task A_loosened_hit_names_the_words_that_it_lacks()
    {
        var result = await Server.SearchAsync("purple landing", "&match=best");

        Assert.That(result["records"][0]["missingWords"].ToJsonString(), Is.EqualTo("[\"purple\"]"));
    }

    [Test]
    public async Task Anyone_is_told_why_a_hit_ranks_but_not_what_an_archive_was_sent()
    {
        var result = await Server.SearchAsync("moon", "&explain=true&target=radio");

        Assert.That(result["records"][0]["explanation"]["stage"].ToString(), Is.EqualTo("all-words"));
        Assert.That(result["targets"][0].AsObject().ContainsKey("explanation"), Is.False);
    }

    [Test]
    public async Task Expanding_marks_the_words_that_count_in_all_their_forms()
    {
        var expansions = await Server.Http.GetFromJsonAsync<JsonNode>("/api/expand?q=moons+-blue&match=forms");

        Assert.That(expansions[0]["query"].ToString(), Is.EqualTo("~moons NOT ~blue"));
    }
}

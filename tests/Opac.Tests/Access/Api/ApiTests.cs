using System.Net;
using System.Text.Json.Nodes;

namespace Opac.Tests.Access.Api;

/// <summary>The JSON API for searching, and its OpenAPI description.</summary>
internal sealed class ApiTests : SharedServerTest
{
    [Test]
    public async Task A_search_gives_an_outcome_for_each_archive_and_one_page()
    {
        var result = await Server.SearchAsync("moon", "&sort=-date&limit=1&offset=1&target=&translate=&lang=");

        Assert.That(result.Column("id", "targets"), Is.EqualTo(new[] { "radio", "tv", "wreck" }));
        Assert.That(result.Column("total", "targets"), Is.EqualTo(new[] { "3", "0", null }));
        Assert.That(result.Column("identifier"), Is.EqualTo(new[] { "R1" }));
    }

    [TestCase("/api/search", 400, "q is missing")]
    [TestCase("/api/search?q=a+AND", 400, "position 6")]
    [TestCase("/api/search?q=a&limit=1001", 400, "1,000")]
    [TestCase("/api/search?q=a&offset=x", 400, "offset cannot be 'x'")]
    [TestCase("/api/search?q=a&sort=x", 400, "relevance, date, -date, title")]
    [TestCase("/api/search?q=a&target=vault", 400, "no archive 'vault'. Expected one of: radio, tv, wreck.")]
    [TestCase("/api/record?target=vault&identifier=S1", 404, "no archive 'vault'")]
    [TestCase("/api/record?target=radio&identifier=R9", 404, "no record 'R9'")]
    [TestCase("/api/record?target=wreck&identifier=1", 502, "gone.csv")]
    public async Task A_bad_request_gets_a_problem(string address, int status, string detail)
    {
        using var response = await Server.Http.GetAsync(address);

        Assert.That((int)response.StatusCode, Is.EqualTo(status));
        Assert.That(response.Content.Headers.ContentType.MediaType, Is.EqualTo("application/problem+json"));
        var body = JsonNode.Parse(await response.Content.ReadAsStringAsync());
        Assert.That(body["detail"].ToString(), Does.Contain(detail));
    }

    [Test]
    public async Task The_longest_query_fits_in_an_address()
    {
        const int MaxQueryLength = 4096;

        using var atLimit = await Server.Http.GetAsync("/api/search?q=" + new string('東', MaxQueryLength));
        using var overLimit = await Server.Http.GetAsync("/api/search?q=" + new string('東', MaxQueryLength + 1));

        Assert.That(atLimit.StatusCode, Is.EqualTo(HttpStatusCode.OK));
        Assert.That(await overLimit.Content.ReadAsStringAsync(), Does.Contain("4,096 characters"));
    }

    [Test]
    public async Task Records_targets_and_health_have_routes()
    {
        var record = await Server.Http.GetStringAsync("/api/record?target=tv&identifier=V1");
        var targets = await Server.Http.GetStringAsync("/api/targets");
        var health = await Server.Http.GetStringAsync("/healthz");

        Assert.That(record, Does.Contain("Große Straße in Köln"));
        Assert.That(targets, Does.Contain("Radio & friends").And.Not.Contain("vault"));
        Assert.That(health, Is.EqualTo("ok\n"));
    }

    [Test]
    public async Task OpenApi_describes_the_parameters_and_the_answer()
    {
        var description = JsonNode.Parse(await Server.Http.GetStringAsync("/openapi/v1.json"));
        var result = await Server.SearchAsync("purple landing", "&match=best&explain=true");

        var parameters = description["paths"]["/api/search"]["get"].Column("name", "parameters");
        var describedProperties = ListKeys(description["components"]["schemas"]["Record"]["properties"]);
        Assert.That(parameters, Is.SupersetOf(new[] { "q", "target", "limit", "offset", "sort", "match" }));
        Assert.That(describedProperties, Is.EquivalentTo(ListKeys(result["records"][0]).Append("version")));
    }

    private static IEnumerable<string> ListKeys(JsonNode json) => json.AsObject().Select(property => property.Key);
}

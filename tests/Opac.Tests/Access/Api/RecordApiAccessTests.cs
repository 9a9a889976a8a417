using System.Text;
using System.Text.Json.Nodes;
using Microsoft.Data.Sqlite;

namespace Opac.Tests.Access.Api;

/// <summary>Who may edit over JSON, and what the others are told.</summary>
internal sealed class RecordApiAccessTests() : CataloguingTest(StoreKind.Sqlite)
{
    private const string Correction = """{"version": "*", "fields": {"title": ["Moon landing"]}}""";

    private static readonly string[] Routes =
    [
        "POST /api/record",
        "PUT /api/record",
        "PATCH /api/record",
        "DELETE /api/record",
        "POST /api/record/reinstate",
        "GET /api/history",
    ];

    [TestCase(null, 401)]
    [TestCase("reader", 403)]
    public async Task Others_may_only_read_the_record(string user, int status)
    {
        Site.AddUser("reader");
        Credentials = user is null ? null : Visitor.BasicCredentials(user);

        var answers = await CallEachRouteAsync("radio");
        var read = await GetAsync(Moon);

        Assert.That(answers.Select(answer => answer.Status), Is.All.EqualTo(status));
        Assert.That(read.Values("title"), Is.EqualTo("Moon landnig"));
        Assert.That(read.Body["version"], Is.Null);
        Assert.That(read.ETag, Is.Null);
    }

    [Test]
    public async Task A_restricted_archive_looks_like_none()
    {
        Site.AddCatalogue("vault", "identifier,title\nR1,Secret moon", "<access groups='staff'/>");

        var answers = await CallEachRouteAsync("vault");
        var answersForNone = await CallEachRouteAsync("nowhere");

        var expected = answersForNone.Select(answer => answer.Detail.Replace("nowhere", "vault"));
        Assert.That(answers.Select(answer => answer.Status), Is.All.EqualTo(404));
        Assert.That(answers.Select(answer => answer.Detail), Is.EqualTo(expected));
    }

    [TestCase("peer", "server")]
    [TestCase("catalogue", "origin")]
    public async Task Records_that_are_kept_elsewhere_cannot_be_edited(string type, string element)
    {
        using var partnerSite = new Workspace().AddCatalogue("tv", "identifier,title\nR1,Harbour lights");
        using var partner = new TestServer(partnerSite);
        Site.WriteTarget("far", $"<{element} url='{partner.Address}/soap' target='tv'/>", type);

        var answers = await CallEachRouteAsync("far");
        var read = await GetAsync("/api/record?target=far&id=R1");

        Assert.That(answers.Select(answer => answer.Status), Is.All.EqualTo(400));
        Assert.That(answers.Select(answer => answer.Detail), Is.All.Contains("kept elsewhere"));
        Assert.That(read.Values("title"), Is.EqualTo("Harbour lights"));
        Assert.That(read.ETag, Is.Null);
    }

    [TestCase("/api/record?target=radio", "text/plain", 415)]
    [TestCase("/api/record?target=radio", "application/json", 201)]
    [TestCase("/api/record/reinstate?target=radio&id=R1", "text/plain", 400)]
    [TestCase("/api/record/reinstate?target=radio&id=R1", "application/json", 200)]
    public async Task A_session_edits_only_with_what_no_form_can_send(string address, string mediaType, int status)
    {
        var browser = await NewVisitor().SignInAsync("cat");
        using var body = new StringContent(Correction, Encoding.UTF8, mediaType);

        using var response = await browser.Http.PostAsync(address, body);

        Assert.That((int)response.StatusCode, Is.EqualTo(status));
    }

    [Test]
    public async Task A_damaged_store_is_a_failure_whose_cause_only_the_log_has()
    {
        await GetAsync(Moon);
        var store = Directory.GetFiles(Site.PathOf("data"), "*.db", SearchOption.AllDirectories).Single(IsOfRadio);
        await using var connection = new SqliteConnection($"Data Source={store};Pooling=false");
        await connection.OpenAsync();
        await using var damage = new SqliteCommand("DROP TABLE edits", connection);
        await damage.ExecuteNonQueryAsync();

        var answers = await CallEachRouteAsync("radio");

        Assert.That(answers.Select(answer => answer.Status), Is.All.EqualTo(502));
        Assert.That(answers.Select(answer => answer.Detail), Is.All.Contains("log has the cause"));
        Assert.That(Server.Log.ToString(), Does.Contain("no such table"));

        bool IsOfRadio(string path) => Path.GetRelativePath(Site.Root, path).Contains("radio");
    }

    [Test]
    public async Task OpenApi_describes_editing()
    {
        var description = JsonNode.Parse(await Server.Http.GetStringAsync("/openapi/v1.json"));

        var route = description["paths"]["/api/record"];
        var patch = route["patch"];
        Assert.That(ListKeys(route), Is.EquivalentTo(new[] { "get", "post", "put", "patch", "delete" }));
        Assert.That(route["get"].Column("name", "parameters"), Is.EqualTo(new[] { "target", "identifier" }));
        Assert.That(patch.Column("name", "parameters"), Is.EqualTo(new[] { "target", "identifier", "If-Match" }));
        Assert.That(ListKeys(patch["responses"]), Is.SupersetOf(new[] { "200", "400", "409", "412", "428", "503" }));
        Assert.That(ListKeys(patch["responses"]["200"]["headers"]), Is.EqualTo(new[] { "ETag" }));
        Assert.That(patch["security"].AsArray().SelectMany(ListKeys), Is.EqualTo(new[] { "basic", "key" }));
    }

    private static IEnumerable<string> ListKeys(JsonNode json) => json.AsObject().Select(property => property.Key);

    private async Task<List<JsonAnswer>> CallEachRouteAsync(string target)
    {
        var answers = new List<JsonAnswer>();
        foreach (var route in Routes)
        {
            var parts = route.Split(' ');
            answers.Add(await SendAsync(parts[0], $"{parts[1]}?target={target}&id=R1", Correction));
        }

        return answers;
    }
}

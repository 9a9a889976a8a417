using System.Text.Json;

namespace Opac.Tests.Access.Api;

/// <summary>How a cataloguer's program adds, corrects and withdraws records over JSON.</summary>
[TestFixtureSource(typeof(Stores))]
internal sealed class RecordApiTests(StoreKind store) : CataloguingTest(store)
{
    private const string NewRecord = "/api/record?target=radio";
    private const string MoonHistory = "/api/history?target=radio&id=R1";
    private const string Reinstate = "/api/record/reinstate?target=radio&id=R1";
    private const string Correction = """{"fields": {"title": ["Moon landing"]}}""";

    [Test]
    public async Task Putting_what_was_got_changes_nothing()
    {
        var read = await GetAsync(Moon);

        var saved = await SendAsync("PUT", Moon, read.Body.ToJsonString());

        Assert.That(saved.Body.ToJsonString(), Is.EqualTo(read.Body.ToJsonString()));
        Assert.That(saved.ETag, Is.EqualTo($"\"{read.Body["version"]}\""));
        Assert.That(await CountChangeSetsAsync(), Is.EqualTo(1));
    }

    [Test]
    public async Task A_correction_touches_only_its_element_and_outlasts_an_import()
    {
        var read = await GetAsync(Moon);
        read.Body["fields"]["title"][0] = "Moon landing";

        await SendAsync("PUT", Moon, read.Body.ToJsonString());
        Site.Import("radio", RadioRecords, "--replace");

        var history = await GetAsync(MoonHistory);
        Assert.That(history.Body["versions"][0].Column("element", "differences"), Is.EqualTo(new[] { "title" }));
        Assert.That((await Server.SearchAsync("landing")).Column("identifier"), Is.EqualTo(new[] { "R1" }));
    }

    [Test]
    public async Task Put_drops_all_that_it_leaves_out_but_the_identifier()
    {
        var saved = await SendAsync("PUT", Moon, Correction, ifMatch: "*");

        const string Expected = """{"title":["Moon landing"],"identifier":["R1"]}""";
        Assert.That(saved.Body["fields"].ToJsonString(), Is.EqualTo(Expected));
    }

    [Test]
    public async Task Patch_changes_only_the_named_elements()
    {
        var saved = await PatchAsync("""{"fields": {"Language": ["German"], "date": null, "description": []}}""");

        var elements = saved.Body["fields"].AsObject().Select(element => element.Key);
        Assert.That(elements, Is.EqualTo(new[] { "title", "contributor", "identifier", "language" }));
        Assert.That(saved.Values("language"), Is.EqualTo("ger"));
        Assert.That(saved.Roles(), Is.EqualTo(new[] { "Ada Quill: Director", "Ada Quill: Author" }));
    }

    [TestCase("""{"fields": {"contributor": ["Cy Marsh", "Ada Quill"]}}""", "Ada Quill: Director|Ada Quill: Author")]
    [TestCase("""{"fields": {"title": ["Moon"]}, "roles": []}""", "Ada Quill: Director|Ada Quill: Author")]
    [TestCase("""{"fields": {"contributor": ["Ada Quill"]}, "roles": []}""", "")]
    [TestCase("""{"fields": {"contributor": ["Cy Marsh"]}}""", "")]
    [TestCase("""{"roles": [{"element": "contributor", "value": "Ada Quill", "role": "Host"}]}""", "Ada Quill: Host")]
    public async Task Patch_keeps_roles_unless_it_gives_others(string patch, string roles)
    {
        var saved = await PatchAsync(patch);

        Assert.That(string.Join('|', saved.Roles()), Is.EqualTo(roles));
    }

    [TestCase("&id=N1", "", "", "^N1$")]
    [TestCase("&identifier=x%2Fy%20z%26%C3%A4", "", "", "^x/y z&ä$")]
    [TestCase("&id=N%002", "", "", "^N 2$")]
    [TestCase("", "\"identifier\": \"N3\",", "", "^N3$")]
    [TestCase("", "", "\"identifier\": [\"N4\"],", "^N4$")]
    [TestCase("", "", "", "^[0-9a-f]{12}$")]
    public async Task An_added_record_is_at_its_location(string query, string member, string field, string identifier)
    {
        var body = $$"""{ {{member}} "fields": { {{field}} "title": ["Night\u0000ferry"] } }""";

        var added = await SendAsync("POST", NewRecord + query, body);

        Assert.That(added.Status, Is.EqualTo(201));
        var read = await GetAsync(added.Headers.Location.OriginalString);
        Assert.That((string)read.Body["identifier"], Does.Match(identifier));
        Assert.That(read.Values("identifier"), Does.Match(identifier));
        Assert.That(read.Values("title"), Is.EqualTo("Night ferry"));
        Assert.That(read.ETag, Is.EqualTo(added.ETag));
    }

    [Test]
    public async Task An_imported_identifier_may_have_any_characters()
    {
        var address = "/api/record?target=RADIO&id=" + Uri.EscapeDataString("a/b c?&%2F");
        var read = await GetAsync(address);
        read.Body["fields"]["title"][0] = "Harbour nights";

        var saved = await SendAsync("PUT", address, read.Body.ToJsonString());

        Assert.That(saved.Values("title"), Is.EqualTo("Harbour nights"));
    }

    [Test]
    public async Task A_taken_identifier_is_a_conflict()
    {
        var refused = await SendAsync("POST", Moon, Correction, ifMatch: "*");

        Assert.That(refused.Status, Is.EqualTo(409));
        Assert.That((string)refused.Body["record"]["fields"]["title"][0], Is.EqualTo("Moon landnig"));
    }

    [Test]
    public async Task A_withdrawn_record_is_gone_until_it_is_reinstated()
    {
        var read = await GetAsync(Moon);

        var withdrawn = await SendAsync("DELETE", Moon, ifMatch: read.ETag);
        Assert.That(withdrawn.Status, Is.EqualTo(204));
        Assert.That((await GetAsync(Moon)).Status, Is.EqualTo(404));
        Assert.That((await PatchAsync(Correction)).Detail, Does.Contain("has been withdrawn"));

        var history = await GetAsync(MoonHistory);
        Assert.That((string)history.Body["state"], Is.EqualTo("withdrawn"));
        Assert.That($"\"{history.Body["record"]["version"]}\"", Is.EqualTo(withdrawn.ETag));

        await SendAsync("POST", Reinstate, history.Body["record"].ToJsonString());
        var reinstated = await GetAsync(Moon);
        Assert.That(reinstated.Body["fields"].ToJsonString(), Is.EqualTo(read.Body["fields"].ToJsonString()));
    }

    [TestCase("PUT", Moon)]
    [TestCase("PATCH", Moon)]
    [TestCase("DELETE", Moon)]
    [TestCase("POST", Reinstate)]
    public async Task A_change_needs_the_latest_version(string method, string address)
    {
        var stale = await GetAsync(Moon);
        var latest = await PatchAsync(Correction);

        var staleHeader = await SendAsync(method, address, "{}", stale.ETag);
        var staleBody = await SendAsync(method, address, stale.Body.ToJsonString());
        var missing = await SendAsync(method, address, "{}");

        Assert.That(staleHeader.Status, Is.EqualTo(412));
        Assert.That(staleHeader.Body["record"].ToJsonString(), Is.EqualTo(latest.Body.ToJsonString()));
        Assert.That(staleBody.Status, Is.EqualTo(409));
        Assert.That(staleBody.Body["record"].ToJsonString(), Is.EqualTo(latest.Body.ToJsonString()));
        Assert.That(missing.Status, Is.EqualTo(428));
        Assert.That(await CountChangeSetsAsync(), Is.EqualTo(2));
    }

    [Test]
    public async Task If_match_is_read_in_each_form()
    {
        var version = (string)(await GetAsync(Moon)).Body["version"];

        foreach (var header in new[] { version, $"W/\"{version}\"", $"\"other\", \"{version}\"" })
        {
            Assert.That((await SendAsync("PATCH", Moon, "{}", header)).Status, Is.EqualTo(200), header);
        }
    }

    [Test]
    public async Task Of_simultaneous_edits_of_one_version_only_one_is_saved()
    {
        var read = await GetAsync(Moon);

        var answers = await Task.WhenAll(Enumerable.Range(1, 6).Select(RetitleAsync));

        Assert.That(
            answers.Select(answer => answer.Status).Order(),
            Is.EqualTo(new[] { 200, 412, 412, 412, 412, 412 })
        );
        var winner = answers.Single(answer => answer.Status == 200);
        Assert.That((await GetAsync(Moon)).Values("title"), Is.EqualTo(winner.Values("title")));

        Task<JsonAnswer> RetitleAsync(int number) => SendAsync("PATCH", Moon, WithTitle($"Moon {number}"), read.ETag);
    }

    [Test]
    public async Task An_edit_that_an_import_keeps_waiting_is_told_when_to_return()
    {
        using var import = OccupyCatalogue();

        var refused = await PatchAsync(Correction);

        Assert.That(refused.Status, Is.EqualTo(503));
        Assert.That(refused.Headers.RetryAfter.Delta, Is.EqualTo(TimeSpan.FromSeconds(30)));
    }

    [Test]
    public async Task An_invalid_value_is_refused_by_its_element()
    {
        var elementsByBody = new Dictionary<string, string>
        {
            ["""{"fields": {"date.issued": ["soon"]}}"""] = "date.issued",
            ["""{"fields": {"language": ["Martian"]}}"""] = "language",
            ["""{"fields": {"titel": ["Moon"]}}"""] = "titel",
            ["""{"fields": {"titel": null}}"""] = "titel",
            ["""{"fields": {"ti\u0000tle": ["Moon"]}}"""] = "ti tle",
            ["""{"fields": {"title": ["Moon"], "Title": ["Sun"]}}"""] = "title",
            ["""{"roles": [{"element": "creator", "value": "Nobody", "role": "Host"}]}"""] = "creator",
        };

        foreach (var (body, element) in elementsByBody)
        {
            var refused = await PatchAsync(body);

            Assert.That(refused.Status, Is.EqualTo(400), body);
            Assert.That((string)refused.Body["element"], Is.EqualTo(element), body);
        }

        Assert.That(await CountChangeSetsAsync(), Is.EqualTo(1));
    }

    [Test]
    public async Task A_malformed_body_is_refused_with_its_place()
    {
        var messagesByBody = new Dictionary<string, string>
        {
            [""] = "malformed at $",
            ["null"] = "Expected a record",
            ["[]"] = "malformed at $",
            ["{}"] = "needs a value besides its identifier",
            ["""{"fields": {"title": ["Moon"""] = "$.fields.title",
            ["""{"feilds": {}}"""] = "$.feilds",
            ["""{"fields": {"title": "Moon"}}"""] = "$.fields.title",
            ["""{"fields": {"date": [1969]}}"""] = "$.fields.date[0]",
            ["""{"fields": {"title": ["\ud800"]}}"""] = "$.fields.title[0]",
            ["""{"fields": {"title": ["Moon"], "title": ["Sun"]}}"""] = "$.fields.title",
            ["""{"roles": [null]}"""] = "needs an element, a value and a role",
            ["""{"roles": [{"role": "Host"}]}"""] = "needs an element, a value and a role",
            ["""{"identifier": "R2"}"""] = "'R1' in the address, but 'R2' in the body",
            ["""{"target": "tv"}"""] = "'radio' in the address, but 'tv' in the body",
        };

        foreach (var (body, message) in messagesByBody)
        {
            var refused = await SendAsync("PUT", Moon, body, ifMatch: "*");

            Assert.That(refused.Status, Is.EqualTo(400), body);
            Assert.That(refused.Detail, Does.Contain(message), body);
        }

        Assert.That(await CountChangeSetsAsync(), Is.EqualTo(1));
    }

    [Test]
    public async Task A_huge_value_is_saved_or_refused_by_its_limit()
    {
        var largeTitle = new string('a', 1_000_000);

        var large = await PatchAsync(WithTitle(largeTitle));
        var tooLarge = await PatchAsync(WithTitle(largeTitle + largeTitle));
        var longIdentifier = await SendAsync("POST", NewRecord + "&id=" + new string('i', 2001), Correction);

        Assert.That(large.Values("title"), Has.Length.EqualTo(largeTitle.Length));
        Assert.That(tooLarge.Status, Is.EqualTo(413));
        Assert.That((string)longIdentifier.Body["element"], Is.EqualTo("identifier"));
    }

    [Test]
    public async Task A_wrong_address_is_refused()
    {
        var statusesByQuery = new Dictionary<string, int>
        {
            ["target=radio&id=R9"] = 404,
            ["target=radio&id=R%001"] = 404,
            ["target=ra%00dio&id=R1"] = 404,
            ["target=radio"] = 400,
            ["id=R1"] = 400,
        };

        foreach (var (query, status) in statusesByQuery)
        {
            var refused = await SendAsync("PUT", "/api/record?" + query, Correction, ifMatch: "*");

            Assert.That(refused.Status, Is.EqualTo(status), query);
        }
    }

    [Test]
    public async Task History_tells_who_changed_what()
    {
        await PatchAsync(Correction);

        var history = await GetAsync(MoonHistory);

        var edit = history.Body["versions"][0];
        Assert.That(history.Body.Column("kind", "versions"), Is.EqualTo(new[] { "changed", "added" }));
        Assert.That((string)edit["changeSet"]["author"], Is.EqualTo("cat"));
        Assert.That((string)edit["changeSet"]["time"], Does.EndWith("Z"));
        Assert.That((string)edit["differences"][0]["before"][0]["value"], Is.EqualTo("Moon landnig"));
        Assert.That((string)edit["differences"][0]["after"][0]["value"], Is.EqualTo("Moon landing"));
    }

    [Test]
    public async Task Change_sets_are_listed_page_by_page()
    {
        await PatchAsync(Correction);
        Site.Run("undo", "radio");

        var first = await GetAsync("/api/history?target=radio&limit=2");
        var second = await GetAsync("/api/history?target=radio&limit=2&before=2");

        Assert.That(first.Body.Column("kind", "changeSets"), Is.EqualTo(new[] { "undo", "edit" }));
        Assert.That((long)first.Body["changeSets"][0]["undoes"], Is.EqualTo(2));
        Assert.That((long)first.Body["changeSets"][1]["undoneBy"], Is.EqualTo(3));
        Assert.That(second.Body.Column("added", "changeSets"), Is.EqualTo(new[] { "2" }));
    }

    [Test]
    public async Task History_refuses_bad_parameters()
    {
        foreach (var query in new[] { "limit=-1", "limit=1001", "limit=ten", "before=x", "id=R1&before=2", "id=" })
        {
            Assert.That((await GetAsync("/api/history?target=radio&" + query)).Status, Is.EqualTo(400), query);
        }
    }

    private static string WithTitle(string title) =>
        JsonSerializer.Serialize(new { fields = new { title = new[] { title } } });
}

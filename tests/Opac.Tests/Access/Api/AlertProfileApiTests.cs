using System.Net;
using System.Net.Http.Json;
using System.ServiceModel;
using System.Text.Json.Nodes;
using Opac.Targets.Contract;
using Opac.Tests.Aggregation.Site.Alerts;

namespace Opac.Tests.Access.Api;

/// <summary>How programs manage their user's alert profiles, over JSON and over SOAP.</summary>
internal sealed class AlertProfileApiTests : AlertTest
{
    [Test]
    public async Task Programs_keep_their_own_profiles_over_json()
    {
        AddUser("bo");
        var ada = CreateJsonClient("ada");
        var bo = CreateJsonClient("bo");
        using var creation = await ada.PostAsJsonAsync("/api/profiles", new { fields = new { title = "sun" } });
        var profileAddress = creation.Headers.Location;

        using var deletionByOtherUser = await bo.DeleteAsync(profileAddress);
        Assert.That(deletionByOtherUser.StatusCode, Is.EqualTo(HttpStatusCode.NotFound));

        using var misspeltUpdate = await ada.PutAsJsonAsync(profileAddress, new { querry = "moon" });
        Assert.That(await misspeltUpdate.Content.ReadAsStringAsync(), Does.Contain("$.querry"));

        using var preview = await ada.PostAsJsonAsync("/api/profiles/preview", new { query = "moon" });
        Assert.That(await preview.Content.ReadAsStringAsync(), Does.Contain("Moon of old"));

        await ada.PutAsJsonAsync(profileAddress, new { name = "Sky", fields = new { title = "moon" } });
        ImportRows("A,Moon,\nB,Sun,");
        Assert.That(SendDigests(), Is.EqualTo("ada: A"));
        var profiles = await ada.GetFromJsonAsync<JsonNode>("/api/profiles");
        Assert.That(profiles[0]["name"].ToString(), Is.EqualTo("Sky"));

        await ada.DeleteAsync(profileAddress);
        Assert.That(await ada.GetStringAsync("/api/profiles"), Is.EqualTo("[]").NoClip);
    }

    [Test]
    public async Task Programs_keep_profiles_over_soap()
    {
        await using var factory = CreateSoapClientFactory("ada");
        var client = factory.CreateChannel();

        var profile = await client.SaveProfile(new() { Field = [new() { Element = "title", Query = "moon" }] });
        profile.Paused = true;
        await client.SaveProfile(profile);

        var list = await client.ListProfiles();
        Assert.That(list.Profile.Single().Paused, Is.True);

        var preview = await client.PreviewProfile(profile);
        Assert.That(preview.Total, Is.EqualTo(1));

        var fault = Assert.ThrowsAsync<FaultException<QueryFault>>(() => client.SaveProfile(new() { Query = "a (b" }));
        Assert.That(fault.Detail.Position, Is.EqualTo(3));

        var listAfterDeletion = await client.DeleteProfile(new() { Id = profile.Id });
        Assert.That(listAfterDeletion.Profile, Is.Null);
    }

    [Test]
    public async Task A_profile_with_best_is_kept_as_forms_and_keeps_that_when_saved_without_a_match()
    {
        var ada = CreateJsonClient("ada");

        using var creation = await ada.PostAsJsonAsync("/api/profiles", new { query = "moons", match = "best" });
        var created = await creation.Content.ReadFromJsonAsync<JsonNode>();
        Assert.That(created["match"].ToString(), Is.EqualTo("forms"));
        Assert.That(created.Column("code", "notices"), Is.EqualTo(new[] { "not-loosened" }));

        using var update = await ada.PutAsJsonAsync(creation.Headers.Location, new { query = "moons", paused = true });
        var updated = await update.Content.ReadFromJsonAsync<JsonNode>();
        Assert.That(updated["match"].ToString(), Is.EqualTo("forms"));

        using var preview = await ada.PostAsJsonAsync(
            "/api/profiles/preview",
            new { query = "moons", match = "forms" }
        );
        Assert.That(await preview.Content.ReadAsStringAsync(), Does.Contain("Moon of old"));
    }

    [Test]
    public async Task Soap_gives_a_profiles_match_only_to_a_client_that_knows_of_it()
    {
        await using var factory = CreateSoapClientFactory("ada");
        var client = factory.CreateChannel();

        var saved = await client.SaveProfile(new() { Query = "moons", Match = "best" });
        Assert.That(saved.Notice.Single().Code, Is.EqualTo("not-loosened"));

        var listed = (await client.ListProfiles()).Profile.Single();
        Assert.That(listed.Match, Is.Null);

        var savedAgain = await client.SaveProfile(listed);
        Assert.That(savedAgain.Match, Is.Null);

        var fetched = await client.GetProfile(new() { Id = saved.Id });
        Assert.That(fetched.Match, Is.EqualTo("forms"));
    }

    private HttpClient CreateJsonClient(string userName)
    {
        var client = NewVisitor().Http;
        client.DefaultRequestHeaders.Authorization = Visitor.BasicCredentials(userName);
        return client;
    }

    private ChannelFactory<IOpacService> CreateSoapClientFactory(string userName)
    {
        var binding = new BasicHttpBinding(BasicHttpSecurityMode.TransportCredentialOnly);
        binding.Security.Transport.ClientCredentialType = HttpClientCredentialType.Basic;

        var factory = new ChannelFactory<IOpacService>(binding, new EndpointAddress(Server.Address + "/soap?sign-in"));
        factory.Credentials.UserName.UserName = userName;
        factory.Credentials.UserName.Password = Workspace.Password;
        return factory;
    }
}

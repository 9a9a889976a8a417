using System.Net;
using System.Net.Http.Json;
using System.ServiceModel;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using MimeKit;
using Opac.Targets.Contract;
using Opac.Tests.Aggregation.Site.Alerts;

namespace Opac.Tests.Access.Pages;

internal sealed class AlertPageTests : AlertTest
{
    [Test]
    public async Task A_result_becomes_a_profile_that_fills_the_inbox_and_the_feed_without_mail()
    {
        Configure("");
        var ada = await Stranger().SignInAsync("ada");
        await (await (await ada.GoAsync("/search?attr1=dc_title&term1=moon&target=radio")).FollowAsync("Alert me")).PressAsync("Preview", "name=Sky");
        Assert.That(ada.Page.Text("#preview :is(h2, .arrival > a)"), Is.EqualTo("It would have found 1 record in the last 30 days | Moon of old"));
        Assert.That((await ada.PressAsync("Save")).Message, Is.EqualTo("The profile is saved."));
        var feed = ada.Page.Text("#feed");

        Arrive("A,Moon & stars,1962");
        Send();
        await ada.PressAsync("Pause Sky");
        Arrive("B,Moon unseen,");
        await ada.PressAsync("Resume Sky");
        Arrive("C,Moon again,");
        Send();
        Assert.That((await ada.FollowAsync("Inbox")).Page.Text(".arrival > a"), Is.EqualTo("Moon again | Moon & stars"));
        Assert.That(XElement.Parse(await Server.Http.GetStringAsync(feed)).All("title").Skip(1), Is.EqualTo(new[] { "Moon again", "Moon & stars" }));

        await (await ada.GoAsync("/account/alerts")).PressAsync("Replace the address");
        Assert.That((await Stranger().GoAsync(feed)).Status, Is.EqualTo(404));
        await (await ada.FollowAsync("Sky")).PressAsync("Delete the profile", "sure=1");
        Assert.That((await ada.FollowAsync("Inbox")).Page.Text(".arrival"), Is.Empty);
    }

    [Test]
    public async Task Each_error_stands_beside_its_field_and_nothing_typed_is_lost()
    {
        var ada = await (await Stranger().SignInAsync("ada")).GoAsync("/account/alerts/new");
        await ada.PressAsync("Save", "name=Mine", "query=fine", "in-title=(moon", "in-rights=about(nothing)", "target=radio");
        Assert.That(ada.Page.Text("#in-title + .problem"), Does.Contain("never closed"));
        Assert.That(ada.Page.Text("#in-rights + .problem"), Does.Contain("no concept"));
        Assert.That(
            ada.Page.QuerySelectorAll(".profile input:is(.control *, :checked)").Select(input => input.GetAttribute("value")).Where(value => value != ""),
            Is.EqualTo(new[] { "Mine", "fine", "(moon", "about(nothing)", "radio", "true" }));
    }

    [TestCase("title:moon NOT moo*", "can match nothing")]
    [TestCase("title:\"blue moon\" date:1961", "Your profile 'moon OR sun' already finds")]
    [TestCase("moon OR star", null)]
    public void A_user_is_told_of_a_profile_that_is_of_no_use(string query, string remark)
    {
        Watch("moon OR sun");
        Assert.That(Watch(query), remark is null ? Is.Empty : Does.Contain(remark));
    }

    [Test]
    public async Task A_digest_follows_the_settings_and_only_a_post_unsubscribes()
    {
        Watch("moon");
        await (await (await Stranger().SignInAsync("ada")).GoAsync("/account/alerts")).PressAsync("Save the settings", "format=Xml", "language=de", "zone=Asia/Kolkata");
        Arrive("A,Moon,1962");
        Site.Run("alerts", "run", "--now");
        var message = Mail.Take().Single();
        var xml = XElement.Load(((MimePart)message.Attachments.Single()).Content.Open());
        Assert.That((message.Subject[..17], message.Date.Offset.TotalHours, xml.All("title").Single(), xml.All("profile").Single()), Is.EqualTo(("1 neuer Datensatz", 5.5, "Moon", "moon")));
        Assert.That(message.Headers["List-Unsubscribe-Post"], Is.EqualTo("List-Unsubscribe=One-Click"));

        var link = new Uri(message.Headers["List-Unsubscribe"].Trim('<', '>')).PathAndQuery;
        await Stranger().GoAsync(link);
        Arrive("B,Moon,");
        Assert.That(Send(), Is.EqualTo("ada: "));
        var scanner = await Stranger().SendAsync(HttpMethod.Post, link, new FormUrlEncodedContent([new("List-Unsubscribe", "One-Click")]));
        Arrive("C,Moon,");
        Assert.That((scanner.Status, Send()), Is.EqualTo((200, "")));
    }

    [Test]
    public async Task Programs_keep_their_own_profiles_over_json()
    {
        AddUser("bo");
        var (ada, bo) = (Stranger().Http, Stranger().Http);
        (ada.DefaultRequestHeaders.Authorization, bo.DefaultRequestHeaders.Authorization) = (Visitor.Basic("ada"), Visitor.Basic("bo"));
        var address = (await ada.PostAsJsonAsync("/api/profiles", new { fields = new { title = "sun" } })).Headers.Location;
        Assert.That((await bo.DeleteAsync(address)).StatusCode, Is.EqualTo(HttpStatusCode.NotFound));
        Assert.That(await (await ada.PutAsJsonAsync(address, new { querry = "moon" })).Content.ReadAsStringAsync(), Does.Contain("$.querry"));
        Assert.That(await (await ada.PostAsJsonAsync("/api/profiles/preview", new { query = "moon" })).Content.ReadAsStringAsync(), Does.Contain("Moon of old"));
        await ada.PutAsJsonAsync(address, new { name = "Sky", fields = new { title = "moon" } });
        Arrive("A,Moon,\nB,Sun,");
        Assert.That((Send(), (await ada.GetFromJsonAsync<JsonNode>("/api/profiles"))[0]["name"].ToString()), Is.EqualTo(("ada: A", "Sky")));
        await ada.DeleteAsync(address);
        Assert.That(await ada.GetStringAsync("/api/profiles"), Is.EqualTo("[]").NoClip);
    }

    [Test]
    public async Task Programs_keep_profiles_over_soap()
    {
        var binding = new BasicHttpBinding(BasicHttpSecurityMode.TransportCredentialOnly) { Security = { Transport = { ClientCredentialType = HttpClientCredentialType.Basic } } };
        await using var factory = new ChannelFactory<IOpacService>(binding, new EndpointAddress(Server.Address + "/soap?sign-in"));
        (factory.Credentials.UserName.UserName, factory.Credentials.UserName.Password) = ("ada", Workspace.Password);
        var opac = factory.CreateChannel();
        var saved = await opac.SaveProfile(new() { Field = [new() { Element = "title", Query = "moon" }] });
        saved.Paused = true;
        await opac.SaveProfile(saved);
        Assert.That(((await opac.ListProfiles()).Profile.Single().Paused, (await opac.PreviewProfile(saved)).Total), Is.EqualTo((true, 1)));
        Assert.That(Assert.ThrowsAsync<FaultException<QueryFault>>(() => opac.SaveProfile(new() { Query = "a (b" })).Detail.Position, Is.EqualTo(3));
        Assert.That((await opac.DeleteProfile(new() { Id = saved.Id })).Profile, Is.Null);
    }

    [Test]
    public async Task A_record_leads_to_more_like_it()
    {
        Arrive("A,Harbour lights festival opens,\nB,The festival of harbour lights,\nC,The end of the line,");
        var visitor = await (await Stranger().GoAsync("/record?target=radio&id=A")).FollowAsync("More like this");
        Assert.That(visitor.Page.Text(".summary h2"), Is.EqualTo("1 hit"));
        Assert.That(visitor.Body, Does.Contain("id=B"));
    }
}

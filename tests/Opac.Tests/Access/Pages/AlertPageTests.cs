using System.Xml.Linq;
using MimeKit;
using Opac.Tests.Aggregation.Site.Alerts;

namespace Opac.Tests.Access.Pages;

/// <summary>Alerts as a user meets them: the profile's form, the inbox, the feed and the digest.</summary>
internal sealed class AlertPageTests : AlertTest
{
    [Test]
    public async Task A_result_becomes_a_profile_that_fills_the_inbox_and_the_feed_without_mail()
    {
        Configure("");
        var ada = await NewVisitor().SignInAsync("ada");
        await ada.GoAsync("/search?attr1=dc_title&term1=moon&target=radio");
        await ada.FollowAsync("Alert me");
        await ada.PressAsync("Preview", "name=Sky");
        var preview = ada.Page.Text("#preview :is(h2, .arrival > a)");
        Assert.That(preview, Is.EqualTo("It would have found 1 record in the last 30 days | Moon of old"));

        await ada.PressAsync("Save");
        Assert.That(ada.Message, Is.EqualTo("The profile is saved."));
        var feedAddress = ada.Page.Text("#feed");

        ImportRows("A,Moon & stars,1962");
        SendDigests();
        await ada.PressAsync("Pause Sky");
        ImportRows("B,Moon unseen,");
        await ada.PressAsync("Resume Sky");
        ImportRows("C,Moon again,");
        SendDigests();

        await ada.FollowAsync("Inbox");
        Assert.That(ada.Page.Text(".arrival > a"), Is.EqualTo("Moon again | Moon & stars"));
        var feed = XElement.Parse(await Server.Http.GetStringAsync(feedAddress));
        var entryTitles = feed.DescendantValues("title").Skip(1);
        Assert.That(entryTitles, Is.EqualTo(new[] { "Moon again", "Moon & stars" }));

        await ada.GoAsync("/account/alerts");
        await ada.PressAsync("Replace the address");
        var readerOfOldAddress = await NewVisitor().GoAsync(feedAddress);
        Assert.That(readerOfOldAddress.Status, Is.EqualTo(404));

        await ada.FollowAsync("Sky");
        await ada.PressAsync("Delete the profile", "sure=1");
        await ada.FollowAsync("Inbox");
        Assert.That(ada.Page.Text(".arrival"), Is.Empty);
    }

    [Test]
    public async Task Each_error_stands_beside_its_field_and_nothing_typed_is_lost()
    {
        var ada = await NewVisitor().SignInAsync("ada");
        await ada.GoAsync("/account/alerts/new");

        await ada.PressAsync(
            "Save",
            "name=Mine",
            "query=fine",
            "in-title=(moon",
            "in-rights=about(nothing)",
            "target=radio"
        );

        Assert.That(ada.Page.Text("#in-title + .problem"), Does.Contain("never closed"));
        Assert.That(ada.Page.Text("#in-rights + .problem"), Does.Contain("no concept"));
        var inputs = ada.Page.QuerySelectorAll(".profile input:is(.control *, :checked)");
        var keptValues = inputs.Select(input => input.GetAttribute("value")).Where(value => value != "");
        Assert.That(keptValues, Is.EqualTo(new[] { "Mine", "fine", "(moon", "about(nothing)", "radio", "true" }));
    }

    [TestCase("title:moon NOT moo*", "can match nothing")]
    [TestCase("title:\"blue moon\" date:1961", "Your profile 'moon OR sun' already finds")]
    [TestCase("moon OR star", null)]
    public void A_user_is_told_of_a_profile_that_is_of_no_use(string query, string expectedWarning)
    {
        Watch("moon OR sun");

        var warnings = Watch(query);

        Assert.That(warnings, expectedWarning is null ? Is.Empty : Does.Contain(expectedWarning));
    }

    [Test]
    public async Task A_digest_follows_the_settings_and_only_a_post_unsubscribes()
    {
        Watch("moon");
        var ada = await NewVisitor().SignInAsync("ada");
        await ada.GoAsync("/account/alerts");
        await ada.PressAsync("Save the settings", "format=Xml", "language=de", "zone=Asia/Kolkata");

        ImportRows("A,Moon,1962");
        Site.Run("alerts", "run", "--now");

        var digest = Mail.TakeAll().Single();
        var attachment = (MimePart)digest.Attachments.Single();
        var attachedXml = XElement.Load(attachment.Content.Open());
        using (Assert.EnterMultipleScope())
        {
            Assert.That(digest.Subject, Does.StartWith("1 neuer Datensatz"));
            Assert.That(digest.Date.Offset.TotalHours, Is.EqualTo(5.5));
            Assert.That(digest.Headers["List-Unsubscribe-Post"], Is.EqualTo("List-Unsubscribe=One-Click"));
            Assert.That(attachedXml.DescendantValues("title").Single(), Is.EqualTo("Moon"));
            Assert.That(attachedXml.DescendantValues("profile").Single(), Is.EqualTo("moon"));
        }

        // Mail scanners open the links in a message, so after a GET Ada still gets her digest.
        var unsubscribeLink = new Uri(digest.Headers["List-Unsubscribe"].Trim('<', '>')).PathAndQuery;
        await NewVisitor().GoAsync(unsubscribeLink);
        ImportRows("B,Moon,");
        Assert.That(SendDigests(), Is.EqualTo("ada: "));

        var oneClickForm = new FormUrlEncodedContent([new("List-Unsubscribe", "One-Click")]);
        var mailClient = await NewVisitor().SendAsync(HttpMethod.Post, unsubscribeLink, oneClickForm);
        ImportRows("C,Moon,");
        Assert.That(mailClient.Status, Is.EqualTo(200));
        Assert.That(SendDigests(), Is.Empty);
    }

    [Test]
    public async Task A_record_leads_to_more_like_it()
    {
        ImportRows("A,Harbour lights festival opens,\nB,The festival of harbour lights,\nC,The end of the line,");
        var visitor = await NewVisitor().GoAsync("/record?target=radio&id=A");

        await visitor.FollowAsync("More like this");

        Assert.That(visitor.Page.Text(".summary h2"), Is.EqualTo("1 hit"));
        Assert.That(visitor.Body, Does.Contain("id=B"));
    }
}

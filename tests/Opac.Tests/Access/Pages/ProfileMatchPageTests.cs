using Opac.Tests.Aggregation.Site.Alerts;

namespace Opac.Tests.Access.Pages;

/// <summary>The mode of a profile that is made or edited on the pages.</summary>
internal sealed class ProfileMatchPageTests : AlertTest
{
    private const string ChosenMode = "[name=match] [selected]";

    [TestCase("", "ada: B A")]
    [TestCase("&match=exact", "ada: B")]
    public async Task A_new_profile_finds_other_forms_unless_its_search_was_exact(string parameters, string expected)
    {
        var ada = await NewVisitor().SignInAsync("ada");
        await ada.GoAsync("/search?q=farmer" + parameters);
        await ada.FollowAsync("Alert me");
        await ada.PressAsync("Save");

        ImportRows("A,Farmers at market,\nB,The farmer,");

        Assert.That(SendDigests(), Is.EqualTo(expected));
    }

    [Test]
    public async Task The_link_from_a_loosened_result_says_that_the_alert_needs_all_words()
    {
        var ada = await NewVisitor().SignInAsync("ada");
        await ada.GoAsync("/search?q=moon+landing");

        await ada.FollowAsync("Alert me (all words only)");

        Assert.That(ada.Page.Text(ChosenMode), Is.EqualTo("In any form"));
    }

    [TestCase("q=moon+-blue", "moon -blue")]
    [TestCase("q=Talks:+a)+sea", "Talks AND a AND sea")]
    [TestCase("q=news+11.03.2014", "news AND (11.03.2014 OR date:2014-03-11)")]
    [TestCase(
        "q=%22moon%22+VT-0457+wom%3Fn&not.subject=Sport",
        "(\"moon\" AND VT-0457 AND wom?n) NOT subject:=\"Sport\""
    )]
    [TestCase("q=farmer&field=dc_title", "title:farmer")]
    public async Task A_new_profile_means_what_its_search_did(string parameters, string expected)
    {
        var ada = await NewVisitor().SignInAsync("ada");

        await ada.GoAsync("/account/alerts/new?" + parameters);

        Assert.That(ada.Page.QuerySelector("#query").GetAttribute("value"), Is.EqualTo(expected));
    }

    [Test]
    public async Task An_exact_profile_stays_exact_until_another_mode_is_chosen()
    {
        Watch("farmer");
        var ada = await NewVisitor().SignInAsync("ada");
        await ada.GoAsync("/account/alerts");

        await ada.FollowAsync("farmer");
        await ada.PressAsync("Save");
        await ada.FollowAsync("farmer");
        Assert.That(ada.Page.Text(ChosenMode), Is.EqualTo("Exactly as typed"));

        await ada.PressAsync("Save", "match=forms");
        await ada.FollowAsync("farmer");
        Assert.That(ada.Page.Text(ChosenMode), Is.EqualTo("In any form"));
    }
}

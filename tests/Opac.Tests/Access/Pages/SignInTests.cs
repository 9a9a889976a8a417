using System.Net;
using System.Net.Http.Headers;
using Opac.Aggregation.Site.Accounts;

namespace Opac.Tests.Access.Pages;

/// <summary>How people and programs prove who they are: with a session, a password or a key.</summary>
[TestFixtureSource(typeof(Stores))]
internal sealed class SignInTests(StoreKind store) : AccountTest(store)
{
    [Test]
    public async Task A_session_shows_the_name_survives_a_restart_and_ends_for_good_on_signing_out()
    {
        var ada = await NewUserAsync("Ada");
        var cookie = await SignInForCookieAsync("ada");
        RestartServer();

        foreach (var address in new[] { "/", "/search?q=moon", "/record?target=radio&id=R1", "/nowhere" })
        {
            await ada.GoAsync(address);
            Assert.That(ada.Page.Text(AccountLink), Is.EqualTo("Ada"), address);
        }

        await ada.PressAsync("Sign out");
        Assert.That(ada.Page.Text(AccountLink), Is.EqualTo("Sign in"));

        // This visitor goes on sending the cookie after the server has asked for it to be deleted.
        var thief = NewVisitor();
        thief.Http.DefaultRequestHeaders.Add("Cookie", cookie);
        await thief.GoAsync("/account");
        await thief.PressAsync("Sign out");
        await thief.GoAsync("/account");
        Assert.That(thief.Path, Does.StartWith("/account/sign-in"), "with a copy of the cookie");
    }

    [TestCase("/search?q=moon", "/search?q=moon")]
    [TestCase("//elsewhere.invalid/", "/")]
    [TestCase("/\\elsewhere.invalid/", "/")]
    [TestCase("https://elsewhere.invalid/", "/")]
    public async Task Signing_in_leads_back_only_within_the_site(string back, string expected)
    {
        Site.AddUser("ada");
        var ada = await NewVisitor().GoAsync("/account/sign-in?back=" + Uri.EscapeDataString(back));

        using var response = await ada.Http.PostAsync(ada.Path, CreateCredentialsForm(ada, "ada"));

        Assert.That(response.Headers.Location.OriginalString, Is.EqualTo(expected));
    }

    [Test]
    public async Task Wrong_passwords_are_slowed_on_pages_and_apis_alike()
    {
        Site.AddUser("ada").AddUser("bob");
        var guesser = NewVisitor();
        Assert.That(await SearchAsAsync("ada"), Is.EqualTo("200 radio"));
        await guesser.SignInAsync("ada", "wrong");
        Assert.That(guesser.Message, Is.EqualTo("The name or the password is wrong."));

        var guesses = Enumerable.Range(0, 20).Select(number => SearchAsAsync("ADA", $"guess {number}"));
        var statuses = await Task.WhenAll(guesses);

        var checkedGuesses = statuses.Count(status => status == "401");
        Assert.That(checkedGuesses, Is.InRange(PasswordVerifier.FreeGuesses - 1, PasswordVerifier.FreeGuesses));
        Assert.That(await SearchAsAsync("ada"), Is.EqualTo("429"), "the right one must not stand out");

        await guesser.SignInAsync("ada");
        Assert.That(guesser.Message, Does.StartWith("Too many attempts"));

        using var soapRequest = new HttpRequestMessage(HttpMethod.Post, "/soap");
        soapRequest.Headers.Authorization = Visitor.BasicCredentials("ada");
        using var soapResponse = await Server.Http.SendAsync(soapRequest);
        Assert.That((int)soapResponse.StatusCode, Is.EqualTo(429));
        Assert.That(soapResponse.Headers.RetryAfter.Delta, Is.EqualTo(TimeSpan.FromSeconds(30)));

        Assert.That(await SearchAsAsync("bob"), Is.EqualTo("200 radio"));
        Assert.That(Server.Log.ToString(), Does.Contain("A wrong password for ada").And.Not.Contain("guess"));
    }

    [Test]
    public async Task A_key_searches_as_its_user_until_it_is_revoked()
    {
        var ada = await NewUserAsync("ada", "staff");
        await ada.GoAsync("/account");
        await ada.PressAsync("Make a key", "label=Script");
        var key = ada.Page.Text("#key");
        var bearer = new AuthenticationHeaderValue("Bearer", key);

        Assert.That(await DescribeVisibleArchivesAsync(bearer), Is.EqualTo("200 radio vault"));
        Assert.That(await SearchAsAsync("any", password: key), Is.EqualTo("200 radio vault"));

        await ada.GoAsync("/account");
        Assert.That(ada.Body, Does.Not.Contain(key));

        await ada.PressAsync("Revoke Script");
        Assert.That(await DescribeVisibleArchivesAsync(bearer), Is.EqualTo("401"));
    }

    [TestCase("user='ada' password='" + Workspace.Password + "'", "ok 1")]
    [TestCase("user='ada' password='wrong'", "failed It asks for a user and password")]
    [TestCase("", "failed It reports: There is no archive 'vault'")]
    public void A_peer_signs_in(string credentials, string outcome)
    {
        Site.AddUser("ada", "staff");
        using var peer = new Workspace();
        peer.WriteTarget(
            "p",
            $"<server url='{Server.Address}/soap' target='vault' {credentials}/>",
            "peer",
            "timeout='60'"
        );

        Assert.That(peer.SearchOutcome("moon"), Does.StartWith(outcome));
    }

    [Test]
    public async Task A_client_that_waits_to_be_asked_can_have_itself_asked()
    {
        Site.AddUser("ada", "staff");
        var credentials = new NetworkCredential("ada", Workspace.Password);
        using var client = new HttpClient(new SocketsHttpHandler { Credentials = credentials });

        var targets = await client.GetStringAsync(Server.Address + "/api/targets?sign-in");
        var wsdl = await client.GetStringAsync(Server.Address + "/soap?wsdl&sign-in");

        Assert.That(targets, Does.Contain("vault"));
        Assert.That(wsdl, Does.Contain("/soap?sign-in\""));
    }

    /// <summary>Starts another session, and returns its cookie as "name=value".</summary>
    private async Task<string> SignInForCookieAsync(string name)
    {
        var visitor = await NewVisitor().GoAsync("/account/sign-in");
        using var response = await visitor.Http.PostAsync(visitor.Path, CreateCredentialsForm(visitor, name));

        var cookies = response.Headers.GetValues("Set-Cookie");
        var sessionCookie = cookies.Single(cookie => cookie.StartsWith("opac-session", StringComparison.Ordinal));
        return sessionCookie.Split(';')[0];
    }
}

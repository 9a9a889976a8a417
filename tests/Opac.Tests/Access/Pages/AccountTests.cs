using System.Net;
using System.Net.Http.Headers;
using System.Text.RegularExpressions;
using NodaTime;
using Opac.Aggregation.Site.Accounts;

namespace Opac.Tests.Access.Pages;

[TestFixtureSource(typeof(Stores))]
internal sealed class AccountTests(StoreKind store) : VisitedTest(store)
{
    [SetUp]
    public void Fill() => Site.Catalogue("radio", "identifier,title\nR1,Moon landing\nR2,Blue moon").Catalogue("vault", "identifier,title\nS1,Secret moon", "<access groups='staff'/>");

    [Test]
    public async Task A_session_shows_the_name_survives_a_restart_and_ends_for_good_on_signing_out()
    {
        var ada = await NewUserAsync("Ada");
        var cookie = await CookieAsync("ada");
        Restart();

        foreach (var address in new[] { "/", "/search?q=moon", "/record?target=radio&id=R1", "/nowhere" })
        {
            Assert.That((await ada.GoAsync(address)).Page.Text(".account a"), Is.EqualTo("Ada"), address);
        }

        Assert.That((await ada.PressAsync("Sign out")).Page.Text(".account a"), Is.EqualTo("Sign in"));
        var thief = Stranger();
        thief.Http.DefaultRequestHeaders.Add("Cookie", cookie);
        await (await thief.GoAsync("/account")).PressAsync("Sign out");
        Assert.That((await thief.GoAsync("/account")).Path, Does.StartWith("/account/sign-in"), "with a copy of the cookie");
    }

    [TestCase("/search?q=moon", "/search?q=moon")]
    [TestCase("//elsewhere.invalid/", "/")]
    [TestCase("/\\elsewhere.invalid/", "/")]
    [TestCase("https://elsewhere.invalid/", "/")]
    public async Task Signing_in_leads_back_only_within_the_site(string back, string expected)
    {
        Site.User("ada");
        var ada = await Stranger().GoAsync("/account/sign-in?back=" + Uri.EscapeDataString(back));
        using var response = await ada.Http.PostAsync(ada.Path, Credentials(ada, "ada"));

        Assert.That(response.Headers.Location.OriginalString, Is.EqualTo(expected));
    }

    [Test]
    public async Task Wrong_passwords_are_slowed_on_pages_and_apis_alike()
    {
        Site.User("ada").User("bob");
        var guesser = Stranger();
        Assert.That(await ArchivesAsync(Visitor.Basic("ada")), Is.EqualTo("200 radio"));
        await guesser.SignInAsync("ada", "wrong");
        Assert.That(guesser.Message, Is.EqualTo("The name or the password is wrong."));

        var burst = await Task.WhenAll(Enumerable.Range(0, 20).Select(guess => ArchivesAsync(Visitor.Basic("ADA", $"guess {guess}"))));

        Assert.That(burst.Count(status => status == "401"), Is.InRange(PasswordVerifier.FreeGuesses - 1, PasswordVerifier.FreeGuesses));
        Assert.That(await ArchivesAsync(Visitor.Basic("ada")), Is.EqualTo("429"), "the right one must not stand out");
        Assert.That((await guesser.SignInAsync("ada")).Message, Does.StartWith("Too many attempts"));
        using var soap = await Server.Http.SendAsync(new(HttpMethod.Post, "/soap") { Headers = { Authorization = Visitor.Basic("ada") } });
        Assert.That(((int)soap.StatusCode, soap.Headers.RetryAfter.Delta), Is.EqualTo((429, TimeSpan.FromSeconds(30))));
        Assert.That(await ArchivesAsync(Visitor.Basic("bob")), Is.EqualTo("200 radio"));
        Assert.That(Server.Log.ToString(), Does.Contain("A wrong password for ada").And.Not.Contain("guess"));
    }

    [Test]
    public async Task A_key_searches_as_its_user_until_it_is_revoked()
    {
        var ada = await (await (await NewUserAsync("ada", "staff")).GoAsync("/account")).PressAsync("Make a key", "label=Script");
        var key = ada.Page.Text("#key");

        Assert.That(await ArchivesAsync(new AuthenticationHeaderValue("Bearer", key)), Is.EqualTo("200 radio vault"));
        Assert.That(await ArchivesAsync(Visitor.Basic("any", key)), Is.EqualTo("200 radio vault"));
        Assert.That((await ada.GoAsync("/account")).Body, Does.Not.Contain(key));
        await ada.PressAsync("Revoke Script");
        Assert.That(await ArchivesAsync(new AuthenticationHeaderValue("Bearer", key)), Is.EqualTo("401"));
    }

    [Test]
    public async Task Losing_a_group_or_the_account_holds_from_the_next_request()
    {
        var (ada, boss) = (await NewUserAsync("ada", "staff"), await NewUserAsync("boss", "admin"));
        await (await (await ada.GoAsync("/record?target=vault&id=S1")).PressAsync("Save to a list")).PressAsync("Save", "name=Mine");
        Assert.That((ada.Page.Text(".lines a"), await ArchivesAsync(Visitor.Basic("ada"))), Is.EqualTo(("Secret moon", "200 radio vault")));

        await (await (await boss.GoAsync("/admin/users")).FollowAsync("ada")).PressAsync("Save", "groups");
        Assert.That(((await ada.GoAsync(ada.Path)).Page.Text(".lines a"), await ArchivesAsync(Visitor.Basic("ada"))), Is.EqualTo(("", "200 radio")));

        Site.Run("user", "remove", "ada");
        Assert.That(((await ada.GoAsync("/")).Page.Text(".account a"), await ArchivesAsync(Visitor.Basic("ada"))), Is.EqualTo(("Sign in", "401")));
    }

    [Test]
    public async Task A_block_ends_sessions_and_no_stale_form_undoes_it()
    {
        var (ada, boss, stale) = (await NewUserAsync("ada"), await NewUserAsync("boss", "admin"), await (await Stranger().SignInAsync("boss")).GoAsync("/admin/users/1"));

        await (await boss.GoAsync("/admin/users/1")).PressAsync("Save", "active");
        await stale.PressAsync("Save", "email=ada@example.org");

        Assert.That((stale.Status, (await stale.GoAsync("/admin/users")).Page.Text(".state")), Is.EqualTo((400, "Blocked | Active")));
        await boss.PressAsync("Save", "active=1");
        Assert.That((await ada.GoAsync("/")).Page.Text(".account a"), Is.EqualTo("Sign in"));
    }

    [TestCase("off", null)]
    [TestCase("open", "200 radio")]
    [TestCase("approval", "401")]
    public async Task Registration_follows_the_configuration(string mode, string access)
    {
        Site.Write("config/Metasearch.xml", $"<metasearch><accounts registration='{mode}'/></metasearch>");
        var ada = await Stranger().GoAsync("/account/sign-in");
        await ada.SendAsync(HttpMethod.Post, "/account/register", Credentials(ada, "ada"));

        Assert.That(Site.Run("user", "list").Output.Contains("ada") ? await ArchivesAsync(Visitor.Basic("ada")) : null, Is.EqualTo(access));
        if (mode == "approval")
        {
            await (await (await NewUserAsync("boss", "admin")).GoAsync("/admin/users")).PressAsync("Approve ada");
            Assert.That(await ArchivesAsync(Visitor.Basic("ada")), Is.EqualTo("200 radio"));
        }
    }

    [TestCase("name=ADA", "is taken")]
    [TestCase("name=a:b", "A user name has")]
    [TestCase("password=short", "from 8 to")]
    [TestCase("email=a@b.example\r\nBcc: c@d.example", "is no e-mail address")]
    public async Task A_bad_registration_says_why(string entry, string message)
    {
        Site.User("ada").Write("config/Metasearch.xml", "<metasearch><accounts registration='open'/></metasearch>");
        string[] entries = [entry, "name=bob", "password=" + Workspace.Password];

        var bob = await (await Stranger().GoAsync("/account/register")).PressAsync("Create an account", [.. entries.DistinctBy(one => one.Split('=')[0])]);

        Assert.That(bob.Message, Does.Contain(message));
    }

    [Test]
    public async Task A_password_is_reset_once_by_mail_to_a_confirmed_address()
    {
        using var mail = new MailServer();
        Site.Write("config/Metasearch.xml", $"<metasearch><accounts registration='open'/>{mail.Element}</metasearch>");
        async Task<string> LinkAsync() => Regex.Match((await mail.NextAsync()).TextBody, @"(?<=https://opac\.example\.org)/\S+").Value;
        async Task AskAsync() => await (await Stranger().GoAsync("/account/reset")).PressAsync("Mail me a link", "name=ADA@example.org");
        var ada = await (await Stranger().GoAsync("/account/register")).PressAsync("Create an account", "name=ada", "email=ada@example.org", "password=" + Workspace.Password);
        var confirm = await LinkAsync();
        await Stranger().GoAsync(confirm);
        await AskAsync();
        await (await ada.GoAsync(confirm)).PressAsync("Confirm");

        await AskAsync();
        var late = await LinkAsync();
        Clock.Advance(Duration.FromHours(3));
        await AskAsync();
        var link = await LinkAsync();

        Assert.That((await Stranger().GoAsync(late)).Message, Does.Contain("expired"));
        await (await Stranger().GoAsync(link)).PressAsync("Change the password", "password=another one");
        Assert.That((await ArchivesAsync(Visitor.Basic("ada")), await ArchivesAsync(Visitor.Basic("ada", "another one"))), Is.EqualTo(("401", "200 radio")));
        Assert.That((await Stranger().GoAsync(link)).Message, Does.Contain("has been used"));
        Assert.That((await ada.GoAsync("/")).Page.Text(".account a"), Is.EqualTo("Sign in"));
    }

    [Test]
    public async Task Changing_the_password_needs_the_old_one_and_ends_other_sessions()
    {
        var (ada, elsewhere) = (await NewUserAsync("ada"), await Stranger().SignInAsync("ada"));
        Assert.That(await ArchivesAsync(Visitor.Basic("ada")), Is.EqualTo("200 radio"));
        await (await ada.GoAsync("/account")).PressAsync("Change the password", "password-now=wrong", "password-new=another one");
        Assert.That(ada.Message, Is.EqualTo("The password is wrong."));

        await ada.PressAsync("Change the password", "password-now=" + Workspace.Password, "password-new=another one");

        Assert.That((ada.Page.Text(".account a"), (await elsewhere.GoAsync("/")).Page.Text(".account a")), Is.EqualTo(("ada", "Sign in")));
        Assert.That(await ArchivesAsync(Visitor.Basic("ada")), Is.EqualTo("401"));
    }

    [Test]
    public async Task Anyone_but_the_last_administrator_can_delete_their_account()
    {
        var (ada, boss) = (await NewUserAsync("ada"), await NewUserAsync("boss", "admin"));
        await ada.GoAsync("/search?q=moon");
        foreach (var user in new[] { ada, boss })
        {
            await (await user.GoAsync("/account")).PressAsync("Delete the account", "password-to-delete=" + Workspace.Password);
        }

        Assert.That((ada.Message, boss.Message), Is.EqualTo(("Your account is deleted.", "This is the last administrator. Make another one first.")));
        using var installation = Site.Open();
        Assert.That(installation.Store.Database.List<string>("SELECT name FROM users UNION ALL SELECT address FROM history"), Is.EqualTo(new[] { "boss" }));
    }

    [Test]
    public async Task History_and_lists_are_their_owners_alone()
    {
        var (ada, bob) = (await NewUserAsync("ada"), await NewUserAsync("bob"));
        foreach (var search in new[] { "q=moon", "q=blue&field=dc_title", "q=moon&sort=title" })
        {
            await ada.GoAsync("/search?" + search);
        }

        await (await ada.PressAsync("Save ticked", "pick=target=radio&id=R2", "pick=target=radio&id=R1")).PressAsync("Save", "name=<b>Moons</b>");
        var (list, export) = (ada.Path, ada.Page.Href("CSV"));
        await ada.PressAsync("Remove Moon landing");

        Assert.That((ada.Page.Text("h1"), ada.Page.Text(".lines a")), Is.EqualTo(("<b>Moons</b>", "Blue moon")));
        Assert.That((await ada.GoAsync(export)).Body, Does.Contain("Blue moon").And.Not.Contain("landing"));
        Assert.That((await ada.GoAsync("/account/history")).Page.Text(".lines a"), Is.EqualTo("moon | Title: blue"));
        Assert.That(((await bob.GoAsync(list)).Status, (await bob.GoAsync(export)).Status, (await bob.GoAsync("/account/history")).Page.Text(".lines a")), Is.EqualTo((404, 404, "")));
        Assert.That((await ada.PressAsync("Clear the history")).Page.Text(".lines a"), Is.Empty);
    }

    [TestCase("user='ada' password='" + Workspace.Password + "'", "ok 1")]
    [TestCase("user='ada' password='wrong'", "failed It asks for a user and password")]
    [TestCase("", "failed It reports: There is no archive 'vault'")]
    public void A_peer_signs_in(string credentials, string outcome)
    {
        Site.User("ada", "staff");
        using var other = new Workspace().Target("p", $"<server url='{Server.Address}/soap' target='vault' {credentials}/>", "peer", "timeout='60'");

        Assert.That(other.Outcome("moon"), Does.StartWith(outcome));
    }

    [Test]
    public async Task A_client_that_waits_to_be_asked_can_have_itself_asked()
    {
        Site.User("ada", "staff");
        using var client = new HttpClient(new SocketsHttpHandler { Credentials = new NetworkCredential("ada", Workspace.Password) });

        Assert.That(await client.GetStringAsync(Server.Address + "/api/targets?sign-in"), Does.Contain("vault"));
        Assert.That(await client.GetStringAsync(Server.Address + "/soap?wsdl&sign-in"), Does.Contain("/soap?sign-in\""));
    }

    private static FormUrlEncodedContent Credentials(Visitor visitor, string name) => new(
        [new("name", name), new("password", Workspace.Password), new("__RequestVerificationToken", visitor.Page.QuerySelector("[name^=__Request]").GetAttribute("value"))]);

    private async Task<string> CookieAsync(string name)
    {
        var visitor = await Stranger().GoAsync("/account/sign-in");
        using var response = await visitor.Http.PostAsync(visitor.Path, Credentials(visitor, name));
        return response.Headers.GetValues("Set-Cookie").Single(cookie => cookie.StartsWith("opac-session", StringComparison.Ordinal)).Split(';')[0];
    }
}

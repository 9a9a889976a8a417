using System.Text.RegularExpressions;
using NodaTime;

namespace Opac.Tests.Access.Pages;

/// <summary>The life of an account: registration, groups, passwords, what it keeps, and its deletion.</summary>
[TestFixtureSource(typeof(Stores))]
internal sealed class AccountTests(StoreKind store) : AccountTest(store)
{
    [Test]
    public async Task Losing_a_group_or_the_account_holds_from_the_next_request()
    {
        var ada = await NewUserAsync("ada", "staff");
        var boss = await NewUserAsync("boss", "admin");
        await ada.GoAsync("/record?target=vault&id=S1");
        await ada.PressAsync("Save to a list");
        await ada.PressAsync("Save", "name=Mine");
        Assert.That(ada.Page.Text(ListEntries), Is.EqualTo("Secret moon"));
        Assert.That(await SearchAsAsync("ada"), Is.EqualTo("200 radio vault"));

        // An entry without a value takes that field out of the form, so Ada is saved without groups.
        await boss.GoAsync("/admin/users");
        await boss.FollowAsync("ada");
        await boss.PressAsync("Save", "groups");
        await ada.GoAsync(ada.Path);
        Assert.That(ada.Page.Text(ListEntries), Is.Empty);
        Assert.That(await SearchAsAsync("ada"), Is.EqualTo("200 radio"));

        Site.Run("user", "remove", "ada");
        await ada.GoAsync("/");
        Assert.That(ada.Page.Text(AccountLink), Is.EqualTo("Sign in"));
        Assert.That(await SearchAsAsync("ada"), Is.EqualTo("401"));
    }

    [Test]
    public async Task A_block_ends_sessions_and_no_stale_form_undoes_it()
    {
        var ada = await NewUserAsync("ada");
        var boss = await NewUserAsync("boss", "admin");
        var staleTab = await NewVisitor().SignInAsync("boss");
        await staleTab.GoAsync("/admin/users/1");

        // An entry without a value unticks that box, which blocks Ada.
        await boss.GoAsync("/admin/users/1");
        await boss.PressAsync("Save", "active");

        await staleTab.PressAsync("Save", "email=ada@example.org");
        Assert.That(staleTab.Status, Is.EqualTo(400));
        await staleTab.GoAsync("/admin/users");
        Assert.That(staleTab.Page.Text(".state"), Is.EqualTo("Blocked | Active"));

        await boss.PressAsync("Save", "active=1");
        await ada.GoAsync("/");
        Assert.That(ada.Page.Text(AccountLink), Is.EqualTo("Sign in"));
    }

    /// <param name="expectedAccess">What a search as the new user gives, or null if no user is to be made.</param>
    [TestCase("off", null)]
    [TestCase("open", "200 radio")]
    [TestCase("approval", "401")]
    public async Task Registration_follows_the_configuration(string mode, string expectedAccess)
    {
        Site.Write("config/Metasearch.xml", $"<metasearch><accounts registration='{mode}'/></metasearch>");
        var ada = await NewVisitor().GoAsync("/account/sign-in");

        await ada.SendAsync(HttpMethod.Post, "/account/register", CreateCredentialsForm(ada, "ada"));

        var users = Site.Run("user", "list").Output;
        if (expectedAccess is null)
        {
            Assert.That(users, Does.Not.Contain("ada"));
            return;
        }

        Assert.That(users, Does.Contain("ada"));
        Assert.That(await SearchAsAsync("ada"), Is.EqualTo(expectedAccess));

        if (mode == "approval")
        {
            var boss = await NewUserAsync("boss", "admin");
            await boss.GoAsync("/admin/users");
            await boss.PressAsync("Approve ada");
            Assert.That(await SearchAsAsync("ada"), Is.EqualTo("200 radio"));
        }
    }

    [TestCase("name=ADA", "is taken")]
    [TestCase("name=a:b", "A user name has")]
    [TestCase("password=short", "from 8 to")]
    [TestCase("email=a@b.example\r\nBcc: c@d.example", "is no e-mail address")]
    public async Task A_bad_registration_says_why(string badEntry, string message)
    {
        Site.AddUser("ada");
        Site.Write("config/Metasearch.xml", "<metasearch><accounts registration='open'/></metasearch>");
        var bob = await NewVisitor().GoAsync("/account/register");

        // The bad entry comes first, so it displaces the good one for the same field.
        string[] entries = [badEntry, "name=bob", "password=" + Workspace.Password];
        await bob.PressAsync("Create an account", [.. entries.DistinctBy(entry => entry.Split('=')[0])]);

        Assert.That(bob.Message, Does.Contain(message));
    }

    [Test]
    public async Task A_password_is_reset_once_by_mail_to_a_confirmed_address()
    {
        using var mail = new MailServer();
        Site.Write(
            "config/Metasearch.xml",
            $"<metasearch><accounts registration='open'/>{mail.MailElement}</metasearch>"
        );
        var ada = await NewVisitor().GoAsync("/account/register");
        await ada.PressAsync(
            "Create an account",
            "name=ada",
            "email=ada@example.org",
            "password=" + Workspace.Password
        );
        var confirmationLink = await ReadNextLinkAsync(mail);

        // Merely opening the link confirms nothing, so this request for a reset must send no mail.
        await NewVisitor().GoAsync(confirmationLink);
        await RequestResetAsync();

        await ada.GoAsync(confirmationLink);
        await ada.PressAsync("Confirm");
        await RequestResetAsync();
        var expiredLink = await ReadNextLinkAsync(mail);
        Clock.Advance(Duration.FromHours(3));
        await RequestResetAsync();
        var freshLink = await ReadNextLinkAsync(mail);

        var lateVisitor = await NewVisitor().GoAsync(expiredLink);
        Assert.That(lateVisitor.Message, Does.Contain("expired"));

        var firstVisitor = await NewVisitor().GoAsync(freshLink);
        await firstVisitor.PressAsync("Change the password", "password=another one");
        Assert.That(await SearchAsAsync("ada"), Is.EqualTo("401"));
        Assert.That(await SearchAsAsync("ada", "another one"), Is.EqualTo("200 radio"));

        var secondVisitor = await NewVisitor().GoAsync(freshLink);
        Assert.That(secondVisitor.Message, Does.Contain("has been used"));

        await ada.GoAsync("/");
        Assert.That(ada.Page.Text(AccountLink), Is.EqualTo("Sign in"));
    }

    [Test]
    public async Task Changing_the_password_needs_the_old_one_and_ends_other_sessions()
    {
        var ada = await NewUserAsync("ada");
        var otherSession = await NewVisitor().SignInAsync("ada");
        Assert.That(await SearchAsAsync("ada"), Is.EqualTo("200 radio"));

        await ada.GoAsync("/account");
        await ada.PressAsync("Change the password", "password-now=wrong", "password-new=another one");
        Assert.That(ada.Message, Is.EqualTo("The password is wrong."));

        await ada.PressAsync("Change the password", "password-now=" + Workspace.Password, "password-new=another one");
        await otherSession.GoAsync("/");
        Assert.That(ada.Page.Text(AccountLink), Is.EqualTo("ada"));
        Assert.That(otherSession.Page.Text(AccountLink), Is.EqualTo("Sign in"));
        Assert.That(await SearchAsAsync("ada"), Is.EqualTo("401"));
    }

    [Test]
    public async Task Anyone_but_the_last_administrator_can_delete_their_account()
    {
        var ada = await NewUserAsync("ada");
        var boss = await NewUserAsync("boss", "admin");
        await ada.GoAsync("/search?q=moon");

        foreach (var user in new[] { ada, boss })
        {
            await user.GoAsync("/account");
            await user.PressAsync("Delete the account", "password-to-delete=" + Workspace.Password);
        }

        Assert.That(ada.Message, Is.EqualTo("Your account is deleted."));
        Assert.That(boss.Message, Is.EqualTo("This is the last administrator. Make another one first."));

        using var installation = Site.Open();
        var database = installation.Store.Database;
        Assert.That(database.List<string>("SELECT name FROM users"), Is.EqualTo(new[] { "boss" }));
        Assert.That(database.List<string>("SELECT address FROM history"), Is.Empty);
    }

    [TestCase("delete", false)]
    [TestCase("", true)]
    [TestCase("nonsense", true)]
    public async Task Only_its_own_button_deletes_a_user_in_the_console(string button, bool remains)
    {
        await NewUserAsync("ada");
        var boss = await NewUserAsync("boss", "admin");
        var users = Server.Installation.Store.Users;
        var address = $"/admin/users/{users.Get("ada").Id}";
        await boss.GoAsync(address);
        var token = boss.Page.QuerySelector("[name=__RequestVerificationToken]").GetAttribute("value");
        using var form = new FormUrlEncodedContent([
            new("do", button),
            new("sure", "1"),
            new("__RequestVerificationToken", token),
        ]);

        await boss.SendAsync(HttpMethod.Post, address, form);

        Assert.That(users.Find("ada"), remains ? Is.Not.Null : Is.Null);
    }

    [Test]
    public async Task History_and_lists_are_their_owners_alone()
    {
        var ada = await NewUserAsync("ada");
        var bob = await NewUserAsync("bob");
        await ada.GoAsync("/search?q=moon");
        await ada.GoAsync("/search?q=blue&field=dc_title");
        await ada.GoAsync("/search?q=moon&sort=title");
        await ada.PressAsync("Save ticked", "pick=target=radio&id=R2", "pick=target=radio&id=R1");
        await ada.PressAsync("Save", "name=<b>Moons</b>");
        var listAddress = ada.Path;
        var exportAddress = ada.Page.LinkAddress("CSV");

        await ada.PressAsync("Remove Moon landing");
        Assert.That(ada.Page.Text("h1"), Is.EqualTo("<b>Moons</b>"));
        Assert.That(ada.Page.Text(ListEntries), Is.EqualTo("Blue moon"));
        await ada.GoAsync(exportAddress);
        Assert.That(ada.Body, Does.Contain("Blue moon").And.Not.Contain("landing"));
        await ada.GoAsync("/account/history");
        Assert.That(ada.Page.Text(ListEntries), Is.EqualTo("moon | Title: blue"));

        await bob.GoAsync(listAddress);
        Assert.That(bob.Status, Is.EqualTo(404), "Ada's list");
        await bob.GoAsync(exportAddress);
        Assert.That(bob.Status, Is.EqualTo(404), "the export of Ada's list");
        await bob.GoAsync("/account/history");
        Assert.That(bob.Page.Text(ListEntries), Is.Empty);

        await ada.PressAsync("Clear the history");
        Assert.That(ada.Page.Text(ListEntries), Is.Empty);
    }

    /// <summary>Waits for the next mail, and returns the path and query of the link in it.</summary>
    private static async Task<string> ReadNextLinkAsync(MailServer mail)
    {
        var message = await mail.TakeNextAsync();
        return Regex.Match(message.TextBody, @"(?<=https://opac\.example\.org)/\S+").Value;
    }

    private async Task RequestResetAsync()
    {
        var visitor = await NewVisitor().GoAsync("/account/reset");
        await visitor.PressAsync("Mail me a link", "name=ADA@example.org");
    }
}

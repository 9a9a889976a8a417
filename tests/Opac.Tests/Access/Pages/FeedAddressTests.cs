using Opac.Aggregation.Site.Accounts;
using Opac.Tests.Aggregation.Site.Alerts;

namespace Opac.Tests.Access.Pages;

/// <summary>Every way of setting a password replaces the address of the user's feed.</summary>
[TestFixtureSource(typeof(Stores))]
internal sealed class FeedAddressTests(StoreKind store) : AlertTest(store)
{
    private Visitor ada;
    private string oldAddress;

    [SetUp]
    public async Task ReadOldAddressAsync()
    {
        ada = await NewVisitor().SignInAsync("ada");
        oldAddress = (await ada.GoAsync("/account/alerts")).Page.Text("#feed");
        Assert.That(await ReadStatusAsync(oldAddress), Is.EqualTo(200));
    }

    [Test]
    public async Task By_the_command()
    {
        Site.Run("user", "password", "ada");

        Assert.That(await ReadStatusAsync(oldAddress), Is.EqualTo(404));
    }

    [Test]
    public async Task By_a_link()
    {
        var siteStore = Server.Installation.Store;
        var token = siteStore.Tokens.Issue(siteStore.Users.Get("ada"), TokenPurpose.Reset);
        var visitor = await NewVisitor().GoAsync($"/account/reset?token={token}");

        await visitor.PressAsync("Change the password", "password=another one");

        Assert.That(await ReadStatusAsync(oldAddress), Is.EqualTo(404));
    }

    [Test]
    public async Task By_the_settings_after_which_the_page_of_alerts_has_the_new_address()
    {
        await ada.GoAsync("/account");

        await ada.PressAsync("Change the password", "password-now=" + Workspace.Password, "password-new=another one");

        var newAddress = (await ada.GoAsync("/account/alerts")).Page.Text("#feed");
        Assert.That(await ReadStatusAsync(oldAddress), Is.EqualTo(404));
        Assert.That(await ReadStatusAsync(newAddress), Is.EqualTo(200));
    }

    [Test]
    public async Task Settings_that_were_read_before_do_not_bring_the_old_address_back()
    {
        var siteStore = Server.Installation.Store;
        var subscription = siteStore.Alerts.Subscriptions.GetOrCreate(siteStore.Users.Get("ada"));

        Site.Run("user", "password", "ada");
        siteStore.Alerts.Subscriptions.Save(subscription);

        Assert.That(await ReadStatusAsync(oldAddress), Is.EqualTo(404));
    }

    private async Task<int> ReadStatusAsync(string address) => (await NewVisitor().GoAsync(address)).Status;
}

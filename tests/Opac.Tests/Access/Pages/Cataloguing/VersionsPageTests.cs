using Opac.Aggregation.Records;
using Opac.Targets.Catalogue.Store;

namespace Opac.Tests.Access.Pages.Cataloguing;

/// <summary>A record's versions and conflicts, and the ways back from an edit.</summary>
[TestFixtureSource(typeof(Stores))]
internal sealed class VersionsPageTests(StoreKind store) : CataloguingTest(store)
{
    [Test]
    public async Task Versions_show_their_differences_and_an_earlier_one_is_restored()
    {
        Site.Import("radio", Rows.Replace("Moon landing", "Moon <b>"));
        var cat = await OpenAsCataloguerAsync(RecordPath);

        await cat.FollowAsync("Versions");

        const string Latest = ".versions > li:first-child";
        Assert.That(cat.Page.Text($"{Latest} h2"), Does.EndWith($"{ChangeOrigin.CommandAuthor} · Import of input"));
        Assert.That(cat.Page.Text($"{Latest} dd"), Is.EqualTo("Before: Moon landing | After: Moon <b>"));

        await cat.PressAsync("Restore this version");

        Assert.That(cat.Page.Text("h1"), Is.EqualTo("Moon landing"));
    }

    [Test]
    public async Task The_versions_are_paged()
    {
        for (var number = 1; number <= 20; number++)
        {
            await EditAsOtherAsync(Element.Title, $"Title {number}");
        }

        var cat = await OpenAsCataloguerAsync(VersionsPath);
        await cat.FollowAsync("Earlier versions");

        Assert.That(cat.Page.Texts(".versions h2").Single(), Does.EndWith("Import of input"));
    }

    [Test]
    public async Task A_withdrawn_record_is_found_only_by_a_cataloguer_who_brings_it_back()
    {
        var cat = await OpenAsCataloguerAsync(RecordPath);
        var user = await NewUserAsync("user");

        await cat.PressAsync("Withdraw");
        await user.GoAsync(RecordPath);
        await cat.GoAsync(RecordPath);

        Assert.That(user.Status, Is.EqualTo(404));
        Assert.That(cat.Path, Is.EqualTo(VersionsPath));

        await cat.PressAsync("Bring it back");
        await user.GoAsync(RecordPath);

        Assert.That(user.Page.Text("h1"), Is.EqualTo("Moon landing"));
    }

    [Test]
    public async Task The_withdrawn_records_are_listed_until_they_are_brought_back()
    {
        var cat = await OpenAsCataloguerAsync(RecordPath);
        await cat.PressAsync("Withdraw");

        await cat.GoAsync("/cataloguing/withdrawn?target=radio");
        Assert.That(cat.Page.Text(".lines a"), Is.EqualTo("Moon landing"));

        await OtherEditor.ReinstateAsync("R1", OtherEditor.Find("R1").Version, CancellationToken.None);
        await cat.GoAsync("/cataloguing/withdrawn?target=radio");
        Assert.That(cat.Body, Does.Contain("No record is withdrawn."));
    }

    [Test]
    public async Task An_edited_record_that_its_source_has_dropped_is_listed_with_them()
    {
        await EditAsOtherAsync(Element.Title, "Apollo 11");
        Site.Import("radio", "identifier,title\nR2,Harbour\n", "--replace");

        var cat = await OpenAsCataloguerAsync("/cataloguing/withdrawn?target=radio");

        Assert.That(cat.Page.Text(".lines a"), Is.EqualTo("Apollo 11"));
        Assert.That(cat.Body, Does.Contain("Its source has dropped it."));
    }

    [Test]
    public async Task A_cataloguer_is_told_of_a_lost_store_without_its_path()
    {
        var cat = await OpenAsCataloguerAsync(RecordPath);
        Site.LoseCatalogue("radio");

        await cat.GoAsync(VersionsPath);

        Assert.That(cat.Status, Is.EqualTo(502));
        Assert.That(cat.Body, Does.Contain("The catalogue cannot be used.").And.Not.Contain("catalogues/radio"));
        Assert.That(Server.Log.ToString(), Does.Contain("catalogues/radio"));
    }

    [Test]
    public async Task A_record_that_has_changed_since_its_page_was_opened_is_not_withdrawn()
    {
        var cat = await OpenAsCataloguerAsync(RecordPath);
        await EditAsOtherAsync(Element.Title, "Apollo 11");

        await cat.PressAsync("Withdraw");

        Assert.That(cat.Message, Does.StartWith("This record has changed since you opened it"));
        Assert.That(Site.FindIdentifiers("apollo"), Is.EqualTo(new[] { "R1" }));
    }

    [Test]
    public async Task An_edit_is_undone_from_the_page_after_it()
    {
        var cat = await OpenAsCataloguerAsync(FormPath);
        await cat.PressAsync("Save", "text:title=Lunar landing");

        await cat.PressAsync("Undo this edit");

        Assert.That(cat.Message, Is.EqualTo("The edit is undone."));
        Assert.That(cat.Page.Text("h1"), Is.EqualTo("Moon landing"));
        Assert.That(OtherEditor.Find("R1").Layers.Edit.IsEmpty, Is.True);
    }

    [Test]
    public async Task An_edit_is_not_undone_over_a_later_one()
    {
        var cat = await OpenAsCataloguerAsync(FormPath);
        await cat.PressAsync("Save", "text:title=Lunar landing");
        await EditAsOtherAsync(Element.Subject, "Rockets");

        await cat.PressAsync("Undo this edit");

        Assert.That(cat.Message, Is.EqualTo("That edit is not the record's latest change, so it was not undone."));
        Assert.That(ChangeSetCount, Is.EqualTo(3));
    }

    [Test]
    public async Task A_cataloguer_cannot_undo_an_import()
    {
        var cat = await OpenAsCataloguerAsync(VersionsPath);
        cat.Page.QuerySelector("main form").SetAttribute("action", VersionsPath + "&set=1");

        await cat.PressAsync("Withdraw", "do=undo");

        Assert.That(cat.Status, Is.EqualTo(400));
        Assert.That(ChangeSetCount, Is.EqualTo(1));
    }

    [TestCase("Keep mine", "Lunar landing")]
    [TestCase("Take the source's", "Apollo 11")]
    public async Task A_conflict_shows_three_values_and_is_settled(string button, string title)
    {
        await EditAsOtherAsync(Element.Title, "Lunar landing");
        Site.Import("radio", Rows.Replace("Moon landing", "Apollo 11"));
        var cat = await OpenAsCataloguerAsync("/");
        await cat.FollowAsync("Cataloguing");

        await cat.FollowAsync("1 record has an edit that conflicts with the source");
        Assert.That(cat.Page.Text(".sides dd"), Is.EqualTo("Moon landing | Lunar landing | Apollo 11"));

        await cat.PressAsync(button);

        Assert.That(cat.Page.Text("main"), Does.Contain("No edit conflicts with the source."));
        Assert.That(ReadValues(Element.Title), Is.EqualTo(new[] { title }));
    }

    [Test]
    public async Task Only_the_groups_that_a_catalogue_names_may_edit_it()
    {
        Site.WriteTarget("radio", "<edit groups='sound'/>");
        var member = await NewUserAsync("member", "sound");
        var cat = await OpenAsCataloguerAsync(RecordPath);
        Assert.That(cat.Body, Does.Not.Contain("/cataloguing"));

        await member.GoAsync(FormPath);
        await cat.GoAsync(FormPath);

        Assert.That(member.Status, Is.EqualTo(200));
        Assert.That(cat.Status, Is.EqualTo(403));
    }

    [Test]
    public async Task To_a_cataloguer_outside_its_groups_a_restricted_archive_looks_like_none(
        [Values("add", "edit", "versions", "conflicts", "subjects")] string page
    )
    {
        Site.AddCatalogue("vault", "identifier,title\nS1,Secret", "<access groups='staff'/>");
        var cat = await OpenAsCataloguerAsync($"/cataloguing/{page}?target=other&id=S1");
        var statusForNone = cat.Status;
        var messageForNone = cat.Message;

        await cat.GoAsync($"/cataloguing/{page}?target=vault&id=S1");

        Assert.That(cat.Status, Is.EqualTo(statusForNone));
        Assert.That(cat.Message, Is.EqualTo(messageForNone.Replace("other", "vault")));
    }
}

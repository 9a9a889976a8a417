using Opac.Aggregation.Records;

namespace Opac.Tests.Access.Pages.Cataloguing;

/// <summary>The form in which a cataloguer corrects or adds a record.</summary>
[TestFixtureSource(typeof(Stores))]
internal sealed class RecordFormTests(StoreKind store) : CataloguingTest(store)
{
    [Test]
    public async Task A_correction_changes_only_its_element()
    {
        var cat = await OpenAsCataloguerAsync(RecordPath);
        await cat.FollowAsync("Correct");

        await cat.PressAsync("Save", "text:title=Lunar landing");

        Assert.That(cat.Page.Text("h1"), Is.EqualTo("Lunar landing"));
        Assert.That(cat.Message, Is.EqualTo("The record is saved. Undo this edit"));
        Assert.That(OtherEditor.Find("R1").Layers.Edit.Elements, Is.EqualTo(new[] { Element.Title }));
    }

    [Test]
    public async Task Saving_an_untouched_form_changes_nothing()
    {
        var cat = await OpenAsCataloguerAsync(FormPath);

        await cat.PressAsync("Save");

        Assert.That(cat.Message, Is.EqualTo("Nothing has changed."));
        Assert.That(ChangeSetCount, Is.EqualTo(1));
    }

    [Test]
    public async Task Values_and_elements_are_added_with_their_roles_and_removed()
    {
        var cat = await OpenAsCataloguerAsync(FormPath);

        await cat.PressAsync("Add a value (Creator)", "text:subject=");
        Assert.That(ReadInputs(cat, "creator"), Is.EqualTo(new[] { "Ann Lee", "" }));

        await cat.PressAsync("Add the element", "further=language");
        await cat.PressAsync(
            "Save",
            "text:creator=Ann Lee",
            "text:creator=Bo Ek",
            "role:creator=",
            "role:creator=Director",
            "text:language=German"
        );

        Assert.That(ReadValues(Element.Creator), Is.EqualTo(new[] { "Ann Lee", "Bo Ek (Director)" }));
        Assert.That(ReadValues(Element.Language), Is.EqualTo(new[] { "ger" }));
        Assert.That(ReadValues(Element.Subject), Is.Empty);
    }

    [Test]
    public async Task An_invalid_value_is_shown_at_its_field_and_nothing_typed_is_lost()
    {
        var cat = await OpenAsCataloguerAsync(FormPath);

        await cat.PressAsync("Save", "text:title=Lunar landing", "text:date=1969-07-21", "text:date=soon");

        Assert.That(cat.Status, Is.EqualTo(400));
        Assert.That(cat.Page.Text("fieldset .problem"), Does.StartWith("'soon' cannot be read as a date."));
        Assert.That(cat.Page.QuerySelectorAll("[aria-invalid]").Single().GetAttribute("value"), Is.EqualTo("soon"));
        Assert.That(ReadInputs(cat, "title"), Is.EqualTo(new[] { "Lunar landing" }));
        Assert.That(ChangeSetCount, Is.EqualTo(1));
    }

    [Test]
    public async Task A_busy_catalogue_loses_nothing_typed()
    {
        var cat = await OpenAsCataloguerAsync(FormPath);

        using (OccupyCatalogue())
        {
            await cat.PressAsync("Save", "text:title=Lunar landing");
        }

        Assert.That(cat.Message, Does.StartWith("An import is writing to this catalogue"));

        await cat.PressAsync("Save");

        Assert.That(ReadValues(Element.Title), Is.EqualTo(new[] { "Lunar landing" }));
    }

    [Test]
    public async Task A_concurrent_edit_is_shown_and_survives_the_second_saving()
    {
        var cat = await OpenAsCataloguerAsync(FormPath);
        await EditAsOtherAsync(Element.Subject, "Rockets");

        await cat.PressAsync("Save", "text:title=Lunar landing");

        Assert.That(cat.Page.Text(".others h3"), Does.EndWith("otto · Edit of R1"));
        Assert.That(cat.Page.Text(".others :is(dt, dd)"), Is.EqualTo("Subject | Before: Space | After: Rockets"));
        Assert.That(cat.Page.Texts("fieldset .problem"), Is.Empty);
        Assert.That(ReadValues(Element.Title), Is.EqualTo(new[] { "Moon landing" }));

        await cat.PressAsync("Save");

        Assert.That(ReadValues(Element.Title), Is.EqualTo(new[] { "Lunar landing" }));
        Assert.That(ReadValues(Element.Subject), Is.EqualTo(new[] { "Rockets" }));
    }

    [Test]
    public async Task An_element_that_both_have_changed_shows_what_saving_would_replace()
    {
        var cat = await OpenAsCataloguerAsync(FormPath);
        await EditAsOtherAsync(Element.Title, "Apollo 11");

        await cat.PressAsync("Save", "text:title=Lunar landing");

        Assert.That(cat.Page.Text("fieldset .problem li"), Is.EqualTo("Apollo 11"));
        Assert.That(ReadInputs(cat, "title"), Is.EqualTo(new[] { "Lunar landing" }));
    }

    [Test]
    public async Task A_form_that_is_sent_twice_saves_once_and_reports_no_clash()
    {
        var cat = await OpenAsCataloguerAsync(FormPath);
        await EditAsOtherAsync(Element.Title, "Lunar landing");

        await cat.PressAsync("Save", "text:title=Lunar landing");

        Assert.That(cat.Message, Is.EqualTo("The record has these values already."));
        Assert.That(ChangeSetCount, Is.EqualTo(2));
    }

    [Test]
    public async Task A_record_that_was_withdrawn_meanwhile_keeps_the_form_until_it_is_back()
    {
        var cat = await OpenAsCataloguerAsync(FormPath);
        var withdrawn = await OtherEditor.WithdrawAsync("R1", OtherEditor.Find("R1").Version, CancellationToken.None);

        await cat.PressAsync("Save", "text:title=Lunar landing");
        await cat.PressAsync("Save");
        Assert.That(cat.Page.Text("main"), Does.Contain("It has been withdrawn or deleted."));

        await OtherEditor.ReinstateAsync("R1", withdrawn.Record.Version, CancellationToken.None);
        await cat.PressAsync("Save");
        await cat.PressAsync("Save");

        Assert.That(ReadValues(Element.Title), Is.EqualTo(new[] { "Lunar landing" }));
    }

    [Test]
    public async Task The_form_marks_an_edited_element_and_its_conflict()
    {
        await EditAsOtherAsync(Element.Title, "Lunar landing");
        await EditAsOtherAsync(Element.Subject);
        Site.Import("radio", Rows.Replace("Moon landing", "Apollo 11"));

        var cat = await OpenAsCataloguerAsync(FormPath);

        Assert.That(cat.Page.Text("legend:has(.state)"), Is.EqualTo("Title Edited | Subject Edited"));
        Assert.That(cat.Page.Text(".source li"), Is.EqualTo("Apollo 11 | Space"));
        Assert.That(cat.Page.Text(".conflict li"), Is.EqualTo("Apollo 11"));
    }

    [Test]
    public async Task A_record_past_the_limit_of_a_request_is_corrected_in_parts()
    {
        var descriptions = "äöü".Select(letter => new string(letter, 450_000)).ToArray();
        await EditAsOtherAsync(Element.Description, descriptions);
        var cat = await OpenAsCataloguerAsync(FormPath);

        await cat.PressAsync("Save", "text:title=Lunar landing");
        await cat.FollowAsync("Correct");
        await cat.FollowAsync("Description");
        await cat.PressAsync("Save");
        Assert.That(cat.Message, Is.EqualTo("Nothing has changed."));

        await cat.FollowAsync("Correct");
        await cat.FollowAsync("Description");
        await cat.FollowAsync("Go to them without saving");
        await cat.PressAsync("Save", "text:description=Short");

        Assert.That(ReadValues(Element.Title), Is.EqualTo(new[] { "Lunar landing" }));
        Assert.That(ReadValues(Element.Description), Is.EqualTo(new[] { descriptions[0], descriptions[1], "Short" }));
    }

    [Test]
    public async Task Correcting_the_first_of_very_many_values_keeps_the_later_ones()
    {
        var names = Enumerable.Range(1, 700).Select(number => $"Name {number}").ToArray();
        await EditAsOtherAsync(Element.Creator, names);
        var cat = await OpenAsCataloguerAsync(FormPath);
        await cat.FollowAsync("Creator");
        cat.Page.QuerySelector("[name='text:creator']").SetAttribute("value", "First");

        await cat.PressAsync("Save");

        Assert.That(ReadValues(Element.Creator), Is.EqualTo(names.Skip(1).Prepend("First")));
    }

    [Test]
    public async Task A_record_is_added_from_the_page_of_its_archive()
    {
        var cat = await OpenAsCataloguerAsync("/archives/radio");
        await cat.FollowAsync("Add a record");

        await cat.PressAsync("Save", "identifier=R9", "text:title=Fog horns");

        Assert.That(cat.Path, Is.EqualTo("/record?target=radio&id=R9"));
        Assert.That(Site.FindIdentifiers("fog"), Is.EqualTo(new[] { "R9" }));
    }

    [TestCase("R2", "Fog horns", "There is a record 'R2' already.")]
    [TestCase("R9", "", "A record needs a value besides its identifier")]
    public async Task A_new_record_that_is_refused_keeps_its_form(string identifier, string title, string message)
    {
        var cat = await OpenAsCataloguerAsync("/cataloguing/add?target=radio");

        await cat.PressAsync("Save", "identifier=" + identifier, "text:title=" + title);

        Assert.That(cat.Message, Does.StartWith(message));
        Assert.That(cat.Page.QuerySelector("#identifier").GetAttribute("value"), Is.EqualTo(identifier));
        Assert.That(ReadInputs(cat, "title"), Is.EqualTo(new[] { title }));
    }
}

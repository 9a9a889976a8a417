using System.Text;

namespace Opac.Tests.Import.Uploads;

/// <summary>Uploads whose columns are chosen by hand, and starts that would lose what no preview has shown.</summary>
[TestFixtureSource(typeof(Stores))]
internal sealed class UploadWithOtherHeadingsTests(StoreKind store) : OwnServerTest(store)
{
    private const string Header = "id,title,date,subject,abstract\n";
    private const string FirstRow = "T4,Harbour,1969,sea,A talk\n";
    private const string OtherHeadings = "Tape,Titel neu\nT4,Other headings\n";
    private const string Start = "Start the import";

    // The lines of the five saved columns come before those of the file.
    private static readonly string[] ChosenColumns = ["to5=identifier", "to6=title"];

    private Visitor boss;

    private string Forecast => boss.Page.Text(".forecast p");

    private bool IsUpdateTicked => boss.Page.QuerySelector("[name=update][checked]") is not null;

    private string TargetFile => File.ReadAllText(Site.PathOf("config/Searchengines/radio.xml"));

    [SetUp]
    public async Task AddCatalogueAndSignIn()
    {
        var mapping = Workspace.Mapping(
            "identifier=id",
            "title=title",
            "date=date",
            "subject=subject",
            "description=abstract"
        );
        Site.AddCatalogue("radio", Header + FirstRow + "T5,Moor,1970,land,A walk\n", mapping);

        var twoTitles = Workspace.Mapping("identifier=id", "title=main", "title=other");
        Site.AddCatalogue("film", "id,main,other\nF1,Dune,Sand\n", twoTitles);
        boss = await NewUserAsync("boss", "admin");
    }

    [Test]
    public async Task Chosen_columns_make_an_update_that_keeps_the_other_values_and_the_mapping(
        [Values(Start, "Update the preview")] string button
    )
    {
        var savedTargetFile = TargetFile;
        await UploadAsync(OtherHeadings);

        await boss.PressAsync(button, ChosenColumns);

        Assert.That(boss.Message, Does.Contain("looks like a correction"));
        Assert.That(IsUpdateTicked, Is.True);

        await ImportAsync();

        Assert.That(Site.FindValues("title", "sea"), Is.EqualTo(new[] { "Other headings" }));
        Assert.That(TargetFile, Is.EqualTo(savedTargetFile));
    }

    [Test]
    public async Task A_column_stands_in_beside_the_saved_identifier()
    {
        await UploadAsync("id,Title (corrected)\nT4,Quay\n");

        await ImportAsync("to5=title");

        Assert.That(Site.FindValues("title", "sea"), Is.EqualTo(new[] { "Quay" }));
    }

    [Test]
    public async Task The_values_of_all_columns_that_one_stands_in_for_are_counted()
    {
        await UploadAsync("id,New\nF1,Dunes\n", "film");

        await boss.PressAsync(Start, "to3=title");

        Assert.That(boss.Message, Does.Contain("Not started"));
        Assert.That(Forecast, Is.EqualTo("1 record would lose values, 1 in all: Title (1)."));
    }

    [Test]
    public async Task Whole_records_lose_values_only_once_a_preview_has_shown_it()
    {
        var savedTargetFile = TargetFile;
        await UploadAsync(OtherHeadings);
        await boss.PressAsync(Start, ChosenColumns);

        await boss.PressAsync(Start, "update");

        Assert.That(boss.Message, Does.Contain("Not started"));
        Assert.That(Forecast, Does.Contain("1 record would lose values, 3 in all"));

        await ImportAsync();

        Assert.That(Site.FindValues("subject", "headings"), Is.EqualTo(new[] { "" }));
        Assert.That(TargetFile, Is.EqualTo(savedTargetFile));
    }

    [Test]
    public async Task Records_go_only_once_a_preview_has_shown_as_many()
    {
        await UploadAsync(Header + FirstRow);

        await boss.PressAsync(Start, "replace=1");

        Assert.That(boss.Message, Does.Contain("Not started"));

        Site.Import("radio", Header + "T6,Dune,1971,sand,A song\n");
        await boss.PressAsync(Start);

        Assert.That(Forecast, Is.EqualTo("2 records would go."));

        await ImportAsync();

        Assert.That(Site.FindIdentifiers("*", "--target", "radio"), Is.EqualTo(new[] { "T4" }));
    }

    private Task<Visitor> UploadAsync(string content, string target = "radio") =>
        boss.UploadAsync("fix.csv", Encoding.UTF8.GetBytes(content), $"target={target}");

    private async Task ImportAsync(params string[] entries)
    {
        await boss.PressAsync(Start, entries);
        await Processes.WaitUntilAsync(HasImportEndedAsync);
        Assert.That(boss.Page.Text("p > .state"), Does.StartWith("Imported"), boss.Page.Text("main"));
    }

    private async Task<bool> HasImportEndedAsync()
    {
        await boss.GoAsync(boss.Path);
        return boss.Page.QuerySelector("progress") is null;
    }
}

using System.Text;
using System.Text.Json;
using Opac.Aggregation.Searching.Targets;
using Opac.Import.Jobs;
using Opac.Import.Uploads;
using Opac.Targets.Catalogue;

namespace Opac.Tests.Import.Uploads;

/// <summary>What an upload's preview says would be lost, and what keeps it from being lost.</summary>
[TestFixtureSource(typeof(Stores))]
internal sealed class UploadForecastTests(StoreKind store) : OwnServerTest(store)
{
    private const string Header = "No,Title,Words,Year\n";
    private const string FirstRow = "1,Harbuor,sea;port,1969\n";
    private const string Correction = "No,Title\n1,Harbour\n";

    private Visitor boss;

    private string Forecast => boss.Page.Text(".forecast p");

    private string TargetFile => File.ReadAllText(Site.PathOf("config/Searchengines/radio.xml"));

    [SetUp]
    public async Task AddCatalogueAndSignIn()
    {
        const string Subjects = "<field to='subject' from='Words' split=';'/>";
        var mapping = Workspace.Mapping("identifier=No", "title=Title", Subjects, "date=Year");
        Site.AddCatalogue("radio", Header + FirstRow + "2,Moor,land,1970\n3,Dune,sand,1971\n", mapping);
        Site.AddCatalogue("plain", "identifier,title,type\nP,Qauy,Talk\n");
        boss = await NewUserAsync("boss", "admin");
    }

    [Test]
    public async Task A_correction_is_taken_for_an_update_and_keeps_the_other_values_and_the_mapping()
    {
        var savedTargetFile = TargetFile;

        await UploadAsync(Correction);

        Assert.That(Forecast, Does.Contain("1 record would lose values, 3 in all: Subject (2), Date (1)."));

        await ImportAsync();

        Assert.That(Site.FindValues("subject", "harbour"), Is.EqualTo(new[] { "sea|port" }));
        Assert.That(TargetFile, Is.EqualTo(savedTargetFile));
    }

    [Test]
    public async Task A_catalogue_without_a_mapping_takes_a_correction_too()
    {
        await boss.UploadAsync("fix.csv", "identifier,title\nP,Quay\n"u8.ToArray(), "target=plain");

        await ImportAsync();

        Assert.That(Site.FindValues("type", "quay"), Is.EqualTo(new[] { "Talk" }));
    }

    [Test]
    public async Task The_saved_mapping_is_narrowed_only_when_that_is_asked([Values] bool isAsked)
    {
        await UploadAsync(Correction);

        await ImportAsync("update", "to0=", "to1=", isAsked ? "narrow=1" : "narrow");

        Assert.That(Site.FindValues("subject", "harbour"), Is.EqualTo(new[] { "" }));
        Assert.That(TargetFile.Contains("Words", StringComparison.Ordinal), Is.Not.EqualTo(isAsked));
    }

    [Test]
    public async Task An_update_cannot_also_delete()
    {
        await UploadAsync(Correction);

        await boss.PressAsync("Start the import", "replace=1");

        Assert.That(boss.Message, Does.Contain("An update deletes no record"));
    }

    [Test]
    public async Task The_preview_counts_deletions_while_an_import_holds_the_catalogue()
    {
        var catalogue = (LocalCatalogue)Server.Installation.Archives.Single(IsRadio).Target;
        using var runningImport = catalogue.BeginUpdate(waiting: () => { }, CancellationToken.None);

        await UploadAsync(Header + FirstRow);

        Assert.That(Forecast, Does.EndWith("2 records would go."));

        static bool IsRadio(Archive archive) => archive.Definition.Id == "radio";
    }

    [TestCase(Header, 0)]
    [TestCase(Header + FirstRow + "2,Moor,land,19", 2)]
    public async Task An_empty_or_cut_file_deletes_only_if_the_box_is_ticked(string content, int forcedCount)
    {
        await UploadAsync(content);
        await ImportAsync("replace=1");

        Assert.That(boss.Page.Text(".problem"), Does.Contain("incomplete. fix _ more.csv"));
        Assert.That(Site.FindIdentifiers("*", "--target", "radio"), Has.Length.EqualTo(3));

        await UploadAsync(content);

        Assert.That(boss.Page.QuerySelector("[name=force]"), Is.Not.Null);

        await ImportAsync("replace=1", "force=1");

        Assert.That(Site.FindIdentifiers("*", "--target", "radio"), Has.Length.EqualTo(forcedCount));
    }

    [Test]
    public async Task The_figures_of_a_large_file_say_that_they_cover_a_part()
    {
        var rows = Enumerable.Range(2, ImportForecaster.MaxRows + 1).Select(number => $"{number},Tape,,\n");

        await UploadAsync(Header + string.Concat(rows));

        Assert.That(Forecast, Does.Contain("only its first 20,000 rows"));
        Assert.That(Forecast, Does.Contain("At most 1 record would go."));
    }

    [Test]
    public async Task The_change_set_is_linked_and_names_the_file_and_who_started_it()
    {
        await UploadAsync(Correction);
        var uploadPath = boss.Path;
        boss = await NewUserAsync("deputy", "admin");
        await boss.GoAsync(uploadPath);

        await ImportAsync();

        Assert.That(boss.Page.QuerySelector("a[href='/admin/history?target=radio&set=2']"), Is.Not.Null);
        var history = Site.Run("history", "radio").Output;
        Assert.That(history, Does.Contain("deputy"));
        Assert.That(history, Does.Contain("fix & more.csv"));
    }

    [Test]
    public void An_upload_stored_without_a_change_set_opens()
    {
        const string Json = """
            {"Id":"a","FileName":"a.csv","By":"boss","At":"2026-01-01T00:00:00Z","Target":"radio","TargetFile":"r.xml",
             "Stage":2,"Result":{"Added":1,"Changed":0,"Unchanged":0,"Deleted":0,"Rejected":0,"Warnings":0,
             "WithheldDeletions":false}}
            """;

        var upload = JsonSerializer.Deserialize<Upload>(Json);

        Assert.That(upload.Result.Added, Is.EqualTo(1));
        Assert.That(upload.Result.ChangeSet, Is.Null);
    }

    private Task<Visitor> UploadAsync(string content) =>
        boss.UploadAsync("fix & more.csv", Encoding.UTF8.GetBytes(content), "target=radio");

    private async Task ImportAsync(params string[] entries)
    {
        await boss.PressAsync("Update the preview", entries);
        await boss.PressAsync("Start the import");
        await Processes.WaitUntilAsync(HasImportEndedAsync);
        Assert.That(boss.Page.Text("p > .state"), Does.StartWith("Imported"), boss.Page.Text("main"));
    }

    private async Task<bool> HasImportEndedAsync()
    {
        await boss.GoAsync(boss.Path);
        return boss.Page.QuerySelector("progress") is null;
    }
}

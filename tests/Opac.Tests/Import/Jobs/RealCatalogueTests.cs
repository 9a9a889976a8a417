namespace Opac.Tests.Import.Jobs;

/// <summary>Imports of broadcasters' real catalogues, by the example target files and by guessed ones.</summary>
internal sealed class RealCatalogueTests : WorkspaceTest
{
    private static readonly RealCatalogue[] Catalogues =
    [
        new("abc-am", "en-abc-rn-am-2001.csv", 2719),
        new("abc-pm", "en-abc-rn-pm-2007.csv", 2617),
        new("bbc-sound-effects", "en-bbc-sound-effects.csv", 16_011),
        new("desert-island-discs", "en-bbc-desert-island-discs.csv", 3550),
        new("fr-tv-news", "fr-tv-news-2013.csv", 8224),
        new("open-beelden", "nl-openbeelden.csv", 3848),
        new("tagesschau", "de-tagesschau.xlsx", 12_437 - 12),
    ];

    [Test]
    public void The_examples_import_them_whole_and_one_query_searches_them_together()
    {
        foreach (var catalogue in Catalogues)
        {
            var example = File.ReadAllText(Needs.ProjectFile($"config/examples/{catalogue.Id}.xml"));
            Site.Write($"config/Searchengines/{catalogue.Id}.xml", example);

            var import = Site.Run("import", catalogue.Id, catalogue.Path);

            var counts = $"added {catalogue.RecordCount} changed 0 unchanged 0 deleted 0 rejected 0";
            Assert.That(import.FlatOutput, Does.Contain(counts));
            Assert.That(import.FlatOutput, Does.Not.Contain("unreadable date").And.Not.Contain("more cells"));
        }

        var archivesWithHits = Site.Search("moon OR Mond OR lune OR maan").Column("target").Distinct();
        var quotedDescription = Site.FindValues("description", "title:\"réaction de Ban Ki-Moon\" date:2013-08-23")
            .Single();

        Assert.That(archivesWithHits, Is.EquivalentTo(Catalogues.Select(catalogue => catalogue.Id)));
        Assert.That(quotedDescription, Does.Contain("que \"l'utilisation"));
    }

    [TestCase("abc-am", "eng", "url -> identifier", "contributor -> contributor", "abstract -> description")]
    [TestCase("bbc-sound-effects", "eng", "location -> identifier", "description -> title", "secs -> format.extent")]
    [TestCase(
        "desert-island-discs",
        "eng",
        "URL -> identifier",
        "Episode title -> title",
        "Date first broadcast -> date.issued"
    )]
    [TestCase("fr-tv-news", "fre", "url -> identifier", "title -> title", "presenter -> contributor")]
    [TestCase("open-beelden", "dut", "1 -> identifier", "2 -> title", "8 -> date")]
    [TestCase("tagesschau", "ger", "date -> date", "title -> title", "article -> description")]
    public void A_guessed_mapping_loses_no_record(string id, string language, params string[] expectedFields)
    {
        var catalogue = Catalogues.Single(candidate => candidate.Id == id);

        var guess = Site.Run("target", "add", "c", catalogue.Path);

        foreach (var field in expectedFields)
        {
            Assert.That(guess.FlatOutput, Does.Contain(field), guess.Output);
        }

        Assert.That(Site.Run("check").Output, Does.Contain($"c (catalogue, {language})"));

        var dryRun = Site.Run("import", "c", catalogue.Path, "--dry-run");

        Assert.That(dryRun.FlatOutput, Does.Contain($"added {catalogue.RecordCount} changed 0"));
    }

    /// <param name="Id">The id of the catalogue's target file in config/examples.</param>
    private sealed record RealCatalogue(string Id, string FileName, int RecordCount)
    {
        public string Path => Needs.DataFile("catalogues/" + FileName);
    }
}

namespace Opac.Tests.Import.Jobs;

internal sealed class RealCatalogueTests : WorkspaceTest
{
    private static readonly (string Id, string File, int Records)[] Catalogues =
    [
        ("abc-am", "en-abc-rn-am-2001.csv", 2719),
        ("abc-pm", "en-abc-rn-pm-2007.csv", 2617),
        ("bbc-sound-effects", "en-bbc-sound-effects.csv", 16_011),
        ("desert-island-discs", "en-bbc-desert-island-discs.csv", 3550),
        ("fr-tv-news", "fr-tv-news-2013.csv", 8224),
        ("open-beelden", "nl-openbeelden.csv", 3848),
        ("tagesschau", "de-tagesschau.xlsx", 12_437 - 12),
    ];

    [Test]
    public void The_examples_import_them_whole_and_one_query_searches_them_together()
    {
        foreach (var (id, file, records) in Catalogues)
        {
            Site.Write($"config/Searchengines/{id}.xml", File.ReadAllText(Needs.ProjectFile($"config/examples/{id}.xml")));
            var import = Site.Run("import", id, Needs.Data("catalogues/" + file));

            Assert.That(import.Flat, Does.Contain($"added {records} changed 0 unchanged 0 deleted 0 rejected 0").And.Not.Contain("unreadable date").And.Not.Contain("more cells"));
        }

        var result = Site.Search("moon OR Mond OR lune OR maan");

        Assert.That(result.Column("target").Distinct(), Is.EquivalentTo(Catalogues.Select(catalogue => catalogue.Id)));
        Assert.That(Site.Values("description", "title:\"réaction de Ban Ki-Moon\" date:2013-08-23").Single(), Does.Contain("que \"l'utilisation"));
    }

    [TestCase(0, "eng", "url -> identifier", "contributor -> contributor", "abstract -> description")]
    [TestCase(2, "eng", "location -> identifier", "description -> title", "secs -> format.extent")]
    [TestCase(3, "eng", "URL -> identifier", "Episode title -> title", "Date first broadcast -> date.issued")]
    [TestCase(4, "fre", "url -> identifier", "title -> title", "presenter -> contributor")]
    [TestCase(5, "dut", "1 -> identifier", "2 -> title", "8 -> date")]
    [TestCase(6, "ger", "date -> date", "title -> title", "article -> description")]
    public void A_guessed_mapping_loses_no_record(int catalogue, string language, params string[] guesses)
    {
        var file = Needs.Data("catalogues/" + Catalogues[catalogue].File);

        var guess = Site.Run("target", "add", "c", file);

        Assert.That(guesses.Where(expected => !guess.Flat.Contains(expected, StringComparison.Ordinal)), Is.Empty, guess.Output);
        Assert.That(Site.Run("check").Output, Does.Contain($"c (catalogue, {language})"));
        Assert.That(Site.Run("import", "c", file, "--dry-run").Flat, Does.Contain($"added {Catalogues[catalogue].Records} changed 0"));
    }
}

namespace Opac.Tests.Targets.Catalogue;

/// <summary>An administrator is told once why an index is rebuilt, unless it was simply missing.</summary>
internal sealed class RebuildLogTests : WorkspaceTest
{
    private const string Warning = "warning: The index of 'radio' is being rebuilt.";

    private string IndexFolder => Site.PathOf("data/index/radio");

    private string StoreFile => Site.PathOf("data/catalogues/radio.db");

    [SetUp]
    public void CreateCatalogue() => Site.AddCatalogue("radio", "identifier,title\n1,Harbour\n2,Moor");

    [Test]
    public void A_damaged_index_is_logged_once_with_its_file()
    {
        var fileName = DamagePostings();

        var cause = $"It is damaged: {fileName} fails its checksum.";
        Assert.That(SearchAndReadLog(), Is.EqualTo(new[] { $"{Warning} {cause}" }));
        Assert.That(SearchAndReadLog(), Is.Empty);
    }

    [Test]
    public void An_index_that_lacks_a_file_is_logged_as_damaged()
    {
        File.Delete(FindPostingsFile());

        Assert.That(SearchAndReadLog().Single(), Does.StartWith($"{Warning} It is damaged: "));
    }

    [Test]
    public void An_import_logs_the_rebuild_that_it_needs()
    {
        DamagePostings();

        var import = Site.Import("radio", "identifier,title\n3,Dune");

        Assert.That(SplitLines(import.Error).Single(), Does.StartWith($"{Warning} It is damaged: "));
    }

    [Test]
    public void An_index_for_another_language_is_logged()
    {
        Site.WriteTarget("radio", "<language>ger</language>");

        const string Cause = "It was made for another language, or by another release of Opac.";
        Assert.That(SearchAndReadLog(), Is.EqualTo(new[] { $"{Warning} {Cause}" }));
    }

    [Test]
    public void An_index_of_another_history_is_logged()
    {
        var earlierStore = File.ReadAllBytes(StoreFile);
        Site.Import("radio", "identifier,title\n3,Dune");
        File.WriteAllBytes(StoreFile, earlierStore);

        const string Cause = "It was made from a store with another history.";
        Assert.That(SearchAndReadLog(), Is.EqualTo(new[] { $"{Warning} {Cause}" }));
    }

    [Test]
    public void A_deleted_index_is_built_without_a_warning()
    {
        Directory.Delete(IndexFolder, recursive: true);

        Assert.That(SearchAndReadLog(), Is.Empty);
    }

    [Test]
    public void An_emptied_index_is_built_without_a_warning()
    {
        Directory.Delete(IndexFolder, recursive: true);
        Directory.CreateDirectory(IndexFolder);

        Assert.That(SearchAndReadLog(), Is.Empty);
    }

    private static string[] SplitLines(string text) =>
        text.Split(Environment.NewLine, StringSplitOptions.RemoveEmptyEntries);

    private string[] SearchAndReadLog()
    {
        var search = Site.Run("search", "harbour", "--format", "json");
        Assert.That(search.Exit, Is.Zero, search.Error);
        return SplitLines(search.Error);
    }

    private string FindPostingsFile() => Directory.GetFiles(IndexFolder, "*.doc").Single();

    /// <summary>Flips some bits in a file of the index, and returns its name.</summary>
    private string DamagePostings()
    {
        var file = FindPostingsFile();
        var bytes = File.ReadAllBytes(file);
        bytes[bytes.Length / 2] ^= 0x55;
        File.WriteAllBytes(file, bytes);
        return Path.GetFileName(file);
    }
}

namespace Opac.Tests.Architecture;

/// <summary>A type is found where its name says, and its tests in the folder of the same name.</summary>
internal sealed class FolderTests
{
    /// <summary>These folders test the product as a whole, or serve the other tests.</summary>
    private static readonly string[] FoldersWithoutSource =
    [
        "Opac.Tests",
        "Opac.Tests.Architecture",
        "Opac.Tests.Compatibility",
        "Opac.Tests.Networks",
        "Opac.Tests.Resilience",
        "Opac.Tests.Servers",
        "Opac.Tests.Support",
    ];

    [Test]
    public void The_layout_lists_the_folders_that_there_are()
    {
        var folders = CodeFile.ReadAll("src").Select(file => file.Folder).ToHashSet();

        Assert.That(folders.Where(folder => Layout.PositionOf(folder) < 0), Is.Empty, "Missing from the layout");
        Assert.That(Layout.Folders.Except(folders), Is.Empty, "Listed, but without code");
    }

    [Test]
    public void A_namespace_is_named_as_its_folder([Values("src", "tests")] string root)
    {
        Assert.That(CodeFile.ReadAll(root).Where(file => file.Namespace != file.Folder), Is.Empty);
    }

    [Test]
    public void A_file_has_one_type_and_is_named_as_it([Values("src", "tests")] string root)
    {
        Assert.That(CodeFile.ReadAll(root).Where(file => !HasOneTypeOfItsName(file)), Is.Empty);
    }

    [Test]
    public void The_folders_of_the_tests_mirror_the_source()
    {
        var testFolders = CodeFile.ReadAll("tests").Select(file => file.Folder).Except(FoldersWithoutSource);
        var sourceFolders = testFolders.Select(folder => folder.Replace("Opac.Tests.", "Opac."));

        Assert.That(sourceFolders.Where(folder => Layout.PositionOf(folder) < 0), Is.Empty);
    }

    private static bool HasOneTypeOfItsName(CodeFile file)
    {
        var isPageModel = file.Name.EndsWith(".cshtml.cs", StringComparison.Ordinal);
        return file.TopLevelTypes.SequenceEqual([isPageModel ? file.Stem + "Model" : file.Stem]);
    }
}

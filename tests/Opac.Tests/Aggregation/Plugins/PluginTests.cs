using System.Reflection;

namespace Opac.Tests.Aggregation.Plugins;

internal sealed class PluginTests : WorkspaceTest
{
    [SetUp]
    public void Install()
    {
        var build = typeof(PluginTests).Assembly.GetCustomAttribute<AssemblyConfigurationAttribute>().Configuration;
        Site.Write("config/plugins/Opac.NotesPlugin.dll", File.ReadAllBytes(Needs.ProjectFile($"samples/Opac.NotesPlugin/bin/{build}/net10.0/Opac.NotesPlugin.dll")));
        Site.Write("notes/a.txt", "Moon landing\nWatched in a café");
        Site.Write("notes/b.txt", "Moonlight\nLanding fish");
    }

    [Test]
    public void The_sample_is_loaded_and_gets_the_whole_query_language()
    {
        Notes(Site.PathOf("notes"));

        Assert.That(Site.Find("moon"), Is.EqualTo(new[] { "a.txt" }));
        Assert.That(Site.Find("(cafe OR fish) NOT title:\"moon landing\""), Is.EqualTo(new[] { "b.txt" }));
    }

    [Test]
    public void Its_exception_is_a_failure() => Assert.That(Notes(Site.PathOf("gone")).Outcome("moon"), Does.StartWith("failed Its plug-in failed: Could not find"));

    [Test]
    public void A_file_that_is_no_assembly_is_named()
    {
        Site.Write("config/plugins/broken.dll", "text");

        Assert.That(Site.Run("check"), Has.Property("Exit").EqualTo(2).And.Property("Error").Contains("broken.dll: it cannot be loaded as a plug-in"));
    }

    private Workspace Notes(string folder) => Site.Target(
        "n", $"<setting name='folder' value='{folder}'/><capabilities words='loose' returns='all'/>" + Workspace.Mapping("identifier=file", "title=heading", "description=text"), "notes");
}

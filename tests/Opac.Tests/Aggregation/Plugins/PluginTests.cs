using System.Reflection;
using System.Runtime.Loader;
using Opac.Aggregation.Configuration.Xml;
using Opac.Aggregation.Plugins;

namespace Opac.Tests.Aggregation.Plugins;

/// <summary>Plug-ins and their libraries are loaded from the configuration folder, and add types of target.</summary>
internal sealed class PluginTests : WorkspaceTest
{
    private const string Plugins = "config/plugins";

    [SetUp]
    public void WriteNotes()
    {
        Site.Write("notes/a.txt", "Moon landing\nWatched in a café");
        Site.Write("notes/b.txt", "Moonlight\nLanding fish");
    }

    [Test]
    public void The_sample_is_loaded_and_gets_the_whole_query_language()
    {
        InstallSample();

        Assert.That(Site.FindIdentifiers("moon"), Is.EqualTo(new[] { "a.txt" }));
        Assert.That(Site.FindIdentifiers("(cafe OR fish) NOT title:\"moon landing\""), Is.EqualTo(new[] { "b.txt" }));
    }

    [Test]
    public void Its_exception_is_a_failure()
    {
        InstallSample(notesFolder: "gone");

        Assert.That(Site.SearchOutcome("moon"), Does.StartWith("failed Its plug-in failed: Could not find"));
    }

    [Test]
    public void A_file_that_is_no_assembly_is_named()
    {
        Site.Write($"{Plugins}/broken.dll", "text");

        var check = Site.Run("check");

        Assert.That(check.Exit, Is.EqualTo(2));
        Assert.That(check.Error, Does.Contain("broken.dll: it cannot be loaded as a plug-in"));
    }

    [Test]
    public void The_deps_json_that_the_SDK_writes_is_accepted()
    {
        InstallSample();
        CopyFromSample("Opac.NotesPlugin.deps.json");

        Assert.That(Site.FindIdentifiers("moon"), Is.EqualTo(new[] { "a.txt" }));
    }

    [Test]
    public void Opacs_own_assembly_comes_before_a_copy([Values] bool isListedInDepsJson)
    {
        InstallSample();
        Site.Write($"{Plugins}/Opac.Aggregation.dll", File.ReadAllBytes(typeof(ITargetPlugin).Assembly.Location));
        if (isListedInDepsJson)
        {
            Site.Write($"{Plugins}/Opac.NotesPlugin.deps.json", DepsJson("'runtime': { 'Opac.Aggregation.dll': {} }"));
        }

        Assert.That(Site.FindIdentifiers("moon"), Is.EqualTo(new[] { "a.txt" }));
    }

    [Test]
    [External]
    public void A_plugin_that_needs_a_later_version_than_Opac_has_gets_its_own_copy()
    {
        const string LaterVersion = "Dapper, Version=99.0.0.0";
        Site.Write($"{Plugins}/Plugin.dll", EmittedAssemblies.PluginWithManagedLibrary(LaterVersion));
        Site.Write($"{Plugins}/Dapper.dll", EmittedAssemblies.Library("own-copy", LaterVersion));
        Site.WriteTarget("t", Workspace.Mapping("identifier=id"), type: "own-copy");

        // The test runner would supply its own Dapper for any version, so this needs a process of its own.
        var check = Processes.WaitForResult(Site.StartExecutable("check"));

        Assert.That(check.Exit, Is.Zero, check.Error);
    }

    [Test]
    public void Without_a_deps_json_a_library_is_found_beside_the_plugin()
    {
        InstallPluginWithLibrary();

        Assert.That(LoadTypeName(), Is.EqualTo("beside"));
    }

    [Test]
    public void A_library_that_the_deps_json_omits_is_found_beside_the_plugin()
    {
        InstallPluginWithLibrary();
        Site.Write($"{Plugins}/Plugin.deps.json", DepsJson("'runtime': { 'Plugin.dll': {} }"));

        Assert.That(LoadTypeName(), Is.EqualTo("beside"));
    }

    [Test]
    public void The_deps_json_chooses_the_library_for_the_platform()
    {
        const string Asset = "runtimes/any/lib/net10.0/Helper.dll";
        InstallPluginWithLibrary();
        Site.Write($"{Plugins}/{Asset}", EmittedAssemblies.Library("for-platform"));
        Site.Write($"{Plugins}/Plugin.deps.json", DepsJsonWithPlatformAsset(Asset, "runtime"));

        Assert.That(LoadTypeName(), Is.EqualTo("for-platform"));
    }

    [Test]
    [Platform(Exclude = "Win", Reason = "A loaded native library would keep the workspace from being deleted.")]
    public void A_native_library_is_found([Values] bool isListedInDepsJson)
    {
        var resolver = new AssemblyDependencyResolver(typeof(PluginTests).Assembly.Location);
        var sqlite = resolver.ResolveUnmanagedDllToPath("e_sqlite3");
        var fileName = "libplugin_only" + Path.GetExtension(sqlite);
        var asset = isListedInDepsJson ? $"runtimes/any/native/{fileName}" : fileName;
        Site.Write($"{Plugins}/Plugin.dll", EmittedAssemblies.PluginWithNativeLibrary("plugin_only"));
        Site.Write($"{Plugins}/{asset}", File.ReadAllBytes(sqlite));
        if (isListedInDepsJson)
        {
            Site.Write($"{Plugins}/Plugin.deps.json", DepsJsonWithPlatformAsset(asset, "native"));
        }

        Assert.That(LoadTypeName(), Does.StartWith("3."));
    }

    [Test]
    public void A_missing_library_is_named()
    {
        Site.Write($"{Plugins}/Plugin.dll", EmittedAssemblies.PluginWithManagedLibrary());

        Assert.That(Site.Run("check").Error, Does.Contain("Could not load file or assembly 'Helper"));
    }

    [Test]
    public void A_loaded_plugin_survives_the_overwriting_of_its_file()
    {
        InstallSample();
        Site.Run("check");

        Site.Write($"{Plugins}/Opac.NotesPlugin.dll", "text");

        Assert.That(Site.FindIdentifiers("moon"), Is.EqualTo(new[] { "a.txt" }));
    }

    [Test]
    public void Neither_a_plugin_nor_its_library_stays_tied_to_its_file()
    {
        InstallPluginWithLibrary();
        var plugin = PluginLoadContext.LoadPlugin(Site.PathOf($"{Plugins}/Plugin.dll"));

        var library = AssemblyLoadContext
            .GetLoadContext(plugin)
            .LoadFromAssemblyName(new AssemblyName(EmittedAssemblies.LibraryName));

        Assert.That(plugin.Location, Is.Empty);
        Assert.That(library.Location, Is.Empty);
    }

    [TestCaseSource(nameof(DamagedDepsJsons))]
    public void A_damaged_deps_json_is_named(string content)
    {
        InstallPluginWithLibrary();
        Site.Write($"{Plugins}/Plugin.deps.json", content);

        var check = Site.Run("check");

        Assert.That(check.Exit, Is.EqualTo(2));
        Assert.That(check.Error, Does.Contain("Plugin.deps.json is damaged."));
    }

    [Test]
    public void A_plugin_is_loaded_once_its_deps_json_is_repaired()
    {
        InstallPluginWithLibrary();
        Site.Write($"{Plugins}/Plugin.deps.json", "{}");
        Site.Run("check");

        Site.Write($"{Plugins}/Plugin.deps.json", DepsJson("'runtime': { 'Helper.dll': {} }"));

        Assert.That(LoadTypeName(), Is.EqualTo("beside"));
    }

    [Test]
    [Platform(Exclude = "Win", Reason = "Making a symbolic link needs a privilege.")]
    public void The_deps_json_of_a_linked_plugin_is_the_one_beside_its_real_file()
    {
        var realFile = Site.Write("elsewhere/Plugin.dll", EmittedAssemblies.PluginWithManagedLibrary());
        Site.Write("elsewhere/Plugin.deps.json", "{}");
        Directory.CreateDirectory(Site.PathOf(Plugins));
        File.CreateSymbolicLink(Site.PathOf($"{Plugins}/Plugin.dll"), realFile);

        Assert.That(Site.Run("check").Error, Does.Contain("elsewhere/Plugin.deps.json is damaged."));
    }

    // Several of these kill the process if they reach AssemblyDependencyResolver.
    private static IEnumerable<TestCaseData> DamagedDepsJsons()
    {
        var valid = DepsJson("'runtime': { 'Helper.dll': {} }");
        var contentByName = new Dictionary<string, string>
        {
            ["empty"] = "",
            ["cut off"] = valid[..(valid.Length / 2)],
            ["an array"] = "[]",
            ["an empty object"] = "{}",
            ["no name of the target"] = valid.Replace("\"name\"", "\"other\""),
            ["no hash of a library"] = valid.Replace("sha512", "other"),
            ["an asset that is a number"] = DepsJson("'runtime': { 'Helper.dll': 3 }"),
            ["an asset without its platform"] = DepsJson("'runtimeTargets': { 'Helper.dll': {} }"),
            ["a name that stands twice"] = DepsJson("'runtime': 3, 'runtime': {}"),
            ["a fallback that is a number"] = """{ "runtimes": { "linux": [3] }, """ + valid[1..],
        };
        return contentByName.Select(pair => new TestCaseData(pair.Value).SetArgDisplayNames(pair.Key));
    }

    private static string DepsJsonWithPlatformAsset(string path, string assetType) =>
        DepsJson($"'runtimeTargets': {{ '{path}': {{ 'rid': 'any', 'assetType': '{assetType}' }} }}");

    /// <summary>Makes a .deps.json with one package. Its assets are given with single quotes.</summary>
    private static string DepsJson(string assets) =>
        $$"""
            {
              "runtimeTarget": { "name": "net" },
              "targets": { "net": { "Package/1.0.0": { {{assets.Replace('\'', '"')}} } } },
              "libraries": { "Package/1.0.0": { "type": "package", "serviceable": false, "sha512": "" } }
            }
            """;

    private void InstallSample(string notesFolder = "notes")
    {
        CopyFromSample("Opac.NotesPlugin.dll");
        var setting = $"<setting name='folder' value='{Site.PathOf(notesFolder)}'/>";
        var mapping = Workspace.Mapping("identifier=file", "title=heading", "description=text");
        Site.WriteTarget("n", $"{setting}<capabilities words='loose' returns='all'/>{mapping}", "notes");
    }

    private void CopyFromSample(string fileName)
    {
        var build = typeof(PluginTests).Assembly.GetCustomAttribute<AssemblyConfigurationAttribute>().Configuration;
        var builtFile = Needs.ProjectFile($"samples/Opac.NotesPlugin/bin/{build}/net10.0/{fileName}");
        Site.Write($"{Plugins}/{fileName}", File.ReadAllBytes(builtFile));
    }

    private void InstallPluginWithLibrary()
    {
        Site.Write($"{Plugins}/Plugin.dll", EmittedAssemblies.PluginWithManagedLibrary());
        Site.Write($"{Plugins}/Helper.dll", EmittedAssemblies.Library("beside"));
    }

    /// <summary>Loads the only plug-in, and returns the name of its type of target.</summary>
    private string LoadTypeName()
    {
        var errors = new List<ConfigurationError>();
        var types = new PluginLoader(builtIn: []).Load(Site.PathOf("config"), errors);
        Assert.That(errors, Is.Empty);
        return types.Single().Name;
    }
}

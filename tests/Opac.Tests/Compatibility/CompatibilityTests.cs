using System.IO.Compression;
using System.Reflection;
using System.Security.Cryptography;
using System.Xml.Linq;
using Opac.Access.Runtime;
using Opac.Aggregation.Records;
using Opac.Import.Jobs;
using Opac.Targets.Catalogue;
using PublicApiGenerator;

namespace Opac.Tests.Compatibility;

/// <summary>
/// Holds the product to the listings and the stored installations that are kept in this folder. Those files may only
/// gain, and <c>docs/development.md</c> says how.
/// </summary>
internal sealed class CompatibilityTests
{
    private const string InPlace = "in place";
    private const string Restored = "restored";
    private const string ThroughPostgreSql = "through PostgreSQL";

    private static readonly Assembly AggregationAssembly = typeof(Record).Assembly;
    private static readonly Assembly TargetsAssembly = typeof(LocalCatalogue).Assembly;
    private static readonly Assembly ImportAssembly = typeof(ImportJob).Assembly;
    private static readonly Assembly AccessAssembly = typeof(Installation).Assembly;

    private static readonly string[] ContractFiles =
    [
        "src/Opac.Access/Soap/opac.wsdl",
        "config/schemas/metasearch.xsd",
        "config/schemas/target.xsd",
    ];

    [Test]
    public void The_public_types_are_those_that_are_listed()
    {
        Assembly[] assemblies = [AggregationAssembly, TargetsAssembly, ImportAssembly, AccessAssembly];
        var options = new ApiGeneratorOptions { IncludeAssemblyAttributes = false };

        var entries = assemblies
            .Where(assembly => assembly.GetExportedTypes().Length > 0)
            .Select(assembly => assembly.GeneratePublicApi(options));

        AssertMatchesListing("public-api.txt", entries);
    }

    [Test]
    public void The_wsdl_and_the_schemas_of_configuration_say_what_is_listed() =>
        AssertMatchesListing("contracts.txt", ContractFiles.SelectMany(ListDeclarations));

    [Test]
    public void No_migration_changes()
    {
        Assembly[] assemblies = [AggregationAssembly, TargetsAssembly];

        AssertMatchesListing("migrations.txt", assemblies.SelectMany(ListMigrationHashes));
    }

    [TestCaseSource(nameof(ListStoredInstallations))]
    public async Task A_stored_installation_opens_whole(string backup, string way)
    {
        using var site = new Workspace();
        if (way == InPlace)
        {
            ZipFile.ExtractToDirectory(GetKeptPath(backup), site.Root, overwriteFiles: true);
        }
        else
        {
            var store = way == ThroughPostgreSql ? StoreKind.PostgreSql : StoreKind.Sqlite;
            await RestoreThroughAnotherSiteAsync(GetKeptPath(backup), store, site);
        }

        await AssertHoldsStoredDataAsync(site);

        // The identifier that is derived for a row without one has to be the same as when it was stored.
        Assert.That(site.Import("radio", "title\nNo identifier").FlatOutput, Does.Contain("unchanged 1"));

        site.Import("radio", "identifier,title\nR9,Harbour again");
        Assert.That(site.Run("alerts", "run").Output, Does.StartWith("New matches: 1."));
    }

    [TestCaseSource(nameof(ListStoredInstallations))]
    public async Task The_first_new_change_of_a_stored_installation_can_be_undone(string backup, string way)
    {
        using var site = new Workspace(way == ThroughPostgreSql ? StoreKind.PostgreSql : StoreKind.Sqlite);
        if (way == InPlace)
        {
            ZipFile.ExtractToDirectory(GetKeptPath(backup), site.Root, overwriteFiles: true);
        }
        else
        {
            site.Run("restore", GetKeptPath(backup), "--replace");
        }

        site.Import("radio", "identifier,title\nR1,Wrong\nR2,Back by mistake\n", "--replace");
        var undo = site.Run("undo", "radio");

        Assert.That(undo.Exit, Is.Zero, undo.Error);
        await AssertHoldsStoredDataAsync(site);
    }

    [Test]
    public void A_stored_edit_outlasts_an_import_and_stored_change_sets_are_listed()
    {
        using var site = new Workspace();
        site.Run("restore", GetKeptPath("format-3.zip"), "--replace");

        site.Import("radio", "identifier,title\nR1,The port\n");

        Assert.That(site.FindValues("rights", "port"), Is.EqualTo(new[] { "Edited by hand" }));
        Assert.That(
            site.Run("history", "radio").Output,
            Does.Contain("edit of R1, by carla").And.Contain("(undone by 6)")
        );
    }

    private static IEnumerable<TestCaseData> ListStoredInstallations()
    {
        foreach (var backup in Directory.GetFiles(GetKeptPath(""), "*.zip").Select(Path.GetFileName))
        {
            yield return new TestCaseData(backup, InPlace);
            yield return new TestCaseData(backup, Restored);
            yield return new TestCaseData(backup, ThroughPostgreSql).SetCategory(ExternalAttribute.Category);
        }
    }

    private static string GetKeptPath(string name) => Needs.ProjectFile("tests/Opac.Tests/Compatibility/" + name);

    /// <summary>Lists what a WSDL or a schema declares, with a line for each declaration.</summary>
    private static IEnumerable<string> ListDeclarations(string file)
    {
        var declarations = XElement.Load(Needs.ProjectFile(file)).Descendants().Where(IsDeclaration);
        return declarations.Select(declaration => DescribeDeclaration(Path.GetFileName(file), declaration));
    }

    private static bool IsDeclaration(XElement element) =>
        element.Name.LocalName is "element" or "attribute" or "enumeration" or "operation" or "port" or "fault";

    private static string DescribeDeclaration(string fileName, XElement declaration)
    {
        var names = declaration.AncestorsAndSelf().Reverse().Attributes("name").Select(name => name.Value);
        var otherAttributes = declaration.Attributes().Where(attribute => attribute.Name != "name");
        var settings = otherAttributes.Select(attribute => $"{attribute.Name}={attribute.Value}");
        return $"{fileName} {string.Join('/', names)} {string.Join(' ', settings)}".Trim();
    }

    private static IEnumerable<string> ListMigrationHashes(Assembly assembly)
    {
        foreach (var name in assembly.GetManifestResourceNames().Order(StringComparer.Ordinal))
        {
            if (name.EndsWith(".sql", StringComparison.Ordinal))
            {
                using var script = assembly.GetManifestResourceStream(name);
                yield return $"{name} {Convert.ToHexStringLower(SHA256.HashData(script))}";
            }
        }
    }

    /// <summary>
    /// Compares entries with a kept listing. With OPAC_TEST_RECORD=1 it first records mere additions.
    /// </summary>
    private static void AssertMatchesListing(string listingName, IEnumerable<string> entries)
    {
        var path = GetKeptPath(listingName);
        var actual = string.Concat(entries.Select(entry => entry + "\n")).ReplaceLineEndings("\n");

        var lostLines = File.ReadAllLines(path).Except(actual.Split('\n'));
        Assert.That(lostLines, Is.Empty, "This breaks a promise.");

        if (Environment.GetEnvironmentVariable("OPAC_TEST_RECORD") == "1")
        {
            File.WriteAllText(path, actual);
        }

        const string Advice = "If this is to be promised, record it with OPAC_TEST_RECORD=1.";
        Assert.That(actual, Is.EqualTo(File.ReadAllText(path)), Advice);
    }

    /// <summary>
    /// Restores a backup on a store of that kind, works there, and moves the result on by a new backup.
    /// </summary>
    private static async Task RestoreThroughAnotherSiteAsync(string backup, StoreKind store, Workspace destination)
    {
        using var intermediate = new Workspace(store);
        Assert.That(intermediate.Run("restore", backup, "--replace").Error, Is.Empty);
        await AssertHoldsStoredDataAsync(intermediate);
        intermediate.AddUser("late");

        var newBackup = intermediate.PathOf("again.zip");
        Assert.That(intermediate.Run("backup", newBackup).Exit, Is.Zero);
        Assert.That(destination.Run("restore", newBackup, "--replace").Exit, Is.Zero);
    }

    /// <summary>Checks what make-installation stored: records, a vocabulary, a user, an alert and a deletion.</summary>
    private static async Task AssertHoldsStoredDataAsync(Workspace site)
    {
        Assert.That(site.FindIdentifiers("Hafen", "--translate", "--sort", "date"), Is.EqualTo(new[] { "R1", "R3" }));
        Assert.That(site.FindValues("creator", "koeln date:1964"), Is.EqualTo(new[] { "Ada Quill" }));

        using var server = new TestServer(site);
        using var ada = await new Visitor(server.Address).SignInAsync("ada");

        await ada.GoAsync("/account/inbox");
        Assert.That(ada.Page.Text(".arrival > a"), Is.EqualTo("Harbour lights"));

        await ada.GoAsync("/oai?verb=ListIdentifiers&metadataPrefix=oai_dc");
        Assert.That(ada.Body, Does.Contain("status=\"deleted\"><identifier>oai:opac.invalid:radio/R2"));
    }
}

using System.IO.Compression;
using System.Security.Cryptography;
using System.Xml.Linq;
using Opac.Access.Runtime;
using Opac.Aggregation.Records;
using Opac.Import.Jobs;
using Opac.Targets.Catalogue;
using PublicApiGenerator;

namespace Opac.Tests.Compatibility;

/// <summary>Holds the product to what is kept in this folder. Those files may only gain; <c>docs/development.md</c> says how.</summary>
internal sealed class CompatibilityTests
{
    private static IEnumerable<string> Installations => Directory.GetFiles(Kept(""), "*.zip").Select(Path.GetFileName);

    [Test]
    public void The_public_types_are_those_that_are_listed()
    {
        var options = new ApiGeneratorOptions { IncludeAssemblyAttributes = false };
        var listing = string.Concat(new[] { typeof(Record), typeof(LocalCatalogue), typeof(ImportJob), typeof(Installation) }
            .Where(type => type.Assembly.GetExportedTypes().Length > 0).Select(type => type.Assembly.GeneratePublicApi(options) + "\n"));
        Compare("public-api.txt", listing);
    }

    [Test]
    public void The_wsdl_and_the_schemas_of_configuration_say_what_is_listed() => Compare("contracts.txt", string.Concat(
        from file in new[] { "src/Opac.Access/Soap/opac.wsdl", "config/schemas/metasearch.xsd", "config/schemas/target.xsd" }
        from part in XElement.Load(Needs.ProjectFile(file)).Descendants()
        where part.Name.LocalName is "element" or "attribute" or "enumeration" or "operation" or "port" or "fault"
        let place = string.Join('/', part.AncestorsAndSelf().Reverse().Attributes("name").Select(name => name.Value))
        select $"{Path.GetFileName(file)} {place} {string.Join(' ', part.Attributes().Where(one => one.Name != "name").Select(one => $"{one.Name}={one.Value}"))}".Trim() + "\n"));

    [Test]
    public void No_migration_changes() => Compare("migrations.txt", string.Concat(
        from assembly in new[] { typeof(Record).Assembly, typeof(LocalCatalogue).Assembly }
        from name in assembly.GetManifestResourceNames().Order(StringComparer.Ordinal)
        where name.EndsWith(".sql", StringComparison.Ordinal)
        select $"{name} {Convert.ToHexStringLower(SHA256.HashData(assembly.GetManifestResourceStream(name)))}\n"));

    [Test]
    public async Task A_stored_installation_opens_whole([ValueSource(nameof(Installations))] string backup, [Values("in place", "restored", "through PostgreSQL")] string way)
    {
        using var site = new Workspace();
        using var shared = new Workspace(way == "through PostgreSQL" ? StoreKind.PostgreSql : StoreKind.Sqlite);
        if (way == "in place")
        {
            ZipFile.ExtractToDirectory(Kept(backup), site.Root, overwriteFiles: true);
        }
        else
        {
            Assert.That(shared.Run("restore", Kept(backup), "--replace").Error, Is.Empty);
            await CheckAsync(shared);
            Assert.That(shared.User("late").Run("backup", shared.PathOf("again.zip")).Exit + site.Run("restore", shared.PathOf("again.zip"), "--replace").Exit, Is.Zero);
        }

        await CheckAsync(site);
        Assert.That(site.Import("radio", "title\nNo identifier").Flat, Does.Contain("unchanged 1"));
        site.Import("radio", "identifier,title\nR9,Harbour again");
        Assert.That(site.Run("alerts", "run").Output, Does.StartWith("New matches: 1."));
    }

    private static string Kept(string name) => Needs.ProjectFile("tests/Opac.Tests/Compatibility/" + name);

    private static void Compare(string name, string actual)
    {
        if (Environment.GetEnvironmentVariable("OPAC_TEST_RECORD") == "1" && !File.ReadAllLines(Kept(name)).Except(actual.Split('\n')).Any())
        {
            File.WriteAllText(Kept(name), actual);
        }

        Assert.That(File.ReadAllLines(Kept(name)).Except(actual.ReplaceLineEndings("\n").Split('\n')), Is.Empty, "This breaks a promise.");
        Assert.That(actual.ReplaceLineEndings("\n"), Is.EqualTo(File.ReadAllText(Kept(name))), "If this is to be promised, record it with OPAC_TEST_RECORD=1.");
    }

    private static async Task CheckAsync(Workspace site)
    {
        Assert.That(site.Search("Hafen", "--translate", "--sort", "date").Column("identifier"), Is.EqualTo(new[] { "R1", "R3" }));
        Assert.That(site.Values("creator", "koeln date:1964"), Is.EqualTo(new[] { "Ada Quill" }));
        using var server = new TestServer(site);
        using var ada = await new Visitor(server.Address).SignInAsync("ada");
        Assert.That((await ada.GoAsync("/account/inbox")).Page.Text(".arrival > a"), Is.EqualTo("Harbour lights"));
        Assert.That((await ada.GoAsync("/oai?verb=ListIdentifiers&metadataPrefix=oai_dc")).Body, Does.Contain("status=\"deleted\"><identifier>oai:opac.invalid:radio/R2"));
    }
}

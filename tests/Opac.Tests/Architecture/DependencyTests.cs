using System.Reflection;
using ArchUnitNET.Loader;

namespace Opac.Tests.Architecture;

/// <summary>Holds the source to one direction, as <see cref="Layout"/> gives it.</summary>
internal sealed class DependencyTests
{
    private static readonly string[] AssemblyNames = ["Opac.Aggregation", "Opac.Targets", "Opac.Import", "opac"];

    private List<Dependency> dependencies;

    [OneTimeSetUp]
    public void ReadAssemblies()
    {
        var assemblies = AssemblyNames.Select(Assembly.Load).ToArray();
        var types = new ArchLoader().LoadAssemblies(assemblies).Build().Types;
        dependencies = [];
        foreach (var type in types.Where(type => IsWithin(type.Namespace.FullName, "Opac")))
        {
            // The loader takes type parameters of the same name for one type, in whichever folder it meets them first.
            var targets = type.Dependencies.Select(dependency => dependency.Target);
            foreach (var target in targets.Where(target => !target.IsGenericParameter).Distinct())
            {
                dependencies.Add(
                    new Dependency(type.Namespace.FullName, type.Name, target.Namespace?.FullName ?? "", target.Name)
                );
            }
        }
    }

    [Test]
    public void A_type_uses_only_its_own_folder_and_earlier_ones()
    {
        var own = dependencies.Where(dependency => IsWithin(dependency.UsedFolder, "Opac")).ToList();
        var backwards = own.Where(dependency => !Layout.MayUse(dependency.Folder, dependency.UsedFolder));

        Assert.That(own, Is.Not.Empty);
        Assert.That(backwards, Is.Empty);
    }

    // The compiler copies a constant into its user, so the assemblies do not show that use.
    [Test]
    public void A_file_imports_only_earlier_folders()
    {
        var backwards =
            from file in CodeFile.ReadAll("src")
            from used in file.Usings
            where !Layout.MayUse(file.Folder, used)
            select $"{file} imports {used}";

        Assert.That(backwards, Is.Empty);
    }

    [TestCase("Opac.Aggregation.Searching", "System.Xml")]
    [TestCase("Opac.Aggregation.Searching", "MailKit")]
    [TestCase("Opac.Aggregation.Searching", "Microsoft.AspNetCore")]
    [TestCase("Opac.Aggregation.Queries", "System.Xml")]
    public void The_core_does_without_a_library(string folder, string library)
    {
        var users = UsersOf(library).ToList();

        Assert.That(users, Is.Not.Empty, "The library's name is misspelt, or it is no longer used.");
        Assert.That(users.Where(user => IsWithin(user.Folder, folder)), Is.Empty);
    }

    [Test]
    public void Lucene_stands_behind_the_index_interface()
    {
        const string LuceneFolder = "Opac.Targets.Catalogue.Lucene";

        // Snowball's stemmers come in Lucene's package, and know nothing of an index.
        var libraryUsers = UsersOf("Lucene.Net")
            .Where(user => !IsWithin(user.UsedFolder, "Lucene.Net.Tartarus.Snowball"));
        var outsiders = libraryUsers.Concat(UsersOf(LuceneFolder)).Where(user => !IsWithin(user.Folder, LuceneFolder));

        Assert.That(outsiders.Select(user => user.Type).Distinct(), Is.EqualTo(new[] { "IndexEngine" }));
    }

    private static bool IsWithin(string name, string outer) =>
        $"{name}.".StartsWith($"{outer}.", StringComparison.Ordinal);

    private IEnumerable<Dependency> UsersOf(string name) =>
        dependencies.Where(dependency => IsWithin(dependency.UsedFolder, name));

    private sealed record Dependency(string Folder, string Type, string UsedFolder, string UsedType)
    {
        public override string ToString() => $"{Folder}.{Type} uses {UsedFolder}.{UsedType}";
    }
}

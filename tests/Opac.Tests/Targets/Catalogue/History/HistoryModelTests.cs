using System.Text.Json.Nodes;
using Opac.Aggregation.Records;
using Opac.Targets.Catalogue;
using Opac.Targets.Catalogue.History;

namespace Opac.Tests.Targets.Catalogue.History;

/// <summary>
/// Imports, harvests, edits, undoes and kills at random. After each step the store, the index and a centre that
/// harvests the catalogue all have to equal a simple model.
/// </summary>
[TestFixtureSource(typeof(Stores))]
internal sealed class HistoryModelTests(StoreKind store) : WorkspaceTest(store)
{
    private readonly CatalogueModel model = new();
    private readonly List<string> steps = [];

    [TestCase(1)]
    [TestCase(2)]
    public async Task The_catalogue_its_index_and_a_centre_equal_the_model(int seed)
    {
        await RunAsync(seed, stepCount: 60, killsCommands: false);

        Assert.That(model.ChangeSetCount, Is.GreaterThan(30));
    }

    [Test]
    [External]
    public async Task They_still_do_when_commands_are_killed()
    {
        var accidents = await RunAsync(seed: 3, stepCount: 30, killsCommands: true);

        Assert.That(accidents.KilledBeforeCommit, Is.Positive);
        Assert.That(accidents.KilledAfterCommit, Is.Positive);
    }

    private static List<string> Describe(JsonNode result) =>
        [.. result["records"].AsArray().Select(DescribeRecord).Order()];

    private static string DescribeRecord(JsonNode record) =>
        $"{record["identifier"]} {record["fields"]["title"]?[0]}/{record["fields"]["subject"]?[0]}";

    private async Task<RandomAccidents> RunAsync(int seed, int stepCount, bool killsCommands)
    {
        using var repository = new FakeRepository { Records = [FakeRepository.Record("R0", "moor")] };
        Site.WriteTarget("radio", repository.HarvestElement).Run("harvest", "radio");
        model.Load(
            [new CatalogueModel.Row("R0", new ModelRecord.Values("moor", ""))],
            isWhole: false,
            isGuarded: false
        );

        using var server = new TestServer(Site);
        using var centre = new Workspace().WriteTarget("copy", $"<harvest url='{server.Address}/oai' set='radio'/>");
        var catalogue = (LocalCatalogue)server.Installation.Archives[0].Target;
        var random = new Random(seed);
        var accidents = new RandomAccidents(Site, catalogue, repository, model, random)
        {
            KillsCommands = killsCommands,
        };
        while (steps.Count < stepCount)
        {
            steps.Add(await accidents.DoNextAsync());
            AssertStoreEqualsModel(catalogue);
            await AssertIndexEqualsModelAsync(server);

            // The centre misses some steps, as one on a schedule does.
            if (random.Next(2) == 0 || steps.Count == stepCount)
            {
                Assert.That(centre.Run("harvest", "copy").Error, Is.Empty);
                Assert.That(Describe(centre.Search("*")), Is.EqualTo(model.Describe()), DescribeSteps);
            }
        }

        return accidents;
    }

    private void AssertStoreEqualsModel(LocalCatalogue catalogue)
    {
        var history = new CatalogueHistory(catalogue);
        var stored = catalogue.Storage.ReadLog(log =>
            log.ReadChangesAfter(0).Select(change => change.Record).OfType<Record>().ToList()
        );

        Assert.That(stored.Select(DescribeStored).Order(), Is.EqualTo(model.Describe()), DescribeSteps);
        Assert.That(catalogue.Storage.ReadLog(log => log.CountRecords()), Is.EqualTo(stored.Count), DescribeSteps);
        Assert.That(history.ListChangeSets(count: 1)[0].Number, Is.EqualTo(model.ChangeSetCount), DescribeSteps);
        Assert.That(history.CountConflicts(), Is.EqualTo(model.ConflictCount), DescribeSteps);
        Assert.That(history.FindHeldDeletions()?.Count ?? 0, Is.EqualTo(model.HeldCount), DescribeSteps);

        static string DescribeStored(Record record) =>
            $"{record.Identifier} {record.Title}/{record.FieldsIn(Element.Subject).FirstOrDefault().Text}";
    }

    private async Task AssertIndexEqualsModelAsync(TestServer server)
    {
        Assert.That(Describe(await server.SearchAsync("*")), Is.EqualTo(model.Describe()), DescribeSteps);
        foreach (var word in RandomAccidents.Words)
        {
            var expected = model.Identifiers.Where(identifier => model[identifier].Shown.Title == word);
            var found = await server.SearchAsync($"title:{word}");
            Assert.That(found.Column("identifier"), Is.EquivalentTo(expected), DescribeSteps);
        }
    }

    private string DescribeSteps() => string.Join('\n', steps);
}

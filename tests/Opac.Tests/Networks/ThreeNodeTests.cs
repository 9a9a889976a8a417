using Opac.Aggregation.Thesaurus;
using Opac.Aggregation.Thesaurus.Editing;
using Opac.Aggregation.Thesaurus.Storage;

namespace Opac.Tests.Networks;

/// <summary>A centre and two partners, each the real executable.</summary>
internal sealed class ThreeNodeTests
{
    [Test]
    public async Task After_random_edits_outages_and_kills_the_nodes_agree()
    {
        var random = new Random(7);
        using Node centre = new("centre"), north = new("north"), south = new("south");
        Node[] partners = [north, south], nodes = [centre, .. partners];
        foreach (var partner in partners)
        {
            centre.Site.User(partner.Name, "node").Target(partner.Name, $"<harvest protocol='oai-pmh' url='{partner.Address}/oai' set='own' every='1s'/>");
            partner.Site.Target("own").Write(
                "config/Metasearch.xml",
                    $"<metasearch><thesaurus><centre url='{centre.Address}' user='{partner.Name}' password='{Workspace.Password}' every='1s'/></thesaurus></metasearch>");
        }

        Array.ForEach(nodes, node => node.Start());
        for (var step = 0; step < 24; step++)
        {
            var partner = partners[random.Next(2)];
            var rows = Enumerable.Range(0, 900).Where(_ => random.Next(4) > 0).Select(number => $"\nR{number},Take {random.Next(2)},Topic {random.Next(step + 3)}");
            partner.Site.Import("own", "identifier,title,subject" + string.Concat(rows), random.Next(2) == 0 ? ["--replace"] : []);
            partner.Site.Run("thesaurus", "collect", "own");
            Decide(centre, step);
            nodes[random.Next(3)].Start();
            if (step % 4 == 3)
            {
                nodes[random.Next(3)].Kill();
            }

            await Task.Delay(random.Next(500));
        }

        Array.ForEach(nodes, node => node.Start());
        await Processes.Until(() => Task.FromResult(ThesaurusOf(centre).Contains("Candidate", StringComparison.Ordinal)));
        Enumerable.Range(0, 3).ToList().ForEach(step => Decide(centre, step));
        await Processes.Until(async () =>
        {
            await Task.Delay(500);
            return partners.All(partner => RecordsOf(partner, "own") == RecordsOf(centre, partner.Name) && ThesaurusOf(partner) == ThesaurusOf(centre));
        });
        Assert.That(RecordsOf(centre, "north"), Has.Length.GreaterThan(20_000));
        Assert.That(ThesaurusOf(south), Does.Contain("Accepted").And.Contain("Rejected").And.Contain("Merged"));
    }

    private static void Decide(Node centre, int step)
    {
        using var installation = centre.Site.Open();
        var editor = installation.CreateConceptEditor();
        if (installation.Store.Thesaurus.CurrentReader.StreamCandidates().Take(2).ToList() is [var first, var second])
        {
            Action decide = (step % 3) switch
            {
                0 => () => editor.Merge(first.Id, second.Id),
                1 => () => editor.Save(first with { Status = ConceptStatus.Accepted }, ConceptEditor.StampOf(first)),
                _ => () => editor.Reject(second.Id),
            };
            decide();
        }
    }

    private static string ThesaurusOf(Node node)
    {
        using var installation = node.Site.Open();
        return string.Join('\n', installation.Store.Thesaurus.Database.List<string>("SELECT body FROM concepts ORDER BY id").Select(ThesaurusStore.Decode)
            .Select(concept => $"{concept.Status} {ConceptEditor.StampOf(concept)}"));
    }

    private static string RecordsOf(Node node, string target) =>
        string.Join('\n', node.Site.Search("*", "--target", target)["records"].AsArray().Select(record => record["identifier"] + record["fields"].ToJsonString()).Order());
}

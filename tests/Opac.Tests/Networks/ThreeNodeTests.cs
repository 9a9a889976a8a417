using System.Text;
using Opac.Aggregation.Thesaurus;
using Opac.Aggregation.Thesaurus.Editing;
using Opac.Aggregation.Thesaurus.Storage;

namespace Opac.Tests.Networks;

/// <summary>
/// A centre and two partners, each the real executable. The centre harvests the partners' catalogues and decides on
/// the terms that they propose, and the partners follow its thesaurus.
/// </summary>
[External]
internal sealed class ThreeNodeTests
{
    private const int Steps = 24;
    private const int StepsPerKill = 4;
    private const int MaxPauseMilliseconds = 500;
    private const int MaxRecords = 900;

    private static readonly Decision[] Decisions = [Decision.Merge, Decision.Accept, Decision.Reject];

    private enum Decision
    {
        Merge,
        Accept,
        Reject,
    }

    [Test]
    public async Task After_random_edits_outages_and_kills_the_nodes_agree()
    {
        using var centre = new Node("centre");
        using var north = new Node("north");
        using var south = new Node("south");
        Node[] partners = [north, south];
        Node[] nodes = [centre, north, south];
        Connect(centre, north);
        Connect(centre, south);
        StartAll(nodes);

        var random = new Random(7);
        for (var step = 0; step < Steps; step++)
        {
            ImportAndProposeTerms(Pick(partners, random), topicCount: step + 3, random);
            DecideOnCandidates(centre, Decisions[step % Decisions.Length]);

            Pick(nodes, random).Start();
            if ((step + 1) % StepsPerKill == 0)
            {
                Pick(nodes, random).Kill();
            }

            await Task.Delay(random.Next(MaxPauseMilliseconds));
        }

        // The kills may have kept candidates from the centre so far, so it makes each decision once more.
        StartAll(nodes);
        await Processes.WaitUntilAsync(() => DescribeThesaurus(centre).Contains("Candidate", StringComparison.Ordinal));
        foreach (var decision in Decisions)
        {
            DecideOnCandidates(centre, decision);
        }

        await Processes.WaitUntilAsync(async () =>
        {
            // Comparing is costly, and would take the processor from the nodes if it never paused.
            await Task.Delay(MaxPauseMilliseconds);
            return Agree(centre, north) && Agree(centre, south);
        });
        Assert.That(DescribeRecords(centre, "north"), Has.Length.GreaterThan(20_000));
        Assert.That(DescribeThesaurus(south), Does.Contain("Accepted").And.Contain("Rejected").And.Contain("Merged"));
    }

    private static void Connect(Node centre, Node partner)
    {
        var harvest = $"<harvest protocol='oai-pmh' url='{partner.Address}/oai' set='own' every='1s'/>";
        centre.Site.AddUser(partner.Name, "node");
        centre.Site.WriteTarget(partner.Name, harvest);

        var link = $"<centre url='{centre.Address}' user='{partner.Name}' password='{Workspace.Password}' every='1s'/>";
        partner.Site.WriteTarget("own");
        partner.Site.Write("config/Metasearch.xml", $"<metasearch><thesaurus>{link}</thesaurus></metasearch>");
    }

    private static void StartAll(Node[] nodes)
    {
        foreach (var node in nodes)
        {
            node.Start();
        }
    }

    private static Node Pick(Node[] nodes, Random random) => nodes[random.Next(nodes.Length)];

    /// <summary>
    /// Imports about three in four of the possible records, and collects their subjects as candidates.
    /// </summary>
    private static void ImportAndProposeTerms(Node partner, int topicCount, Random random)
    {
        var csv = new StringBuilder("identifier,title,subject");
        for (var number = 0; number < MaxRecords; number++)
        {
            var isIncluded = random.Next(4) > 0;
            if (isIncluded)
            {
                var row = $"\nR{number},Take {random.Next(2)},Topic {random.Next(topicCount)}";
                csv.Append(row);
            }
        }

        string[] options = random.Next(2) == 0 ? ["--replace"] : [];
        partner.Site.Import("own", csv.ToString(), options);
        partner.Site.Run("thesaurus", "collect", "own");
    }

    /// <summary>Decides on the centre's first two candidates. It does nothing while there are fewer.</summary>
    private static void DecideOnCandidates(Node centre, Decision decision)
    {
        using var installation = centre.Site.Open();
        var editor = installation.CreateConceptEditor();
        var candidates = installation.Store.Thesaurus.CurrentReader.StreamCandidates().Take(2).ToList();
        if (candidates is not [var first, var second])
        {
            return;
        }

        switch (decision)
        {
            case Decision.Merge:
                editor.Merge(first.Id, second.Id);
                break;
            case Decision.Accept:
                editor.Save(first with { Status = ConceptStatus.Accepted }, ConceptEditor.StampOf(first));
                break;
            case Decision.Reject:
                editor.Reject(second.Id);
                break;
        }
    }

    private static bool Agree(Node centre, Node partner) =>
        DescribeRecords(partner, "own") == DescribeRecords(centre, partner.Name)
        && DescribeThesaurus(partner) == DescribeThesaurus(centre);

    /// <summary>Lists each concept's status and stamp, so that equal texts mean equal thesauri.</summary>
    private static string DescribeThesaurus(Node node)
    {
        using var installation = node.Site.Open();
        var bodies = installation.Store.Thesaurus.Database.List<string>("SELECT body FROM concepts ORDER BY id");
        var concepts = bodies.Select(ThesaurusStore.Decode);
        return string.Join('\n', concepts.Select(concept => $"{concept.Status} {ConceptEditor.StampOf(concept)}"));
    }

    /// <summary>Lists each record's identifier and fields, so that equal texts mean equal catalogues.</summary>
    private static string DescribeRecords(Node node, string archive)
    {
        var records = node.Site.Search("*", "--target", archive)["records"].AsArray();
        var lines = records.Select(record => record["identifier"] + record["fields"].ToJsonString());
        return string.Join('\n', lines.Order());
    }
}

using System.Text.Json;
using Opac.Tests.Aggregation.Site.Alerts;

namespace Opac.Tests.Resilience;

/// <summary>The limit on a profile's matches, tried just past it by the real executable with a small heap.</summary>
[External]
internal sealed class AlertLimitTests : AlertTest
{
    private const int MaxMatches = 10_000;

    private static readonly string[] Identifiers =
    [
        .. Enumerable.Range(1, MaxMatches + 1).Select(number => $"N{number}"),
    ];

    [Test]
    public void In_a_catalogue()
    {
        Watch("moon");
        ImportRows(string.Join('\n', Identifiers.Select(identifier => identifier + ",Moon,")));

        var digest = SendDigestWithSmallHeap();

        Assert.That(digest, Does.Contain("10,000").And.Contain("1 further record matched 'moon', past the limit"));
    }

    [Test]
    public void In_a_live_archive()
    {
        var database = Databases.Create("sqlite", Site).Execute("CREATE TABLE t (id text PRIMARY KEY, title text)");
        var mapping = Workspace.Mapping("identifier=id", "title=title");
        Site.WriteTarget(
            "live",
            $"{database.ConnectionElement}<table name='t'/><limits fetch='20000'/>{mapping}",
            "sql",
            "timeout='60'"
        );
        Watch("*", "--target", "live");
        Assert.That(SendDigests(), Is.Empty);
        database.Execute(
            $"INSERT INTO t SELECT value, 'Moon' FROM json_each('{JsonSerializer.Serialize(Identifiers)}')"
        );

        var digest = SendDigestWithSmallHeap();

        Assert.That(digest, Does.Contain("more than the limit of 10,000 hits"));
    }

    /// <returns>The text of the one mail that was sent.</returns>
    private string SendDigestWithSmallHeap()
    {
        var run = SmallHeap.Run(Site, "alerts", "run", "--now");
        Assert.That(run.Exit, Is.Zero, run.Error);
        return Mail.TakeAll().Single().TextBody;
    }
}

using Microsoft.AspNetCore.Builder;
using Opac.Access.Runtime;
using Opac.Aggregation.Searching;
using Opac.Aggregation.Searching.Targets;
using Opac.Targets.Catalogue;

namespace Opac.Tests.Access.Runtime;

/// <summary>An archive whose file is saved while something long still uses it.</summary>
internal sealed class RetiredTargetsTests : WorkspaceTest
{
    // This is longer than the three time-outs for which a replaced archive stays open in any case.
    private static readonly TimeSpan PastTheGrace = TimeSpan.FromMilliseconds(500);

    [SetUp]
    public void AddCatalogue() =>
        Site.AddCatalogue("radio", "title\nHarbour").WriteTarget("radio", attributes: "timeout='0.1'");

    [Test]
    public async Task A_request_finishes_on_the_archive_that_it_started_with()
    {
        Installation installation = null;
        using var server = new TestServer(Site, addRoutes: routes => routes.MapGet("/long", UseAsync).AllowAnonymous());
        installation = server.Installation;

        Assert.That(await server.Http.GetStringAsync("/long"), Is.EqualTo("open"));

        async Task<string> UseAsync(SearchService search)
        {
            await ReplaceArchiveAsync(installation);
            return await DescribeAsync(search.Archives[0]);
        }
    }

    [Test]
    public async Task A_replaced_archive_is_closed_once_what_used_it_has_ended()
    {
        using var installation = Site.Open();
        var archive = installation.Archives[0];
        var earlierHold = installation.Reloader.HoldTargets();
        await ReplaceArchiveAsync(installation);
        using var laterHold = installation.Reloader.HoldTargets();

        earlierHold.Dispose();
        installation.Reloader.ReloadIfChanged();

        Assert.That(await DescribeAsync(archive), Is.EqualTo("closed"));
    }

    private static async Task<string> DescribeAsync(Archive archive)
    {
        var catalogue = (LocalCatalogue)archive.Target;
        try
        {
            await catalogue.PrepareAsync(CancellationToken.None);
            return "open";
        }
        catch (ObjectDisposedException)
        {
            return "closed";
        }
    }

    private async Task ReplaceArchiveAsync(Installation installation)
    {
        Site.WriteTarget("radio", attributes: "timeout='20'");
        installation.Reloader.ReloadIfChanged();
        await Task.Delay(PastTheGrace);
        installation.Reloader.ReloadIfChanged();
    }
}

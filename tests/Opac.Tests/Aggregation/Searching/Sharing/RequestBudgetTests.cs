using Opac.Aggregation.Searching.Sharing;
using Opac.Aggregation.Text;

namespace Opac.Tests.Aggregation.Searching.Sharing;

/// <summary>How a budget of two places is shared among clients.</summary>
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
internal sealed class RequestBudgetTests : IDisposable
{
    private readonly RequestBudget budget = new(places: 2, TimeSpan.FromSeconds(1), LocalizableText.Of("Busy."));

    [Test]
    public async Task A_client_past_its_share_is_refused_and_leaves_room_for_another()
    {
        using var first = await EnterAsync("greedy");

        var second = EnterAsync("greedy");
        using var ofOther = await EnterAsync("other");

        Assert.ThrowsAsync<BusyException>(() => second);
    }

    [Test]
    public async Task A_refused_client_keeps_its_share()
    {
        using var first = await EnterAsync("first");
        var second = await EnterAsync("second");
        Assert.ThrowsAsync<BusyException>(() => EnterAsync("third"));

        second.Dispose();

        Assert.DoesNotThrowAsync(() => EnterAsync("third"));
    }

    public void Dispose() => budget.Dispose();

    private async Task<IDisposable> EnterAsync(string client)
    {
        ClientRequest.Begin(client);
        return await budget.EnterAsync(CancellationToken.None);
    }
}

namespace Opac.Tests.Aggregation.Searching;

/// <summary>How the requests to a live archive are spread over its mirrors and over time.</summary>
internal sealed class LiveArchiveTests : WorkspaceTest
{
    private static readonly string ResultsAndMapping =
        FakeSite.ResultsElement + FakeSite.Mapping("identifier", "title");

    [Test]
    public async Task A_mirror_takes_over_and_is_then_asked_first(
        [Values("refusing", "slow", "invalid")] string failure
    )
    {
        using var badMirror = new FakeSite(async context =>
        {
            await Task.Delay(failure == "slow" ? Timeout.Infinite : 0, context.RequestAborted);
            return "<h1>Oops</h1>";
        });
        using var goodMirror = FakeSite.Searching([Sample.Record("1", "title=Harbour lights")]);
        var badRequest = badMirror.RequestElement;
        if (failure == "refusing")
        {
            badRequest = badRequest.Replace(badMirror.Address, $"http://127.0.0.1:{ServerProcess.FindFreePort()}");
        }

        Site.WriteTarget("w", badRequest + goodMirror.RequestElement + ResultsAndMapping, "web", "timeout='60'");
        using var server = new TestServer(Site);

        var first = await server.SearchAsync("harbour");
        var second = await server.SearchAsync("lights");

        Assert.That(first.Column("identifier"), Is.EqualTo(new[] { "1" }));
        Assert.That(second.Column("identifier"), Is.EqualTo(new[] { "1" }));
        Assert.That(badMirror.Requests, Has.None.Contains("lights"));
    }

    [Test]
    public async Task Concurrent_requests_are_capped()
    {
        var probe = new ConcurrencyProbe();
        using var site = new FakeSite(async _ =>
        {
            await probe.HoldRequestAsync();
            return FakeSite.RenderResults(0, []);
        });
        Site.WriteTarget(
            "w",
            site.RequestElement + ResultsAndMapping + "<limits concurrent='2'/>",
            "web",
            "timeout='60'"
        );
        using var server = new TestServer(Site);

        var results = await Task.WhenAll(Enumerable.Range(0, 8).Select(number => server.SearchAsync($"w{number}")));

        Assert.That(results.Select(result => result.Column("status", "targets")[0]), Is.All.EqualTo("ok"));
        Assert.That(probe.MaxRunning, Is.EqualTo(2));
    }

    /// <summary>Holds requests back until two run at once, and notes the most that ever did.</summary>
    private sealed class ConcurrencyProbe
    {
        private readonly Lock countLock = new();
        private readonly TaskCompletionSource twoAreRunning = new();
        private int running;

        public int MaxRunning { get; private set; }

        public async Task HoldRequestAsync()
        {
            if (Enter() == 2 && twoAreRunning.TrySetResult())
            {
                // This gives a third request the time to arrive, if the cap lets it through.
                await Task.Delay(200);
            }
            else
            {
                await twoAreRunning.Task;
                await Task.Delay(20);
            }

            Leave();
        }

        /// <summary>Counts a request, and returns how many are running with it.</summary>
        private int Enter()
        {
            lock (countLock)
            {
                running++;
                MaxRunning = Math.Max(MaxRunning, running);
                return running;
            }
        }

        private void Leave()
        {
            lock (countLock)
            {
                running--;
            }
        }
    }
}

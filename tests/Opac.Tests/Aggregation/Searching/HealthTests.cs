using Microsoft.Extensions.Logging.Abstractions;
using NodaTime;
using NodaTime.Testing;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Merging;
using Opac.Aggregation.Searching.Remote;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Tests.Aggregation.Searching;

internal sealed class HealthTests : WorkspaceTest
{
    private static readonly string Rest = FakeSite.Results + FakeSite.Mapping("identifier", "title");
    private static readonly Record[] Harbour = [Sample.Record("1", "title=Harbour lights")];

    [Test]
    public async Task A_mirror_takes_over_and_is_then_asked_first([Values("refusing", "slow", "invalid")] string fault)
    {
        using var bad = new FakeSite(async context =>
        {
            await Task.Delay(fault == "slow" ? Timeout.Infinite : 0, context.RequestAborted);
            return "<h1>Oops</h1>";
        });
        using var good = FakeSite.Searching(Harbour);
        var first = fault == "refusing" ? bad.Request.Replace(bad.Address, $"http://127.0.0.1:{ServerProcess.FreePort()}") : bad.Request;
        using var server = new TestServer(Site.Target("w", first + good.Request + Rest, "web", "timeout='60'"));

        Assert.That((await server.Search("harbour")).Column("identifier").Concat((await server.Search("lights")).Column("identifier")), Is.EqualTo(new[] { "1", "1" }));
        Assert.That(bad.Requests, Has.None.Contains("lights"));
    }

    [Test]
    public async Task A_failing_archive_rests_and_is_used_again_within_a_minute()
    {
        var (clock, target) = (new FakeClock(Instant.FromUtc(2026, 1, 1, 0, 0)), new Flaky { Trouble = FailureKind.Outage });
        using var cache = new ResultCache();
        using var archive = new RemoteTarget([target], new RemoteLimits(10, 1, TimeSpan.Zero), new TargetContext(null, clock, cache, 20, NullLogger.Instance));

        var messages = Enumerable.Range(0, 8).Select(_ => Assert.ThrowsAsync<TargetException>(() => Search(archive)).Message).ToList();
        Assert.That((target.Calls, messages[^1]), Is.EqualTo((5, "It is down. It has failed 5 times in a row, and is tried again within 10 s.")));

        target.Trouble = null;
        clock.AdvanceSeconds(11);

        Assert.That(((await Search(archive)).Total, (await Search(archive)).Total), Is.EqualTo((1L, 1L)));
    }

    [Test]
    public void Refused_queries_do_not_rest_an_archive()
    {
        var target = new Flaky { Trouble = FailureKind.Rejected };
        using var cache = new ResultCache();
        using var archive = new RemoteTarget([target], new RemoteLimits(10, 1, TimeSpan.Zero), new TargetContext(null, SystemClock.Instance, cache, 20, NullLogger.Instance));

        Enumerable.Range(0, 8).ToList().ForEach(_ => Assert.ThrowsAsync<TargetException>(() => Search(archive)));

        Assert.That(target.Calls, Is.EqualTo(8));
    }

    [Test]
    public async Task Concurrent_requests_are_capped()
    {
        var (running, most, both) = (0, 0, new TaskCompletionSource());
        using var site = new FakeSite(async _ =>
        {
            lock (both)
            {
                most = Math.Max(most, ++running);
            }

            await (running == 2 && both.TrySetResult() ? Task.Delay(200) : both.Task.ContinueWith(_ => Thread.Sleep(20), TaskScheduler.Default));
            Interlocked.Decrement(ref running);
            return FakeSite.List(0, []);
        });
        using var server = new TestServer(Site.Target("w", site.Request + Rest + "<limits concurrent='2'/>", "web", "timeout='60'"));

        var results = await Task.WhenAll(Enumerable.Range(0, 8).Select(number => server.Search($"w{number}")));

        Assert.That(results.Select(result => result.Column("status", "targets")[0]), Is.All.EqualTo("ok"));
        Assert.That(most, Is.EqualTo(2));
    }

    [TestCase("", "1 21")]
    [TestCase("<limits cache='0'/>", "1 1 21 1")]
    public async Task Records_are_fetched_and_cached_cachenumber_at_a_time(string limits, string starts)
    {
        using var site = FakeSite.Of(context => "<searchRetrieveResponse><numberOfRecords>99</numberOfRecords><records>" + string.Concat(
            Enumerable.Range(int.Parse(context.Request.Query["startRecord"], null), int.Parse(context.Request.Query["maximumRecords"], null))
                .Select(number => $"<record><recordData><dc><identifier>{number}</identifier></dc></recordData></record>")) + "</records></searchRetrieveResponse>");
        using var server = new TestServer(Site.Target("s", $"<server url='{site.Address}'/>{limits}", "sru"));

        foreach (var offset in new[] { 0, 10, 20, 0 })
        {
            Assert.That((await server.Search("a", $"&offset={offset}")).Column("identifier")[0], Is.EqualTo($"{offset + 1}"));
        }

        Assert.That(string.Join(' ', site.Requests.Select(request => System.Web.HttpUtility.ParseQueryString(request)["startRecord"])), Is.EqualTo(starts));
    }

    [Test]
    public async Task A_cached_count_does_not_stand_in_for_a_sorted_page()
    {
        using var site = FakeSite.Searching([Sample.Record("z", "title=Zoo news"), Sample.Record("a", "title=Art news")]);
        using var server = new TestServer(Site.Target("w", site.Request + Rest, "web"));

        await server.Search("news", "&sort=title&limit=0");

        Assert.That((await server.Search("news", "&sort=title")).Column("identifier"), Is.EqualTo(new[] { "a", "z" }));
    }

    [Test]
    public void The_cache_stays_within_its_bound()
    {
        using var cache = new ResultCache(1 << 20);
        Record[] large = [Sample.Record("1", "description=" + new string('a', 50_000))];

        Enumerable.Range(0, 100).ToList().ForEach(key => cache.Set(key, large, large, TimeSpan.FromHours(1)));

        Assert.That(Enumerable.Range(0, 100).Count(key => cache.Get<Record[]>(key) is not null), Is.InRange(1, 10));
    }

    private static Task<TargetHits> Search(RemoteTarget archive) =>
        archive.SearchAsync(new TargetRequest(new Query.Everything(), SortOrder.Relevance, 10, new Deadline(TimeSpan.FromMinutes(1))), CancellationToken.None);

    private sealed class Flaky : ISearchTarget
    {
        public FailureKind? Trouble { get; set; }

        public int Calls { get; private set; }

        public Task<TargetHits> SearchAsync(TargetRequest request, CancellationToken cancellation)
        {
            Calls++;
            return Trouble is { } trouble ? throw new TargetException("It is down.") { Kind = trouble } : Task.FromResult(new TargetHitsBuilder(request, "eng").Build(1));
        }

        public Task<Record> FindAsync(string identifier, Deadline deadline, CancellationToken cancellation) => throw new NotSupportedException();

        public void Dispose()
        {
        }
    }
}

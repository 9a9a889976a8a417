using System.Diagnostics;
using Opac.Targets.Http;

namespace Opac.Tests.Targets.Http;

internal sealed class RequestRateLimiterTests
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    [TestCase(0.01, 1)]
    [TestCase(0.7, 1)]
    [TestCase(1, 2)]
    [TestCase(2, 4)]
    public void The_first_burst_is_two_seconds_worth_and_at_least_one_request(double rate, int burst)
    {
        using var limiter = new RequestRateLimiter(rate);

        var passed = Ask(limiter, burst + 1).Count(wait => wait.IsCompletedSuccessfully);

        Assert.That(passed, Is.EqualTo(burst));
    }

    [TestCase(null)]
    [TestCase(10_000.0)]
    [TestCase(1e20)]
    public void Nobody_waits_at_a_very_high_rate_or_without_one(double? rate)
    {
        using var limiter = new RequestRateLimiter(rate);

        var passed = Ask(limiter, 20_000).Count(wait => wait.IsCompletedSuccessfully);

        Assert.That(passed, Is.EqualTo(20_000));
    }

    [TestCase(0.5, 2, 2.0)]
    [TestCase(2, 6, 1.0)]
    [TestCase(2000, 6000, 1.0)]
    public async Task Requests_after_the_burst_keep_to_the_rate(double rate, int requests, double seconds)
    {
        using var limiter = new RequestRateLimiter(rate);
        var clock = Stopwatch.StartNew();

        await Task.WhenAll(Ask(limiter, requests)).WaitAsync(Patience);

        // A busy machine can only make it slower, so there is no upper bound.
        Assert.That(clock.Elapsed.TotalSeconds, Is.GreaterThanOrEqualTo(seconds - 0.1));
    }

    [Test]
    public async Task Callers_are_served_in_order()
    {
        using var limiter = new RequestRateLimiter(1);
        var waiting = Ask(limiter, 6)[2..];

        var served = await Task.WhenAny(waiting).WaitAsync(Patience);

        Assert.That(served, Is.SameAs(waiting[0]));
    }

    [Test]
    public async Task Callers_who_give_up_do_not_slow_later_ones()
    {
        using var limiter = new RequestRateLimiter(2);
        using var givingUp = new CancellationTokenSource();
        var abandoned = Ask(limiter, 1000, givingUp.Token);

        await givingUp.CancelAsync();
        await limiter.WaitAsync(CancellationToken.None).WaitAsync(Patience);

        Assert.That(abandoned[^1].IsCanceled, Is.True);
    }

    [Test]
    public void Disposal_ends_a_wait()
    {
        var limiter = new RequestRateLimiter(0.01);
        var waiting = Ask(limiter, 2)[^1];

        limiter.Dispose();

        Assert.ThrowsAsync<ObjectDisposedException>(() => waiting.WaitAsync(Patience));
    }

    private static Task[] Ask(RequestRateLimiter limiter, int count, CancellationToken cancellation = default) =>
        [.. Enumerable.Range(0, count).Select(_ => limiter.WaitAsync(cancellation))];
}

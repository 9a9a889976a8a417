using Microsoft.Extensions.Logging.Abstractions;
using NodaTime;
using NodaTime.Testing;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Merging;
using Opac.Aggregation.Searching.Remote;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Tests.Aggregation.Searching;

/// <summary>A live archive that keeps failing is left alone for a while.</summary>
internal sealed class CircuitBreakerTests
{
    [Test]
    public async Task A_failing_archive_rests_and_is_used_again_within_a_minute()
    {
        var clock = new FakeClock(Instant.FromUtc(2026, 1, 1, 0, 0));
        var mirror = new FlakyMirror { Failure = FailureKind.Outage };
        using var cache = new ResultCache();
        using var target = CreateTarget(mirror, clock, cache);

        var lastFailure = FailRepeatedly(target, times: 8);

        const string Expected = "It is down. It has failed 5 times in a row, and is tried again within 10 s.";
        Assert.That(mirror.SearchCount, Is.EqualTo(5));
        Assert.That(lastFailure.Message, Is.EqualTo(Expected));

        mirror.Failure = null;
        clock.AdvanceSeconds(11);
        var trialHits = await SearchAsync(target);
        var nextHits = await SearchAsync(target);

        Assert.That(trialHits.Total, Is.EqualTo(1));
        Assert.That(nextHits.Total, Is.EqualTo(1));
    }

    [Test]
    public void Refused_queries_do_not_rest_an_archive()
    {
        var mirror = new FlakyMirror { Failure = FailureKind.Rejected };
        using var cache = new ResultCache();
        using var target = CreateTarget(mirror, SystemClock.Instance, cache);

        FailRepeatedly(target, times: 8);

        Assert.That(mirror.SearchCount, Is.EqualTo(8));
    }

    /// <summary>Creates a target that caches nothing, so that only its circuit breaker can spare the mirror.</summary>
    private static RemoteTarget CreateTarget(FlakyMirror mirror, IClock clock, ResultCache cache)
    {
        var limits = new RemoteLimits(10, 1, TimeSpan.Zero);
        var context = new TargetContext(null, clock, cache, 20, NullLogger.Instance);
        return new RemoteTarget([mirror], limits, context);
    }

    /// <summary>Asserts that every one of several searches fails, and returns the last failure.</summary>
    private static TargetException FailRepeatedly(RemoteTarget target, int times)
    {
        TargetException lastFailure = null;
        for (var attempt = 0; attempt < times; attempt++)
        {
            lastFailure = Assert.ThrowsAsync<TargetException>(() => SearchAsync(target));
        }

        return lastFailure;
    }

    private static Task<TargetHits> SearchAsync(RemoteTarget target)
    {
        var deadline = new Deadline(TimeSpan.FromMinutes(1));
        var request = new TargetRequest(new Query.Everything(), SortOrder.Relevance, 10, deadline);
        return target.SearchAsync(request, CancellationToken.None);
    }

    /// <summary>Fails every search while <see cref="Failure"/> is set, and otherwise reports one hit.</summary>
    private sealed class FlakyMirror : ISearchTarget
    {
        public FailureKind? Failure { get; set; }

        public int SearchCount { get; private set; }

        public Task<TargetHits> SearchAsync(TargetRequest request, CancellationToken cancellation)
        {
            SearchCount++;
            if (Failure is { } failure)
            {
                throw new TargetException("It is down.") { Kind = failure };
            }

            return Task.FromResult(new TargetHitsBuilder(request, "eng").Build(1));
        }

        public Task<Record> FindAsync(string identifier, Deadline deadline, CancellationToken cancellation) =>
            throw new NotSupportedException();

        public void Dispose() { }
    }
}

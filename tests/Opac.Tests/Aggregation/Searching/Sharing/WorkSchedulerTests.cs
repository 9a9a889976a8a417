using Opac.Aggregation.Searching.Sharing;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Tests.Aggregation.Searching.Sharing;

/// <summary>
/// Whose turn it is on a scheduler with one processor. Its clock moves a millisecond with each step of a computation,
/// so no test depends on the machine's speed.
/// </summary>
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
internal sealed class WorkSchedulerTests : IDisposable
{
    private const int Places = 4;
    private const int Endless = int.MaxValue;

    private static readonly WorkLimits Limits = new(Processors: 1, Places, HeapBytes: 16_000);

    private readonly CancellationTokenSource leaving = new();
    private readonly WorkScheduler scheduler;
    private long stepCount;
    private int inProgressCount;
    private int maxInProgressCount;

    public WorkSchedulerTests() =>
        scheduler = new WorkScheduler(Limits, () => TimeSpan.FromMilliseconds(Interlocked.Read(ref stepCount)));

    [Test]
    public async Task Work_runs_off_the_thread_pool()
    {
        var isInPool = await scheduler.RunAsync(() => Thread.CurrentThread.IsThreadPoolThread, leaving.Token);

        Assert.That(isInPool, Is.False);
    }

    [TestCase(1)]
    [TestCase(32)]
    public async Task Cheap_work_overtakes_costly_work_whoever_sent_it(int clientCount)
    {
        const int CostlyCount = 32;
        var gate = CloseGate();
        var costly = Enumerable
            .Range(0, CostlyCount)
            .Select(number => RunAsync($"{number % clientCount}", Endless))
            .ToList();
        var cheap = RunAsync("0", steps: 5);

        gate.SetResult();

        Assert.That(await cheap, Is.LessThanOrEqualTo((CostlyCount * WorkScheduler.TimeSlice.TotalMilliseconds) + 5));
        Assert.That(costly.Count(work => work.IsCompleted), Is.Zero);
    }

    [Test]
    public async Task A_client_gets_its_share_however_many_requests_another_has()
    {
        var gate = CloseGate();
        for (var count = 0; count < 30; count++)
        {
            _ = RunAsync("greedy", Endless);
        }

        var modest = RunAsync("modest", steps: 1000);
        gate.SetResult();

        Assert.That(await modest, Is.InRange(1900, 2100));
    }

    [Test]
    public async Task Displaced_work_is_finished_later_and_only_so_much_is_in_progress()
    {
        var gate = CloseGate();
        var all = Enumerable.Range(0, 20).Select(number => RunAsync($"{number}", steps: 500)).ToList();

        gate.SetResult();
        await Task.WhenAll(all);

        Assert.That(maxInProgressCount, Is.EqualTo(Places));
        Assert.That(stepCount, Is.InRange(20 * 500, 2 * 20 * 500));
    }

    [Test]
    public async Task Running_paused_and_waiting_work_all_end_with_their_client()
    {
        var all = Enumerable.Range(0, 20).Select(_ => RunAsync("stranger", Endless)).ToList();
        await Processes.WaitUntilAsync(() => Interlocked.Read(ref stepCount) > 1000);

        await leaving.CancelAsync();
        await ((Task)Task.WhenAll(all)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

        Assert.That(all.Select(work => work.Status), Is.All.EqualTo(TaskStatus.Canceled));
        Assert.That(inProgressCount, Is.Zero);
        Assert.That(await scheduler.RunAsync(() => "goes on", CancellationToken.None), Is.EqualTo("goes on"));
    }

    [Test]
    public async Task Work_that_holds_much_memory_takes_turns_as_a_whole()
    {
        var gate = CloseGate();
        var all = Enumerable.Range(0, 3).Select(_ => RunAsync("a", steps: 100, Limits.BytesPerPlace + 1)).ToList();

        gate.SetResult();
        await Task.WhenAll(all);

        Assert.That(maxInProgressCount, Is.EqualTo(1));
    }

    [Test]
    public void Work_that_holds_too_much_memory_is_refused()
    {
        var refusal = Assert.ThrowsAsync<TargetException>(() => RunAsync("a", steps: 1, Limits.MaxBytes + 1));

        Assert.That(refusal.Kind, Is.EqualTo(FailureKind.Rejected));
    }

    [Test]
    public void A_failure_reaches_the_caller()
    {
        Assert.ThrowsAsync<IOException>(() => scheduler.RunAsync<int>(() => throw new IOException(), leaving.Token));
    }

    public void Dispose()
    {
        leaving.Cancel();
        leaving.Dispose();
    }

    /// <summary>Occupies the processor until the result is set, so that a test's work arrives together.</summary>
    private TaskCompletionSource CloseGate()
    {
        var gate = new TaskCompletionSource();
        _ = scheduler.RunAsync(() => gate.Task.Wait(TimeSpan.FromMinutes(1)), leaving.Token);
        return gate;
    }

    /// <returns>The time on the scheduler's clock at which the work has ended.</returns>
    private async Task<long> RunAsync(string client, int steps, long heldBytes = 0)
    {
        var cancellation = leaving.Token;
        ClientRequest.Begin(client);
        return await scheduler.RunAsync(() => Compute(steps, heldBytes, cancellation), cancellation);
    }

    private long Compute(int steps, long heldBytes, CancellationToken cancellation)
    {
        CurrentWork.HeldBytes = heldBytes;
        CurrentWork.YieldPoint(cancellation);

        maxInProgressCount = Math.Max(maxInProgressCount, Interlocked.Increment(ref inProgressCount));
        try
        {
            for (var step = 0; step < steps; step++)
            {
                CurrentWork.YieldPoint(cancellation);
                Interlocked.Increment(ref stepCount);
            }

            return Interlocked.Read(ref stepCount);
        }
        finally
        {
            Interlocked.Decrement(ref inProgressCount);
        }
    }
}

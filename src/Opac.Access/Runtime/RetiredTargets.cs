using Opac.Aggregation.Searching.Targets;

namespace Opac.Access.Runtime;

/// <summary>Keeps the targets that a reload has replaced open for whatever still uses them. Thread-safe.</summary>
internal sealed class RetiredTargets(TimeProvider time) : IDisposable
{
    // A search may outlive its request, and a job may start just after its archive was replaced. This many of the
    // archive's time-outs cover both.
    private const int TimeoutsOfGrace = 3;

    private readonly Lock sync = new();
    private readonly long createdAt = time.GetTimestamp();
    private readonly List<RetiredTarget> targets = [];

    // These are the times at which the holds that have not ended began, the earliest first.
    private readonly LinkedList<TimeSpan> holdStarts = [];

    private TimeSpan Now => time.GetElapsedTime(createdAt);

    /// <summary>Keeps the current targets open until the result is disposed of, even if they are replaced.</summary>
    public IDisposable Hold()
    {
        lock (sync)
        {
            return new TargetHold(this, holdStarts.AddLast(Now));
        }
    }

    public void Add(Archive archive)
    {
        lock (sync)
        {
            targets.Add(new RetiredTarget(archive.Target, Now + (TimeoutsOfGrace * archive.Definition.Timeout)));
        }
    }

    /// <summary>Disposes of the targets whose grace had ended before anything that is still under way began.</summary>
    public void DisposeUnused()
    {
        foreach (var unused in TakeUnused())
        {
            unused.Target.Dispose();
        }
    }

    public void Dispose()
    {
        foreach (var retired in targets)
        {
            retired.Target.Dispose();
        }
    }

    private List<RetiredTarget> TakeUnused()
    {
        lock (sync)
        {
            var earliestStart = holdStarts.First?.Value ?? Now;
            var unused = targets.FindAll(retired => retired.GraceEnd < earliestStart);
            targets.RemoveAll(unused.Contains);
            return unused;
        }
    }

    private void Release(LinkedListNode<TimeSpan> holdStart)
    {
        lock (sync)
        {
            holdStart.List?.Remove(holdStart);
        }
    }

    private sealed record RetiredTarget(ISearchTarget Target, TimeSpan GraceEnd);

    private sealed class TargetHold(RetiredTargets owner, LinkedListNode<TimeSpan> start) : IDisposable
    {
        public void Dispose() => owner.Release(start);
    }
}

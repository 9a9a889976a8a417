using System.Runtime.ExceptionServices;

namespace Opac.Targets.Catalogue.Lucene.Writing;

/// <summary>Runs the work of indexing and merging on several threads.</summary>
internal static class Workers
{
    private const int MaxThreads = 4;

    /// <summary>The number of threads that indexing may use on this machine.</summary>
    public static int Available => Math.Min(MaxThreads, Environment.ProcessorCount);

    /// <summary>
    /// Runs the same work several times side by side. When all have ended, it throws the first failure.
    /// </summary>
    public static void Run(int count, Action<ParallelLoopState> work)
    {
        try
        {
            Parallel.For(0, count, (_, loop) => work(loop));
        }
        catch (AggregateException exception)
        {
            ExceptionDispatchInfo.Throw(exception.InnerExceptions[0]);
        }
    }
}

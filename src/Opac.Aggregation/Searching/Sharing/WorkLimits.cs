namespace Opac.Aggregation.Searching.Sharing;

/// <summary>How much of the machine the work on indexes may take.</summary>
/// <param name="Processors">How many pieces of work run at once.</param>
/// <param name="Places">How many are in progress at once, running or paused. Each holds a thread and memory.</param>
/// <param name="HeapBytes">How large the process's heap may grow.</param>
internal sealed record WorkLimits(int Processors, int Places, long HeapBytes)
{
    private const int PlacesForPausedWork = 6;

    public static WorkLimits OfThisMachine { get; } =
        new(
            Environment.ProcessorCount,
            Environment.ProcessorCount + PlacesForPausedWork,
            GC.GetGCMemoryInfo().TotalAvailableMemoryBytes
        );

    /// <summary>What the work in every place may hold, which is a quarter of the heap in all.</summary>
    public long BytesPerPlace => HeapBytes / 4 / Places;

    /// <summary>What one piece of work at a time may hold instead.</summary>
    public long MaxBytes => HeapBytes / 3;
}

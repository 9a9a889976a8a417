using Opac.Aggregation.Text;

namespace Opac.Aggregation.Searching.Sharing;

/// <summary>The budgets of this process. They follow the size of its heap, and outlast a reload.</summary>
internal static class RequestBudgets
{
    /// <summary>A page is deep if so many hits of catalogues have to be sorted before it.</summary>
    public const int DeepPageHits = 5000;

    private const long HeapBytesPerExport = 32 << 20;
    private const long HeapBytesPerDeepPage = 128 << 20;
    private const int MinPlaces = 2;
    private const int MaxPlaces = 32;

    private static readonly TimeSpan MaxWait = TimeSpan.FromSeconds(5);

    public static RequestBudget Exports { get; } =
        new(
            CountPlaces(HeapBytesPerExport),
            MaxWait,
            LocalizableText.Of("The server is busy with other exports. Try again in a few seconds.")
        );

    public static RequestBudget DeepPages { get; } =
        new(
            CountPlaces(HeapBytesPerDeepPage),
            MaxWait,
            LocalizableText.Of("The server is busy with other pages far down a result. Try again in a few seconds.")
        );

    private static int CountPlaces(long heapBytesPerPlace) =>
        (int)Math.Clamp(WorkLimits.OfThisMachine.HeapBytes / heapBytesPerPlace, MinPlaces, MaxPlaces);
}

namespace Opac.Targets.Catalogue.Store;

internal static class Batches
{
    private const int MostItems = 256;
    private const int MostBytes = 1 << 20;

    /// <summary>Batches large enough to pass between threads cheaply, and small in memory even when records are huge.</summary>
    public static IEnumerable<List<T>> InBatches<T>(this IEnumerable<T> items, Func<T, int> bytesOf)
    {
        var (batch, bytes) = (new List<T>(), 0);
        foreach (var item in items)
        {
            batch.Add(item);
            bytes += bytesOf(item);
            if (batch.Count == MostItems || bytes >= MostBytes)
            {
                yield return batch;
                (batch, bytes) = ([], 0);
            }
        }

        if (batch.Count > 0)
        {
            yield return batch;
        }
    }
}

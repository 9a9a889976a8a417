namespace Opac.Targets.Catalogue.Store;

/// <summary>
/// Groups records into batches that are large enough to pass between threads cheaply, and small in memory even when
/// the records are huge.
/// </summary>
internal static class Batches
{
    private const int MaxItems = 256;
    private const int MaxBytes = 1 << 20;

    /// <summary>Reads the items lazily, and in their order. No batch is empty.</summary>
    public static IEnumerable<List<T>> InBatches<T>(this IEnumerable<T> items, Func<T, int> bytesOf)
    {
        var batch = new List<T>();
        var bytes = 0;
        foreach (var item in items)
        {
            batch.Add(item);
            bytes += bytesOf(item);
            if (batch.Count == MaxItems || bytes >= MaxBytes)
            {
                yield return batch;
                batch = [];
                bytes = 0;
            }
        }

        if (batch.Count > 0)
        {
            yield return batch;
        }
    }
}

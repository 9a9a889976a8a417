using Microsoft.Extensions.Caching.Memory;
using Opac.Aggregation.Records;

namespace Opac.Aggregation.Searching.Targets;

/// <summary>Holds what live archives have answered lately, within one memory limit for them all. Thread-safe.</summary>
internal sealed class ResultCache(long maxBytes = ResultCache.DefaultMaxBytes) : IDisposable
{
    private const long DefaultMaxBytes = 64 * 1024 * 1024;
    private const double ShareEvictedWhenFull = 0.25;

    // These overheads are estimates. That of an entry allows for a long query as its key.
    private const long EntryOverheadBytes = 4096;
    private const long RecordOverheadBytes = 200;
    private const long FieldOverheadBytes = 60;

    private readonly MemoryCache entries = new(
        new MemoryCacheOptions { SizeLimit = maxBytes, CompactionPercentage = ShareEvictedWhenFull }
    );

    /// <summary>Returns the value that is cached under a key, or null if there is none.</summary>
    public T? Get<T>(object key)
        where T : class => entries.Get(key) as T;

    /// <summary>Caches a value for a while. A lifetime of zero caches nothing.</summary>
    /// <param name="key">A key that includes the object that owns it, so that a reloaded archive starts afresh.</param>
    /// <param name="records">The records that the value holds, from which its size is estimated.</param>
    public void Set(object key, object value, IEnumerable<Record> records, TimeSpan lifetime)
    {
        if (lifetime <= TimeSpan.Zero)
        {
            return;
        }

        var size = EntryOverheadBytes + records.Sum(EstimateBytes);
        entries.Set(
            key,
            value,
            new MemoryCacheEntryOptions { Size = size, AbsoluteExpirationRelativeToNow = lifetime }
        );
    }

    public void Dispose() => entries.Dispose();

    private static long EstimateBytes(Record record) =>
        RecordOverheadBytes + record.Fields.Sum(field => FieldOverheadBytes + ((long)field.Text.Length * sizeof(char)));
}

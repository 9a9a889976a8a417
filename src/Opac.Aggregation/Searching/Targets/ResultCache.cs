using Microsoft.Extensions.Caching.Memory;
using Opac.Aggregation.Records;

namespace Opac.Aggregation.Searching.Targets;

/// <summary>What remote archives have answered lately, within one bound on memory for all of them. Thread-safe.</summary>
internal sealed class ResultCache(long mostBytes = 64 << 20) : IDisposable
{
    // An entry itself, with a long query as its key.
    private const long EntryBytes = 4096;

    private readonly MemoryCache entries = new(new MemoryCacheOptions { SizeLimit = mostBytes, CompactionPercentage = 0.25 });

    /// <param name="key">Includes its owner, so that a reloaded archive starts afresh.</param>
    public T? Get<T>(object key)
        where T : class => entries.Get(key) as T;

    /// <param name="records">What the value holds, which decides its size.</param>
    public void Keep(object key, object value, IEnumerable<Record> records, TimeSpan time)
    {
        if (time > TimeSpan.Zero)
        {
            var bytes = EntryBytes + records.Sum(record => 200 + record.Fields.Sum(field => 60 + (2L * field.Text.Length)));
            entries.Set(key, value, new MemoryCacheEntryOptions { Size = bytes, AbsoluteExpirationRelativeToNow = time });
        }
    }

    public void Dispose() => entries.Dispose();
}

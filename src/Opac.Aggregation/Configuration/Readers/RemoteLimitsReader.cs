using Opac.Aggregation.Configuration.Xml;
using Opac.Aggregation.Searching.Remote;

namespace Opac.Aggregation.Configuration.Readers;

/// <summary>Reads a target file's <c>&lt;limits&gt;</c>.</summary>
internal static class RemoteLimitsReader
{
    private const int DefaultFetch = 1000;
    private const int DefaultConcurrent = 4;
    private const int DefaultCacheSeconds = 30;

    public static RemoteLimits Read(ConfigNode target, int defaultFetch = DefaultFetch)
    {
        var limits = target.Child("limits");
        var fetch = (int?)limits?.ReadNumber("fetch") ?? defaultFetch;
        var concurrent = (int?)limits?.ReadNumber("concurrent") ?? DefaultConcurrent;
        var cacheSeconds = limits?.ReadNumber("cache") ?? DefaultCacheSeconds;
        return new RemoteLimits(fetch, concurrent, TimeSpan.FromSeconds(cacheSeconds));
    }
}

using Opac.Aggregation.Configuration;

namespace Opac.Aggregation.Searching.Remote;

/// <summary>The <c>&lt;limits&gt;</c> of an archive outside the data folder.</summary>
/// <param name="Fetch">The most records that are fetched for one request, to be checked, counted or sorted here.</param>
/// <param name="Concurrent">The most requests at once.</param>
internal sealed record RemoteLimits(int Fetch, int Concurrent, TimeSpan CacheTime)
{
    public static RemoteLimits Read(ConfigNode target, int usualFetch = 1000)
    {
        var node = target.One("limits");
        return new RemoteLimits((int?)node?.Number("fetch") ?? usualFetch, (int?)node?.Number("concurrent") ?? 4, TimeSpan.FromSeconds(node?.Number("cache") ?? 30));
    }
}

using Opac.Aggregation.Configuration.Xml;
using Opac.Aggregation.Searching.Remote;

namespace Opac.Aggregation.Configuration.Readers;

/// <summary>Reads a target file's <c>&lt;limits&gt;</c>.</summary>
internal static class RemoteLimitsReader
{
    public static RemoteLimits Read(ConfigNode target, int usualFetch = 1000)
    {
        var node = target.One("limits");
        return new RemoteLimits((int?)node?.Number("fetch") ?? usualFetch, (int?)node?.Number("concurrent") ?? 4, TimeSpan.FromSeconds(node?.Number("cache") ?? 30));
    }
}

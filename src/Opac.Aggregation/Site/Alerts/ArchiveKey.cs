using Opac.Aggregation.Searching.Targets;

namespace Opac.Aggregation.Site.Alerts;

/// <summary>Gives the key under which alerts store an archive, in whose id case does not count.</summary>
internal static class ArchiveKey
{
    public static string Of(TargetDefinition target) => target.Id.ToLowerInvariant();
}

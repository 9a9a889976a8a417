using Opac.Aggregation.Configuration.Xml;
using Opac.Aggregation.Searching.Callers;

namespace Opac.Aggregation.Configuration.Readers;

/// <summary>Reads the groups that an <c>&lt;access&gt;</c> element admits.</summary>
internal static class AccessReader
{
    /// <returns>The groups, or null if the element is absent, so that anyone has access.</returns>
    public static IReadOnlyList<string>? Read(ConfigNode parent) =>
        parent.Child("access")?.ReadNames("groups")?.Select(GroupNames.Normalize).ToList();
}

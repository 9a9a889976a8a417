using Opac.Aggregation.Configuration.Readers;
using Opac.Aggregation.Configuration.Xml;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Planning;

namespace Opac.Targets.Library;

/// <summary>What SRU and Z39.50 servers are taken to do, unless their target file says otherwise.</summary>
internal static class LibraryServer
{
    private static readonly string[] InKeywordIndex = ["title", "creator", "contributor", "subject", "description"];

    /// <summary>Phrases are checked here, because servers let them run from one value into the next.</summary>
    public static Capabilities Capabilities(ConfigNode target, Dictionary<Element, IndexSetting> indexes) => new Capabilities
    {
        Or = true,
        Not = true,
        Prefixes = true,
        Phrases = Support.Loose,
        Everything = Support.Loose,
        Indexes = IndexSetting.Supports(indexes),
        SearchesWith = element => InKeywordIndex.Contains(element.BaseName),
        Seeks = true,
    }.WithDeclared(target.One("capabilities"));

    public static Dictionary<Element, IndexSetting> Indexes(string any, IndexSetting title, IndexSetting creator, IndexSetting subject) =>
        new() { [IndexSetting.Any] = new(any), [Element.Title] = title, [Element.Creator] = creator, [Element.Subject] = subject };
}

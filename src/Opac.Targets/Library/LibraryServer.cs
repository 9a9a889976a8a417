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
        HasOr = true,
        HasNot = true,
        HasPrefixes = true,
        PhraseSupport = Support.Loose,
        ListAllSupport = Support.Loose,
        Indexes = IndexSetting.ToSupportByElement(indexes),
        KeywordSearchCovers = element => InKeywordIndex.Contains(element.BaseName),
        CanSeek = true,
    }.WithDeclared(target.Child("capabilities"));

    public static Dictionary<Element, IndexSetting> Indexes(string any, IndexSetting title, IndexSetting creator, IndexSetting subject) =>
        new() { [IndexSetting.AnyElement] = new(any), [Element.Title] = title, [Element.Creator] = creator, [Element.Subject] = subject };
}

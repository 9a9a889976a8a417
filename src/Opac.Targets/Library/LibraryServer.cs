using Opac.Aggregation.Configuration.Readers;
using Opac.Aggregation.Configuration.Xml;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Planning;

namespace Opac.Targets.Library;

/// <summary>What SRU and Z39.50 servers are taken to do, unless their target file says otherwise.</summary>
internal static class LibraryServer
{
    private static readonly string[] ElementsInKeywordIndex =
    [
        "title",
        "creator",
        "contributor",
        "subject",
        "description",
    ];

    /// <summary>Gives the default capabilities, changed by the file's <c>&lt;capabilities&gt;</c> element.</summary>
    public static Capabilities ReadCapabilities(ConfigNode target, Dictionary<Element, IndexSetting> indexes)
    {
        var defaults = new Capabilities
        {
            HasOr = true,
            HasNot = true,
            HasPrefixes = true,

            // Opac checks phrases itself, because servers let them run from one value into the next.
            PhraseSupport = Support.Loose,
            ListAllSupport = Support.Loose,
            Indexes = IndexSetting.ToSupportByElement(indexes),
            KeywordSearchCovers = element => ElementsInKeywordIndex.Contains(element.BaseName),
            CanSeek = true,
        };
        return defaults.WithDeclared(target.Child("capabilities"));
    }

    /// <summary>Lists the four indexes that every server is taken to have, by the names of its protocol.</summary>
    public static Dictionary<Element, IndexSetting> CreateDefaultIndexes(
        IndexSetting any,
        IndexSetting title,
        IndexSetting creator,
        IndexSetting subject
    )
    {
        return new Dictionary<Element, IndexSetting>
        {
            [IndexSetting.AnyElement] = any,
            [Element.Title] = title,
            [Element.Creator] = creator,
            [Element.Subject] = subject,
        };
    }
}

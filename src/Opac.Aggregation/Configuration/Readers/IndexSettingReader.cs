using Opac.Aggregation.Configuration.Xml;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Planning;

namespace Opac.Aggregation.Configuration.Readers;

/// <summary>Reads a target file's <c>&lt;index&gt;</c> elements.</summary>
internal static class IndexSettingReader
{
    /// <param name="readName">Reads an index's name, in the protocol's own terms.</param>
    /// <param name="attribute">The attribute that <paramref name="readName"/> reads.</param>
    /// <param name="defaults">The indexes that hold unless the file says otherwise. They are changed in place.</param>
    public static Dictionary<Element, IndexSetting> Read(
        ConfigNode target,
        ElementSet elements,
        Func<ConfigNode, string?> readName,
        string attribute,
        Dictionary<Element, IndexSetting>? defaults = null
    )
    {
        var indexes = defaults ?? [];
        foreach (var node in target.Children("index"))
        {
            var indexName = readName(node);
            var support = CapabilitiesReader.ReadSupport(node, "match") ?? Support.Exact;
            var elementName = node["element"];
            var element = FindElement(elementName, elements, indexes);
            if (element is null)
            {
                node.ReportError($"'{elementName}' is no element. Expected one of: {string.Join(", ", elements.All)}.");
            }
            else if (support == Support.None && element != IndexSetting.AnyElement)
            {
                indexes.Remove(element);
            }
            else if (indexName is not null)
            {
                indexes[element] = new IndexSetting(indexName, support);
            }
            else if (!node.Has(attribute))
            {
                node.ReportError($"<index> needs the attribute '{attribute}' in this type of target.");
            }
        }

        return indexes;
    }

    private static Element? FindElement(string? name, ElementSet elements, Dictionary<Element, IndexSetting> indexes)
    {
        if (name is null)
        {
            return null;
        }

        // The name "any" is valid only for a protocol that has an index of whole records.
        var isAny = name == IndexSetting.AnyElement.Name && indexes.ContainsKey(IndexSetting.AnyElement);
        return isAny ? IndexSetting.AnyElement : elements.Find(name);
    }
}

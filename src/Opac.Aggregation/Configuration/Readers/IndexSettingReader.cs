using Opac.Aggregation.Configuration.Xml;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Planning;

namespace Opac.Aggregation.Configuration.Readers;

/// <summary>Reads a target file's <c>&lt;index&gt;</c> elements.</summary>
internal static class IndexSettingReader
{
    /// <param name="name">Reads the attribute that this protocol uses.</param>
    /// <param name="usual">What holds unless the file says otherwise.</param>
    public static Dictionary<Element, IndexSetting> Read(
        ConfigNode target, ElementSet elements, Func<ConfigNode, string?> name, string attribute, Dictionary<Element, IndexSetting>? usual = null)
    {
        var indexes = usual ?? [];
        foreach (var node in target.All("index"))
        {
            var (text, support) = (name(node), node["match"] is { } match ? Enum.Parse<Support>(match, ignoreCase: true) : Support.Exact);
            var element = node["element"] is not { } id ? null : id == IndexSetting.Any.Name && indexes.ContainsKey(IndexSetting.Any) ? IndexSetting.Any : elements.Find(id);
            if (element is null)
            {
                node.Error($"'{node["element"]}' is no element. Expected one of: {string.Join(", ", elements.All)}.");
            }
            else if (support == Support.None && element != IndexSetting.Any)
            {
                indexes.Remove(element);
            }
            else if (text is not null)
            {
                indexes[element] = new IndexSetting(text, support);
            }
            else if (!node.Has(attribute))
            {
                node.Error($"<index> needs the attribute '{attribute}' in this type of target.");
            }
        }

        return indexes;
    }
}

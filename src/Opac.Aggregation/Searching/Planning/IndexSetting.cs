using Opac.Aggregation.Configuration;
using Opac.Aggregation.Records;

namespace Opac.Aggregation.Searching.Planning;

/// <summary>An <c>&lt;index&gt;</c>: how an archive is asked to search one element.</summary>
/// <param name="Name">In the protocol's own terms.</param>
internal sealed record IndexSetting(string Name, Support Support = Support.Exact)
{
    /// <summary>Stands for the index of whole records.</summary>
    public static Element Any { get; } = Element.Named("any");

    /// <param name="name">Reads the attribute that this protocol uses.</param>
    /// <param name="usual">What holds unless the file says otherwise.</param>
    public static Dictionary<Element, IndexSetting> Read(
        ConfigNode target, ElementSet elements, Func<ConfigNode, string?> name, string attribute, Dictionary<Element, IndexSetting>? usual = null)
    {
        var indexes = usual ?? [];
        foreach (var node in target.All("index"))
        {
            var (text, support) = (name(node), node["match"] is { } match ? Enum.Parse<Support>(match, ignoreCase: true) : Support.Exact);
            var element = node["element"] is not { } id ? null : id == Any.Name && indexes.ContainsKey(Any) ? Any : elements.Find(id);
            if (element is null)
            {
                node.Error($"'{node["element"]}' is no element. Expected one of: {string.Join(", ", elements.All)}.");
            }
            else if (support == Support.None && element != Any)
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

    public static Dictionary<Element, Support> Supports(Dictionary<Element, IndexSetting> indexes) => indexes.ToDictionary(index => index.Key, index => index.Value.Support);
}

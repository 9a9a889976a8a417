using Opac.Aggregation.Records;

namespace Opac.Aggregation.Searching.Planning;

/// <summary>An <c>&lt;index&gt;</c> in a target's file, which says how the archive searches one element.</summary>
/// <param name="Name">The name of the index, in the protocol's own terms.</param>
internal sealed record IndexSetting(string Name, Support Support = Support.Exact)
{
    /// <summary>The pseudo-element that stands for the index of whole records.</summary>
    public static Element AnyElement { get; } = Element.FromName("any");

    /// <summary>Reduces index settings to what <see cref="Capabilities.Indexes"/> holds.</summary>
    public static Dictionary<Element, Support> ToSupportByElement(Dictionary<Element, IndexSetting> indexes) =>
        indexes.ToDictionary(index => index.Key, index => index.Value.Support);
}

using Opac.Aggregation.Records;

namespace Opac.Aggregation.Searching.Planning;

/// <summary>An <c>&lt;index&gt;</c>: how an archive is asked to search one element.</summary>
/// <param name="Name">In the protocol's own terms.</param>
internal sealed record IndexSetting(string Name, Support Support = Support.Exact)
{
    /// <summary>Stands for the index of whole records.</summary>
    public static Element Any { get; } = Element.Named("any");

    public static Dictionary<Element, Support> Supports(Dictionary<Element, IndexSetting> indexes) => indexes.ToDictionary(index => index.Key, index => index.Value.Support);
}

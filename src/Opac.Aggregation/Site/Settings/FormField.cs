using Opac.Aggregation.Records;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Site.Settings;

/// <summary>A field of a search form.</summary>
/// <param name="Id">The id that Metasearch.xml uses, such as <c>dc_title</c>.</param>
/// <param name="Element">The element to search. It is null for <c>dc_text</c>, which searches all elements.</param>
internal sealed record FormField(string Id, Element? Element, MultilingualText Name)
{
    public const string IdPrefix = "dc_";

    /// <returns>The field, still without a name, or null if the id names no element.</returns>
    public static FormField? Find(string id, ElementSet elements)
    {
        var name = id.StartsWith(IdPrefix, StringComparison.OrdinalIgnoreCase) ? id[IdPrefix.Length..] : id;
        var element = elements.Find(name) ?? elements.Find(name.Replace('_', '.'));
        if (element is null && !name.Equals("text", StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        return new FormField(id, element, MultilingualText.Of(""));
    }
}

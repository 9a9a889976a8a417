using Opac.Aggregation.Records;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Site.Settings;

/// <param name="Id">As in <c>dc_title</c>.</param>
/// <param name="Element">Null for <c>dc_text</c>, which searches all.</param>
internal sealed record FormField(string Id, Element? Element, MultilingualText Name)
{
    /// <summary>Null for an id that names no element.</summary>
    public static FormField? Find(string id, ElementSet elements)
    {
        var name = id.StartsWith("dc_", StringComparison.OrdinalIgnoreCase) ? id[3..] : id;
        var element = elements.Find(name) ?? elements.Find(name.Replace('_', '.'));
        return element is not null || name.Equals("text", StringComparison.OrdinalIgnoreCase) ? new FormField(id, element, MultilingualText.Of("")) : null;
    }
}

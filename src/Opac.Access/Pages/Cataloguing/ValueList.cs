using Opac.Aggregation.Records;

namespace Opac.Access.Pages.Cataloguing;

/// <summary>An element's values, for a page that only shows them. Huge ones are cut to keep the page small.</summary>
/// <param name="Language">The language tag of the values.</param>
internal sealed record ValueList(IReadOnlyList<Field> Values, string Language)
{
    public const int MaxShown = 50;

    public IEnumerable<string> ShownTexts =>
        Values.Take(MaxShown).Select(value => MarkedText.Shorten(value.TextWithRole));

    public int HiddenCount => Math.Max(Values.Count - MaxShown, 0);
}

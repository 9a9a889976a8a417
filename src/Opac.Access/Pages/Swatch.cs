using Microsoft.AspNetCore.Html;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Access.Pages;

internal static class Swatch
{
    /// <summary>A dot in the archive's colour. It is an image because the Content-Security-Policy allows no style attribute.</summary>
    public static IHtmlContent Of(TargetDefinition archive) => archive.Presentation.Colour is { } colour
        ? new HtmlContentBuilder().AppendFormat("""<svg class="swatch" viewBox="0 0 2 2" aria-hidden="true"><circle cx="1" cy="1" r="1" fill="{0}"/></svg>""", colour)
        : HtmlString.Empty;
}

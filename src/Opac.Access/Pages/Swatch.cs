using Microsoft.AspNetCore.Html;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Access.Pages;

/// <summary>The dot in an archive's colour that stands before its name.</summary>
internal static class Swatch
{
    // The dot is an image because the Content-Security-Policy allows no style attribute.
    private const string Template =
        """<svg class="swatch" viewBox="0 0 2 2" aria-hidden="true"><circle cx="1" cy="1" r="1" fill="{0}"/></svg>""";

    /// <summary>Draws the dot, or nothing for an archive without a colour.</summary>
    public static IHtmlContent Of(TargetDefinition archive)
    {
        if (archive.Presentation.Colour is not { } colour)
        {
            return HtmlString.Empty;
        }

        return new HtmlContentBuilder().AppendFormat(Template, colour);
    }
}

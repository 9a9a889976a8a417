using Microsoft.AspNetCore.Html;

namespace Opac.Access.Pages;

/// <summary>Writes a line of small print. The style sheet puts a dot between its facts.</summary>
internal static class FactLine
{
    /// <summary>Writes the facts without white space between them, which would widen the gaps.</summary>
    /// <param name="facts">The facts, of which those that are null are left out.</param>
    public static IHtmlContent Of(params IEnumerable<string?> facts)
    {
        var html = new HtmlContentBuilder();
        html.AppendHtml("""<p class="facts">""");
        foreach (var fact in facts.OfType<string>())
        {
            html.AppendFormat("<span>{0}</span>", fact);
        }

        return html.AppendHtml("</p>");
    }
}

using Microsoft.AspNetCore.Html;

namespace Opac.Access.Pages;

/// <summary>A few words on how something is doing, with a coloured dot before them.</summary>
/// <param name="Style">The CSS class that colours the dot.</param>
internal sealed record StateBadge(string Style, string Text)
{
    public static StateBadge Neutral(string text) => new("", text);

    public static StateBadge Good(string text) => new("good", text);

    public static StateBadge Warning(string text) => new("doubtful", text);

    public static StateBadge Bad(string text) => new("bad", text);

    public IHtmlContent ToHtml() =>
        new HtmlContentBuilder().AppendFormat("""<span class="state {0}">{1}</span>""", Style, Text);
}

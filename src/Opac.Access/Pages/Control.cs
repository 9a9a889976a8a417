using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Mvc.Rendering;
using Opac.Aggregation.Site.Accounts;

namespace Opac.Access.Pages;

/// <summary>Labelled controls for forms. A control's name is also its id.</summary>
internal static class Control
{
    /// <param name="kind">An <c>autocomplete</c> token, which also decides the type.</param>
    public static IHtmlContent Input(string label, string name, string? value = null, string kind = "off", bool isRequired = true, string? hint = null)
    {
        var input = new TagBuilder("input") { TagRenderMode = TagRenderMode.StartTag };
        var type = kind switch { "current-password" or "new-password" => "password", "email" => "email", _ => "text" };
        input.MergeAttributes(new Dictionary<string, string?>
        {
            ["type"] = type,
            ["autocomplete"] = kind,
            ["value"] = value,
            ["required"] = isRequired ? "" : null,
            ["minlength"] = kind == "new-password" ? $"{AccountRules.MinPasswordLength}" : null,
            ["autocapitalize"] = kind == "username" ? "none" : null,
        }.Where(attribute => attribute.Value is not null).ToDictionary());
        return Labelled(label, name, input, hint);
    }

    /// <param name="refusal">What a script says of a larger file, before it is sent.</param>
    public static IHtmlContent File(string label, string hint, long mostBytes, string refusal) => Labelled(label, "file", new TagBuilder("input")
    {
        TagRenderMode = TagRenderMode.StartTag,
        Attributes = { ["type"] = "file", ["required"] = "", ["data-most-bytes"] = $"{mostBytes}", ["data-refusal"] = refusal },
    }, hint);

    public static IHtmlContent Select(string label, string name, string chosen, IEnumerable<(string Value, string Text)> options) => Labelled(label, name, List(chosen, options), null);

    /// <summary>For a table's cell, where the label is not seen.</summary>
    public static IHtmlContent BareSelect(string label, string name, string chosen, IEnumerable<(string Value, string Text)> options)
    {
        var select = List(chosen, options);
        (select.Attributes["name"], select.Attributes["aria-label"]) = (name, label);
        return select;
    }

    public static IHtmlContent Tick(string label, string name, bool isTicked = false, string value = "1") => new HtmlContentBuilder()
        .AppendFormat("""<label class="tick"><input type="checkbox" name="{0}" value="{1}"{2}> {3}</label>""", name, value, isTicked ? " checked" : "", label);

    // A value that is not on offer stays chosen, so that saving the form does not lose it.
    private static TagBuilder List(string chosen, IEnumerable<(string Value, string Text)> options)
    {
        var select = new TagBuilder("select");
        foreach (var (value, text) in options.Append((Value: chosen, Text: chosen)).DistinctBy(option => option.Value))
        {
            select.InnerHtml.AppendFormat("""<option value="{0}"{1}>{2}</option>""", value, value == chosen ? " selected" : "", text);
        }

        return select;
    }

    private static IHtmlContentBuilder Labelled(string label, string name, TagBuilder control, string? hint)
    {
        (control.Attributes["id"], control.Attributes["name"]) = (name, name);
        var html = new HtmlContentBuilder().AppendFormat("""<div class="control"><label for="{0}">{1}</label>""", name, label).AppendHtml(control);
        if (hint is not null)
        {
            control.Attributes["aria-describedby"] = name + "-hint";
            html.AppendFormat("""<small id="{0}-hint">{1}</small>""", name, hint);
        }

        return html.AppendHtml("</div>");
    }
}

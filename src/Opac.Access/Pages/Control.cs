using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Mvc.Rendering;
using Opac.Aggregation.Site.Accounts;

namespace Opac.Access.Pages;

/// <summary>Writes the labelled controls of forms. Where a control has an id, it is the same as its name.</summary>
internal static class Control
{
    /// <summary>Writes an input for one line of text.</summary>
    /// <param name="autocomplete">An HTML <c>autocomplete</c> token, which also decides the input's type.</param>
    public static IHtmlContent Input(
        string label,
        string name,
        string? value = null,
        string autocomplete = "off",
        bool isRequired = true,
        string? hint = null
    )
    {
        var input = CreateInput(InputTypeOf(autocomplete));
        input.Attributes["autocomplete"] = autocomplete;
        if (value is not null)
        {
            input.Attributes["value"] = value;
        }

        if (isRequired)
        {
            input.Attributes["required"] = "";
        }

        if (autocomplete == "new-password")
        {
            input.Attributes["minlength"] = $"{AccountRules.MinPasswordLength}";
        }

        if (autocomplete == "username")
        {
            input.Attributes["autocapitalize"] = "none";
        }

        return AddLabel(input, label, name, hint);
    }

    /// <summary>Writes a required input for a file, which is named <c>file</c>.</summary>
    /// <param name="tooLargeMessage">What the page's script says of a larger file, before it is sent.</param>
    public static IHtmlContent File(string label, string hint, long maxBytes, string tooLargeMessage)
    {
        var input = CreateInput("file");
        input.Attributes["required"] = "";
        input.Attributes["data-most-bytes"] = $"{maxBytes}";
        input.Attributes["data-refusal"] = tooLargeMessage;
        return AddLabel(input, label, "file", hint);
    }

    /// <summary>Writes a drop-down list.</summary>
    /// <param name="chosen">
    /// The value that is selected. If it is not among the options it is added, so that saving the form keeps it.
    /// </param>
    public static IHtmlContent Select(string label, string name, string chosen, IEnumerable<SelectOption> options) =>
        AddLabel(CreateSelect(chosen, options), label, name, hint: null);

    /// <summary>Writes a drop-down list whose label only screen readers get, as in a table's cell.</summary>
    /// <inheritdoc cref="Select" path="/param"/>
    public static IHtmlContent BareSelect(string label, string name, string chosen, IEnumerable<SelectOption> options)
    {
        var select = CreateSelect(chosen, options);
        select.Attributes["name"] = name;
        select.Attributes["aria-label"] = label;
        return select;
    }

    /// <summary>Writes a checkbox, which posts its value if it is ticked.</summary>
    public static IHtmlContent Checkbox(string label, string name, bool isTicked = false, string value = "1")
    {
        const string Html = """<label class="tick"><input type="checkbox" name="{0}" value="{1}"{2}> {3}</label>""";
        var checkedAttribute = isTicked ? " checked" : "";
        return new HtmlContentBuilder().AppendFormat(Html, name, value, checkedAttribute, label);
    }

    private static string InputTypeOf(string autocomplete) =>
        autocomplete switch
        {
            "current-password" or "new-password" => "password",
            "email" => "email",
            _ => "text",
        };

    private static TagBuilder CreateInput(string type)
    {
        var input = new TagBuilder("input") { TagRenderMode = TagRenderMode.StartTag };
        input.Attributes["type"] = type;
        return input;
    }

    private static TagBuilder CreateSelect(string chosen, IEnumerable<SelectOption> options)
    {
        var select = new TagBuilder("select");
        var optionsWithChosen = options.Append(new SelectOption(chosen, chosen)).DistinctBy(option => option.Value);
        foreach (var (value, text) in optionsWithChosen)
        {
            var selectedAttribute = value == chosen ? " selected" : "";
            select.InnerHtml.AppendFormat("""<option value="{0}"{1}>{2}</option>""", value, selectedAttribute, text);
        }

        return select;
    }

    private static HtmlContentBuilder AddLabel(TagBuilder control, string label, string name, string? hint)
    {
        control.Attributes["id"] = name;
        control.Attributes["name"] = name;

        var html = new HtmlContentBuilder();
        html.AppendFormat("""<div class="control"><label for="{0}">{1}</label>""", name, label);
        html.AppendHtml(control);
        if (hint is not null)
        {
            var hintId = name + "-hint";
            control.Attributes["aria-describedby"] = hintId;
            html.AppendFormat("""<small id="{0}">{1}</small>""", hintId, hint);
        }

        html.AppendHtml("</div>");
        return html;
    }
}

using AngleSharp.Dom;
using AngleSharp.Html.Dom;

namespace Opac.Tests.Support;

/// <summary>What a browser would submit for a form: where to, and which values.</summary>
/// <param name="Action">The address to post to, or null if the form posts to its own page.</param>
internal sealed record FilledForm(string Action, List<KeyValuePair<string, string>> Values)
{
    private const string SubmittedControls = "input:not([type=checkbox], [type=file]), input:checked, select, textarea";

    /// <summary>Fills in the form that a button submits.</summary>
    /// <param name="entries">
    /// Each is written as "name=value", and replaces the form's own values of that name. A name alone removes them.
    /// </param>
    public static FilledForm Fill(IHtmlButtonElement button, string[] entries)
    {
        var splitEntries = entries.Select(entry => entry.Split('=', 2)).ToList();
        var replacedNames = splitEntries.Select(parts => parts[0]).ToHashSet();

        var values = new List<KeyValuePair<string, string>>();
        foreach (var control in button.Form.QuerySelectorAll(SubmittedControls).Append(button))
        {
            if (control.GetAttribute("name") is { } name && !replacedNames.Contains(name))
            {
                values.Add(KeyValuePair.Create(name, ReadValue(control)));
            }
        }

        foreach (var parts in splitEntries)
        {
            if (parts is [var name, var value])
            {
                values.Add(KeyValuePair.Create(name, value));
            }
        }

        var action = button.GetAttribute("formaction") ?? button.Form.GetAttribute("action");
        return new FilledForm(action, values);
    }

    private static string ReadValue(IElement control) =>
        control switch
        {
            IHtmlSelectElement list => (list.QuerySelector("[selected]") ?? list.Options[0]).GetAttribute("value"),
            IHtmlTextAreaElement text => text.TextContent.ReplaceLineEndings("\r\n"),
            _ => control.GetAttribute("value") ?? "",
        };
}

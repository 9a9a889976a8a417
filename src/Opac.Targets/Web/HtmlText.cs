using System.Text;
using System.Text.RegularExpressions;
using AngleSharp.Dom;

namespace Opac.Targets.Web;

/// <summary>Gives the text of HTML as a reader sees it.</summary>
internal static partial class HtmlText
{
    private static readonly HashSet<string> BlockElements =
    [
        .. "br p div li dd dt tr td th h1 h2 h3 h4 h5 h6 ul ol table section article header footer".Split(' '),
    ];

    /// <summary>Gives an element's text with single spaces, and with a line end between blocks.</summary>
    public static string Read(IElement element)
    {
        var text = new StringBuilder();
        AppendNode(element, text);

        var lines = text.ToString().Split('\n').Select(line => WhiteSpacePattern().Replace(line, " ").Trim());
        return string.Join('\n', lines.Where(line => line != ""));
    }

    private static void AppendNode(INode node, StringBuilder text)
    {
        if (node is IText textNode)
        {
            text.Append(textNode.Data.Replace('\n', ' '));
        }
        else if (node is IElement { LocalName: not ("script" or "style" or "template") } element)
        {
            var separator = BlockElements.Contains(element.LocalName) ? "\n" : "";
            text.Append(separator);
            foreach (var child in element.ChildNodes)
            {
                AppendNode(child, text);
            }

            text.Append(separator);
        }
    }

    [GeneratedRegex(@"\s+")]
    private static partial Regex WhiteSpacePattern();
}

using AngleSharp.Dom;
using Opac.Aggregation.Records;
using Opac.Aggregation.Records.Mapping;
using Opac.Aggregation.Text;

namespace Opac.Targets.Web;

/// <summary>One hit on a result page as a mapping reads it, with its record's own page if that was fetched.</summary>
/// <param name="cleanLink">Removes from a link whatever belongs only to this search.</param>
internal sealed class WebItem(HtmlPage resultPage, IElement item, HtmlPage? detailPage, Func<string, string> cleanLink)
    : ISourceRecord
{
    /// <summary>The selector that stands for the item itself.</summary>
    public const string SelfSelector = ".";

    /// <summary>The attribute that stands for an element's markup, from which a pattern can read comments.</summary>
    private const string MarkupAttribute = "#html";

    /// <summary>Selects elements inside a scope, or failing that the scope itself if it matches.</summary>
    public static IEnumerable<IElement> Select(IElement scope, string selector)
    {
        if (selector == SelfSelector)
        {
            return [scope];
        }

        var descendants = scope.QuerySelectorAll(selector);
        if (descendants.Length > 0)
        {
            return descendants;
        }

        return scope.Matches(selector) ? [scope] : [];
    }

    public IReadOnlyList<string> GetValues(string from, FieldRule rule)
    {
        var page = rule.IsOnDetailPage ? detailPage : resultPage;
        if (page is null)
        {
            return [];
        }

        var elements = Select(rule.IsOnDetailPage ? page.Root : item, from);

        // The rule's attribute is that of its value. A role is always an element's text.
        if (rule.Attribute is not { } attribute || from == rule.RoleFrom)
        {
            return [.. elements.Select(element => ReadText(element, rule))];
        }

        return [.. elements.Select(element => ReadAttribute(page, element, attribute)).OfType<string>()];
    }

    private static string ReadText(IElement element, FieldRule rule)
    {
        // Line ends matter only in a description, or to a rule that cuts the text.
        var keepsLines = rule.Split is not null || rule.Pattern is not null || rule.To.BaseName == "description";
        var text = HtmlText.Read(element);
        return keepsLines ? text : text.Replace('\n', ' ');
    }

    private string? ReadAttribute(HtmlPage page, IElement element, string attribute)
    {
        if (attribute == MarkupAttribute)
        {
            return element.OuterHtml;
        }

        var value = element.GetAttribute(attribute);
        var isLink = value is not null && attribute is "href" or "src";
        if (isLink && page.Resolve(value) is { } address)
        {
            return Secrets.MaskAfterHost(cleanLink(address.AbsoluteUri));
        }

        return value;
    }
}

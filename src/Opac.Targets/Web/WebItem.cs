using AngleSharp.Dom;
using Opac.Aggregation.Records;
using Opac.Aggregation.Records.Mapping;
using Opac.Aggregation.Text;

namespace Opac.Targets.Web;

/// <summary>One hit on a result page, with its own page where that was fetched.</summary>
/// <param name="lasting">Takes from a link what belongs only to this search.</param>
internal sealed class WebItem(HtmlPage page, IElement item, HtmlPage? detail, Func<string, string> lasting) : ISourceRecord
{
    /// <summary>As a selector: the item itself.</summary>
    public const string Itself = ".";

    /// <summary>As an attribute: the element's markup, for what stands in comments.</summary>
    private const string Markup = "#html";

    public static IEnumerable<IElement> Select(IElement scope, string selector) =>
        selector == Itself ? [scope] : scope.QuerySelectorAll(selector) is { Length: > 0 } inside ? inside : scope.Matches(selector) ? [scope] : [];

    public IReadOnlyList<string> GetValues(string from, FieldRule rule)
    {
        var (source, scope) = rule.IsOnDetailPage ? (detail, detail?.Root) : (page, item);
        return source is null || scope is null ? [] : [.. Select(scope, from).Select(element => Read(source, element, from == rule.RoleFrom ? null : rule.Attribute, rule)).OfType<string>()];
    }

    private string? Read(HtmlPage source, IElement element, string? attribute, FieldRule rule) => attribute switch
    {
        null when rule is { Split: null, Pattern: null, To.BaseName: not "description" } => HtmlPage.TextOf(element).Replace('\n', ' '),
        null => HtmlPage.TextOf(element),
        Markup => element.OuterHtml,
        "href" or "src" when element.GetAttribute(attribute) is { } link => source.Resolve(link) is { } address ? Secrets.MaskAfterHost(lasting(address.AbsoluteUri)) : link,
        _ => element.GetAttribute(attribute),
    };
}

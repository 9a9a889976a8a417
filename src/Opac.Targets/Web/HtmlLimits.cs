using System.Text.RegularExpressions;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Targets.Web;

/// <summary>
/// Refuses a page that would take too long to parse. The parser's time grows with the square of a page's depth, and it
/// cannot be stopped.
/// </summary>
internal static partial class HtmlLimits
{
    private const int MaxDepth = 1000;
    private const int MaxTags = 300_000;

    private static readonly HashSet<string> ElementsNeedingNoEndTag =
    [
        .. "area base br col embed hr img input link meta param source track wbr".Split(' '),
        .. "p li dd dt tr td th option thead tbody".Split(' '),
    ];

    /// <summary>Estimates a page's depth and size from its tags, without parsing it.</summary>
    /// <exception cref="TargetException">The page is too deep or too large.</exception>
    public static void Check(string html)
    {
        var openElements = new List<string>();
        var tagCount = 0;
        foreach (var match in TagStartPattern().EnumerateMatches(html))
        {
            var tag = html.Substring(match.Index + 1, match.Length - 1).ToLowerInvariant();
            if (tag[0] == '/')
            {
                Close(openElements, name: tag[1..]);
            }
            else if (!ElementsNeedingNoEndTag.Contains(tag))
            {
                openElements.Add(tag);
            }

            tagCount++;
            if (openElements.Count > MaxDepth || tagCount > MaxTags)
            {
                var limit = FormattableString.Invariant($"{MaxDepth:N0} levels or {MaxTags:N0} tags");
                throw new TargetException($"Its page is past the limit of {limit}.");
            }
        }
    }

    // An end tag closes its element and all those inside it. One without an open element closes nothing.
    private static void Close(List<string> openElements, string name)
    {
        var index = openElements.LastIndexOf(name);
        if (index >= 0)
        {
            openElements.RemoveRange(index, openElements.Count - index);
        }
    }

    [GeneratedRegex("</?[A-Za-z][A-Za-z0-9-]{0,40}")]
    private static partial Regex TagStartPattern();
}

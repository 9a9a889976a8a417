using System.Text.RegularExpressions;

namespace Opac.Targets.Web;

/// <summary>A <c>&lt;results&gt;</c> element, which has CSS selectors for the parts of a result page.</summary>
/// <param name="Item">Selects each hit.</param>
/// <param name="Total">Selects the text that tells the number of hits.</param>
/// <param name="TotalPattern">Finds the number in that text, as its last group.</param>
/// <param name="NoHits">Selects something that a page has only when there are no hits.</param>
/// <param name="Next">Selects the link to the next page.</param>
/// <param name="Detail">Selects, within a hit, the link to its record's own page.</param>
internal sealed record ResultsLayout(
    string Item,
    string? Total,
    Regex? TotalPattern,
    string? NoHits,
    string? Next,
    string? Detail
);

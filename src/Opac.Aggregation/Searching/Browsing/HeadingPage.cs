using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Aggregation.Searching.Browsing;

/// <summary>One page of an alphabetical list of headings.</summary>
/// <param name="StartKey">The sort key at which the page starts.</param>
/// <param name="NextKey">The sort key at which the next page starts, or null at the end of the list.</param>
/// <param name="FailedCatalogues">The catalogues that did not answer, and whose headings are therefore missing.</param>
internal sealed record HeadingPage(
    IReadOnlyList<Heading> Headings,
    byte[] StartKey,
    bool HasPrevious,
    byte[]? NextKey,
    IReadOnlyList<TargetDefinition> FailedCatalogues
);

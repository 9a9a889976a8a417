using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Aggregation.Searching.Browsing;

/// <summary>The headings or words of several catalogues, in one list.</summary>
/// <param name="Failed">The catalogues that did not answer, and so are missing from the list.</param>
internal sealed record MergedHeadings(List<Heading> Headings, List<TargetDefinition> Failed);

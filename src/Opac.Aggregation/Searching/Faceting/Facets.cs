using Opac.Aggregation.Records;

namespace Opac.Aggregation.Searching.Faceting;

/// <summary>
/// The commonest headings and the years among a result's hits. Like totals, facets count a programme once for each
/// archive that has it.
/// </summary>
/// <param name="Samples">The archives of which only some hits were counted.</param>
internal sealed record Facets(
    IReadOnlyDictionary<HeadingKind, IReadOnlyList<Heading>> Headings,
    Timeline Years,
    IReadOnlyList<FacetSample> Samples
);

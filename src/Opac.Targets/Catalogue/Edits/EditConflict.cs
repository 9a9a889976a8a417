using Opac.Aggregation.Records;

namespace Opac.Targets.Catalogue.Edits;

/// <summary>An element that a cataloguer has edited, and that its source has since changed in another way.</summary>
/// <param name="Original">The source's values at the time of the edit.</param>
/// <param name="Edited">The cataloguer's values, which the record shows.</param>
/// <param name="Source">The source's latest values.</param>
internal sealed record EditConflict(
    Element Element,
    IReadOnlyList<Field> Original,
    IReadOnlyList<Field> Edited,
    IReadOnlyList<Field> Source
);

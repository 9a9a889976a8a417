using Opac.Targets.Catalogue.History;

namespace Opac.Access.Pages.Cataloguing;

/// <summary>One version of a record, as the pages show its differences.</summary>
/// <param name="Language">The language tag of the record's values.</param>
internal sealed record VersionView(RecordVersion Version, string Language)
{
    public IReadOnlyList<ElementDifference> Differences { get; } = Version.Differences.ConvertAll(ElementDifference.Of);
}

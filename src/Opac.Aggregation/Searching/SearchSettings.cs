using Opac.Aggregation.Records;

namespace Opac.Aggregation.Searching;

/// <summary>The part of the site's settings that searching needs.</summary>
/// <param name="Elements">The elements that a query may name.</param>
/// <param name="RecordsPerPage">The size of a page where a request names none.</param>
internal sealed record SearchSettings(ElementSet Elements, int RecordsPerPage)
{
    /// <summary>The groups that may search at all, or null where anyone may.</summary>
    public IReadOnlyList<string>? Groups { get; init; }

    /// <summary>The collections, each after its parent.</summary>
    public IReadOnlyList<RecordCollection> Collections { get; init; } = [];
}

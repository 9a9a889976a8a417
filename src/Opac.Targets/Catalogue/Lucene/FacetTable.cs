using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Targets.Catalogue.Lucene;

/// <summary>
/// The facet values of each document of a snapshot. A value is a number: the headings have the first ones, and the sets
/// of years the rest. A document's values lie side by side in one row, so that counting a hit touches one spot of
/// memory. The table is immutable.
/// </summary>
internal sealed class FacetTable
{
    public required string Language { get; init; }

    /// <summary>Where each document's row starts in <see cref="Values"/>. It ends where the next one starts.</summary>
    public required int[] RowStarts { get; init; }

    /// <summary>All rows. Each has a document's headings, and then exactly one set of years.</summary>
    public required int[] Values { get; init; }

    /// <summary>The text of each heading, by its value.</summary>
    public required IReadOnlyList<string> Texts { get; init; }

    /// <summary>
    /// The sets of years, in the order of their values. The first is that of documents without a date.
    /// </summary>
    public required IReadOnlyList<YearSet> YearSets { get; init; }

    public required IReadOnlyDictionary<HeadingKind, HeadingRange> HeadingsByKind { get; init; }

    public int FirstYearSetValue => Texts.Count;

    public int ValueCount => Texts.Count + YearSets.Count;

    /// <summary>The values of the headings of one kind, which are in alphabetical order.</summary>
    /// <param name="End">The value after the last one.</param>
    /// <param name="ValuesByKey">The value of each heading, by its <see cref="Heading.Key"/>.</param>
    public sealed record HeadingRange(int First, int End, Dictionary<string, int> ValuesByKey);
}

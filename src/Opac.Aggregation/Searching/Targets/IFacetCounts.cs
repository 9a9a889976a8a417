using Opac.Aggregation.Records;

namespace Opac.Aggregation.Searching.Targets;

/// <summary>How many hits of one archive have each heading and each year.</summary>
internal interface IFacetCounts : IDisposable
{
    /// <summary>The sets of years that the hits have, each with a number of hits.</summary>
    IEnumerable<YearCount> Years { get; }

    /// <summary>Lists up to <paramref name="count"/> headings of a kind, the commonest first.</summary>
    IEnumerable<Heading> ListCommonest(HeadingKind kind, int count);

    /// <summary>Counts the hits that have the heading with that <see cref="Heading.Key"/>.</summary>
    long CountOf(HeadingKind kind, string key);
}

using Opac.Aggregation.Records;

namespace Opac.Aggregation.Searching.Targets;

/// <summary>How many hits of one archive have each heading and year.</summary>
internal interface IFacetCounts : IDisposable
{
    IEnumerable<(YearSet Years, long Count)> Years { get; }

    IEnumerable<Heading> Commonest(HeadingKind kind, int count);

    long CountOf(HeadingKind kind, string key);
}

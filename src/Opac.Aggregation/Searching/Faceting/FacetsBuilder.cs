using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Aggregation.Searching.Faceting;

/// <summary>Adds up the facet counts of the archives that have answered a search.</summary>
/// <param name="facetSize">How many headings each facet lists.</param>
internal sealed class FacetsBuilder(int facetSize)
{
    // Each archive nominates this many times the headings that a facet lists. A heading that is common overall is
    // nearly always among the nominees of some archive.
    private const int NomineeFactor = 3;

    private readonly List<IFacetCounts> archives = [];
    private readonly List<FacetSample> samples = [];

    /// <summary>Adds an archive's answer. If it has no facet counts, its fetched records are counted.</summary>
    public void Add(TargetDefinition target, TargetHits hits)
    {
        if (hits.Facets is not null)
        {
            archives.Add(hits.Facets);
            return;
        }

        archives.Add(new SampledFacetCounts(hits.FetchedRecords, target.Language));
        if (hits.FetchedRecords.Count < hits.Total)
        {
            samples.Add(new FacetSample(target, hits.FetchedRecords.Count, hits.Total));
        }
    }

    public Facets Build()
    {
        var headings = HeadingKind.Facets.ToDictionary(kind => kind, FindCommonest);
        var timeline = new Timeline([.. archives.SelectMany(archive => archive.Years)]);
        return new Facets(headings, timeline, samples);
    }

    private IReadOnlyList<Heading> FindCommonest(HeadingKind kind)
    {
        if (archives is [var onlyArchive])
        {
            return [.. onlyArchive.ListCommonest(kind, facetSize)];
        }

        // A nominee keeps the spelling of the archive where it is commonest.
        var nominees = archives
            .SelectMany(archive => archive.ListCommonest(kind, facetSize * NomineeFactor))
            .OrderByDescending(heading => heading.Count)
            .DistinctBy(heading => heading.Key);
        var ranked = nominees
            .Select(heading => heading with { Count = CountInAllArchives(kind, heading) })
            .OrderByDescending(heading => heading.Count)
            .ThenBy(heading => heading.Key, StringComparer.Ordinal);
        return [.. ranked.Take(facetSize)];
    }

    /// <summary>Counts a heading in every archive, including those where it was too rare to be nominated.</summary>
    private long CountInAllArchives(HeadingKind kind, Heading heading) =>
        archives.Sum(archive => archive.CountOf(kind, heading.Key));
}

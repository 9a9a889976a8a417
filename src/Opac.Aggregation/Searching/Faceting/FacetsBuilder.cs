using System.Text;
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

    private readonly List<CountedArchive> archives = [];
    private readonly List<FacetSample> samples = [];

    /// <summary>Adds an archive's answer. If it has no facet counts, its fetched records are counted.</summary>
    public void Add(TargetDefinition target, TargetHits hits)
    {
        if (hits.Facets is not null)
        {
            archives.Add(new CountedArchive(hits.Facets, target.Language));
            return;
        }

        var sampledCounts = new SampledFacetCounts(hits.FetchedRecords, target.Language);
        archives.Add(new CountedArchive(sampledCounts, target.Language));
        if (hits.FetchedRecords.Count < hits.Total)
        {
            samples.Add(new FacetSample(target, hits.FetchedRecords.Count, hits.Total));
        }
    }

    public Facets Build()
    {
        var headings = HeadingKind.Facets.ToDictionary(kind => kind, FindCommonest);
        var timeline = new Timeline([.. archives.SelectMany(archive => archive.Counts.Years)]);
        return new Facets(headings, timeline, samples);
    }

    private IReadOnlyList<Heading> FindCommonest(HeadingKind kind)
    {
        if (archives is [var onlyArchive])
        {
            return [.. onlyArchive.Counts.ListCommonest(kind, facetSize)];
        }

        // A nominee keeps the spelling of the archive where it is commonest.
        var nominees = archives
            .SelectMany(archive => archive.Counts.ListCommonest(kind, facetSize * NomineeFactor))
            .OrderByDescending(heading => heading.Count)
            .DistinctBy(heading => heading.Text);
        var ranked = nominees
            .Select(heading => CountInAllArchives(kind, heading))
            .DistinctBy(total => total.FoundKeys)
            .Select(total => total.Heading)
            .OrderByDescending(heading => heading.Count)
            .ThenBy(heading => heading.Key, StringComparer.Ordinal);
        return [.. ranked.Take(facetSize)];
    }

    /// <summary>
    /// Counts a heading in every archive, including those where it was too rare to be nominated. Each archive reads the
    /// heading in its own language, as it does when the facet's link is followed.
    /// </summary>
    private Total CountInAllArchives(HeadingKind kind, Heading heading)
    {
        var sum = 0L;
        var foundKeys = new StringBuilder();
        foreach (var archive in archives)
        {
            var key =
                archive.Language == heading.Language ? heading.Key : Heading.KeyOf(heading.Text, archive.Language);
            var count = archive.Counts.CountOf(kind, key);
            sum += count;
            foundKeys.AppendLine(count > 0 ? key : "");
        }

        return new Total(heading with { Count = sum }, foundKeys.ToString());
    }

    private readonly record struct CountedArchive(IFacetCounts Counts, string Language);

    /// <param name="FoundKeys">What the heading finds in each archive. Two that find the same are listed once.</param>
    private readonly record struct Total(Heading Heading, string FoundKeys);
}

using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Aggregation.Searching.Faceting;

/// <summary>The commonest headings and the years among a result's hits. Like totals, they count a programme once for each archive.</summary>
internal sealed record Facets(IReadOnlyDictionary<HeadingKind, IReadOnlyList<Heading>> Headings, Timeline Years, IReadOnlyList<FacetSample> Samples)
{
    // A heading that is common overall is nearly always among so many times the wanted number in some archive.
    private const int CandidatesFactor = 3;

    public static Facets Of(IReadOnlyList<(TargetDefinition Target, TargetHits Hits)> answers, int count)
    {
        List<IFacetCounts> counts = [.. answers.Select(answer => answer.Hits.Facets ?? new SampledFacetCounts(answer.Hits.Held, answer.Target.Language))];

        // Each candidate is counted in every archive, also where it is rare.
        IReadOnlyList<Heading> Commonest(HeadingKind kind) => counts is [var only] ? [.. only.Commonest(kind, count)] :
        [
            .. counts.SelectMany(archive => archive.Commonest(kind, count * CandidatesFactor)).OrderByDescending(heading => heading.Count).DistinctBy(heading => heading.Key)
                .Select(heading => heading with { Count = counts.Sum(archive => archive.CountOf(kind, heading.Key)) })
                .OrderByDescending(heading => heading.Count).ThenBy(heading => heading.Key, StringComparer.Ordinal).Take(count),
        ];

        return new Facets(
            HeadingKind.Facets.ToDictionary(kind => kind, Commonest),
            new Timeline([.. counts.SelectMany(archive => archive.Years)]),
            [.. answers.Where(answer => answer.Hits.Facets is null && answer.Hits.Held.Count < answer.Hits.Total)
                .Select(one => new FacetSample(one.Target, one.Hits.Held.Count, one.Hits.Total))]);
    }
}

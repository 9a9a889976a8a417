using System.Collections.Concurrent;
using Opac.Access.Pages.Holdings;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Thesaurus;

namespace Opac.Access.Pages.Concepts;

/// <summary>How many records of the local catalogues a search for each concept finds.</summary>
internal sealed class ConceptCounts(PageRequest visit, ResultCache cache)
{
    // A top term can stand for thousands of labels, and the page should not wait for all of them.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(3), KeptFor = TimeSpan.FromMinutes(1);

    /// <returns>By id; without those that could not be counted exactly, or in time.</returns>
    public async Task<IReadOnlyDictionary<string, long>> OfAsync(IEnumerable<Concept> concepts)
    {
        var counts = new ConcurrentDictionary<string, long>();
        if (Catalogues.AllOf(visit.Archives, visit) is not { } all)
        {
            return counts;
        }

        var scope = $"{visit.Thesaurus.Reader.RevisionToken} {string.Join(' ', visit.Archives.Select(one => one.Id))}";
        using var timer = CancellationTokenSource.CreateLinkedTokenSource(visit.Cancellation);
        timer.CancelAfter(Patience);
        await Parallel.ForEachAsync(concepts, timer.Token, async (concept, token) =>
        {
            if (cache.Get<object>((scope, concept.Id)) is long known)
            {
                counts[concept.Id] = known;
            }
            else if (await visit.Search.SearchAsync(all with { Query = new Query.About(null, concept.Id) }, token) is { IsComplete: true, Total: { } total })
            {
                cache.Set((scope, concept.Id), counts[concept.Id] = total, [], KeptFor);
            }
        }).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return counts;
    }
}

using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Aggregation.Searching.Merging;

/// <summary>Puts an archive's few hits for a stricter query before its other hits for a looser one.</summary>
internal static class LoosenedHits
{
    /// <param name="stricter">An answer that lists all of its hits, unless only totals were asked for.</param>
    /// <param name="looser">The answer to a query that finds those too. It lists its hits from the first.</param>
    /// <param name="looseness">What the hits are marked with that only the looser query finds.</param>
    public static TargetHits Combine(TargetHits stricter, TargetHits looser, Looseness looseness)
    {
        var marked = looser with
        {
            FirstHits = [.. looser.FirstHits.Select(hit => hit with { Looseness = looseness })],
        };
        var areFetched = stricter.FetchedRecords.Count > 0 || looser.FetchedRecords.Count > 0;
        var combined = areFetched ? CombineFetched(stricter, marked) : CombineIndexed(stricter, marked);
        return combined with
        {
            Total = Math.Max(Math.Max(stricter.Total, looser.Total), combined.FirstHits.Count),
            PartialReasons =
            [
                .. stricter.PartialReasons.Concat(looser.PartialReasons).DistinctBy(reason => reason.Code),
            ],
        };
    }

    // A catalogue's handle names its record in any answer.
    private static TargetHits CombineIndexed(TargetHits stricter, TargetHits looser) =>
        looser with
        {
            FirstHits = [.. stricter.FirstHits.UnionBy(looser.FirstHits, hit => hit.Handle)],
        };

    // The handle of a fetched record is its index in the records of its answer.
    private static TargetHits CombineFetched(TargetHits stricter, TargetHits looser)
    {
        var listedHits = ListFetched(stricter)
            .UnionBy(ListFetched(looser), listed => listed.Record.Identifier)
            .ToList();
        var records = listedHits.ConvertAll(listed => listed.Record);
        return looser with
        {
            FirstHits = [.. listedHits.Select((listed, index) => listed.Hit with { Handle = index })],
            FetchedRecords = records,
            LoadRecords = LoadAsync,
        };

        Task<IReadOnlyList<Record>> LoadAsync(IReadOnlyList<Hit> wanted, CancellationToken cancellation) =>
            Task.FromResult<IReadOnlyList<Record>>([.. wanted.Select(hit => records[(int)hit.Handle])]);
    }

    // A copy of another Opac has none if it answered one of the two queries from its own index.
    private static IEnumerable<ListedHit> ListFetched(TargetHits answer) =>
        answer.FetchedRecords.Count == 0
            ? []
            : answer.FirstHits.Select(hit => new ListedHit(hit, answer.FetchedRecords[(int)hit.Handle]));
}

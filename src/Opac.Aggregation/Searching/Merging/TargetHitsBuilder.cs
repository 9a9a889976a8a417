using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Aggregation.Searching.Merging;

/// <summary>Builds the answer of an archive whose records are fetched whole.</summary>
internal sealed class TargetHitsBuilder(TargetRequest request, string language)
{
    private readonly List<Record> records = [];
    private readonly List<Hit> hits = [];
    private readonly List<string> shortfalls = [];
    private bool isTotalExact = true;

    public int Count => hits.Count;

    /// <summary>Appends records that are scored against each other.</summary>
    /// <param name="sorted">Whether to put them in the requested order; ties keep theirs.</param>
    public void Add(IReadOnlyList<Record> batch, bool sorted)
    {
        var scores = request.Sort == SortOrder.Relevance ? RelevanceScorer.Scores(request.Query, batch, language) : new float[batch.Count];
        var added = batch.Select((record, index) => Hit.Of(record, records.Count + index, language, request.Sort == SortOrder.Title) with { Score = scores[index] });
        hits.AddRange(sorted ? added.Order(request.Sort) : added);
        records.AddRange(batch);
    }

    /// <summary>Makes the answer partial.</summary>
    public void MarkPartial(string reason, bool spoilsTotal)
    {
        isTotalExact &= !spoilsTotal;
        if (!shortfalls.Contains(reason))
        {
            shortfalls.Add(reason);
        }
    }

    public TargetHits ToHits(long total, int skipped = 0) =>
        new(total, hits, (wanted, _) => Task.FromResult<IReadOnlyList<Record>>([.. wanted.Select(hit => records[(int)hit.Handle])]))
        {
            Skipped = skipped,
            PartialReason = shortfalls.Count == 0 ? null : string.Join(' ', shortfalls.Take(3)) + (shortfalls.Count > 3 ? $" ({shortfalls.Count - 3} more such reasons.)" : ""),
            IsTotalExact = isTotalExact,
            Held = records,
        };
}

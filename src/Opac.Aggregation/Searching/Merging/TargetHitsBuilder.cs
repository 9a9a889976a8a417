using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Ranking;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Aggregation.Searching.Merging;

/// <summary>Builds the answer of an archive whose records are fetched whole, and so are all in memory.</summary>
internal sealed class TargetHitsBuilder(TargetRequest request, string language)
{
    private const int MaxToldReasons = 3;

    // A hit's handle is the index of its record in this list.
    private readonly List<Record> records = [];
    private readonly List<Hit> hits = [];
    private readonly List<PartialReason> partialReasons = [];
    private bool isTotalExact = true;

    public int Count => hits.Count;

    private RecordScorer Scorer =>
        field ??= (request.Scoring ?? Scoring.For(request.Query, language)).CreateRecordScorer();

    /// <summary>Appends a batch of records, and scores them if they are to be in the order of relevance.</summary>
    /// <param name="sortsBatch">Whether to sort the batch into the requested order. Ties keep their order.</param>
    public void Add(IReadOnlyList<Record> batch, bool sortsBatch)
    {
        var batchHits = CreateHits(batch, firstHandle: records.Count);
        hits.AddRange(sortsBatch ? batchHits.Order(request.Sort) : batchHits);
        records.AddRange(batch);
    }

    /// <summary>Makes the answer partial. A reason that is given twice is reported once.</summary>
    /// <param name="spoilsTotal">Whether the total may be wrong for that reason.</param>
    public void MarkPartial(PartialReason reason, bool spoilsTotal)
    {
        if (spoilsTotal)
        {
            isTotalExact = false;
        }

        var isKnown = partialReasons.Exists(known =>
            known.Code == reason.Code && known.ToString() == reason.ToString()
        );
        if (!isKnown)
        {
            partialReasons.Add(reason);
        }
    }

    /// <summary>Makes the answer from what has been added.</summary>
    /// <param name="skipped">How many hits come before the first that was added.</param>
    public TargetHits Build(long total, int skipped = 0) =>
        new(total, hits, LoadRecordsAsync)
        {
            Skipped = skipped,
            PartialReasons = ListReasonsToTell(),
            IsTotalExact = isTotalExact,
            FetchedRecords = records,
        };

    private List<PartialReason> ListReasonsToTell()
    {
        var reasons = partialReasons.Take(MaxToldReasons).ToList();
        if (partialReasons.Count > MaxToldReasons)
        {
            reasons.Add(PartialReason.MoreReasons(partialReasons.Count - MaxToldReasons));
        }

        return reasons;
    }

    private IEnumerable<Hit> CreateHits(IReadOnlyList<Record> batch, int firstHandle)
    {
        var needsScores = request.Sort == SortOrder.Relevance;
        var needsTitles = request.Sort == SortOrder.Title;
        var scores = needsScores ? Scorer.Score(batch) : null;
        for (var index = 0; index < batch.Count; index++)
        {
            var hit = Hit.FromRecord(batch[index], firstHandle + index, language, withTitle: needsTitles);
            yield return scores is null ? hit : hit with { Score = scores[index] };
        }
    }

    private Task<IReadOnlyList<Record>> LoadRecordsAsync(IReadOnlyList<Hit> wanted, CancellationToken cancellation) =>
        Task.FromResult<IReadOnlyList<Record>>([.. wanted.Select(hit => records[(int)hit.Handle])]);
}

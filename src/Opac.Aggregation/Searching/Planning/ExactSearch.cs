using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Merging;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Searching.Planning;

/// <summary>
/// Runs a plan with one query that finds exactly the hits, so that no record has to be checked. It fetches only as
/// many records as the page needs, unless Opac has to count or sort them.
/// </summary>
internal sealed class ExactSearch(ConnectorContext mirror, Query sentQuery, TargetRequest request)
{
    private readonly TargetHitsBuilder hits = new(request, mirror.Definition.Language);

    private Capabilities Capabilities => mirror.Connector.Capabilities;

    /// <summary>Whether every hit has to be fetched and sorted. Only another Opac sorts by date or title.</summary>
    private bool MustSortAllHits => request.Sort != SortOrder.Relevance && !Capabilities.IsOpac && request.End > 0;

    /// <summary>Whether the archive's own order by relevance is kept, instead of that of Opac's scores.</summary>
    private bool KeepsArchiveRanking => Capabilities.RanksByRelevance && (request.IsAlone || Capabilities.IsOpac);

    public async Task<TargetHits> RunAsync(CancellationToken cancellation)
    {
        var start = ChooseStartPosition();
        var reader = new PageReader(mirror, request, sentQuery, start);
        if (MustSortAllHits)
        {
            await ReadAllAndSortAsync(reader, cancellation);
        }
        else
        {
            await ReadUntilEnoughAsync(reader, cancellation);
        }

        reader.ReportTo(hits, unreadableSpoilsTotal: false);
        request.Explanation?.Enqueue(
            MustSortAllHits ? $"Here: sorted by {request.Sort}." : "Here: nothing had to be checked."
        );
        if (NeedsMoreHits(reader) && reader.StopReason is { } stopReason)
        {
            hits.MarkPartial(DescribeEarlyStop(reader, stopReason), spoilsTotal: reader.Total is null);
        }

        return hits.Build(total: reader.Total ?? reader.Position, skipped: start);
    }

    /// <summary>Returns the start of the block with the first hit that is needed, if reading can start there.</summary>
    private int ChooseStartPosition()
    {
        if (!Capabilities.CanSeek || MustSortAllHits)
        {
            return 0;
        }

        return request.Skip - (request.Skip % mirror.Services.FetchSize);
    }

    private async Task ReadAllAndSortAsync(PageReader reader, CancellationToken cancellation)
    {
        var allRecords = new List<Record>();
        while (await reader.ReadPageAsync(cancellation) is { } records)
        {
            allRecords.AddRange(records);
        }

        hits.Add(allRecords, sortsBatch: true);
    }

    private async Task ReadUntilEnoughAsync(PageReader reader, CancellationToken cancellation)
    {
        // Each page is ranked on its own, so that reading further never changes the order of the earlier hits.
        var ranksEachPage = request.Sort == SortOrder.Relevance && !KeepsArchiveRanking;
        while (NeedsMoreHits(reader) && await reader.ReadPageAsync(cancellation) is { } records)
        {
            hits.Add(records, sortsBatch: ranksEachPage);
        }
    }

    /// <summary>Tells whether more hits are needed: to sort them all, to count them all, or to fill the page.</summary>
    private bool NeedsMoreHits(PageReader reader) =>
        MustSortAllHits || reader.Total is null || reader.Position < request.End;

    private PartialReason DescribeEarlyStop(PageReader reader, LocalizableText stopReason)
    {
        if (reader.Total is not { } total)
        {
            return PartialReason.NotAllCounted(reader.Position, stopReason);
        }

        return MustSortAllHits
            ? PartialReason.NotAllSorted(reader.Position, total, stopReason)
            : PartialReason.NotAllFetched(reader.Position, total, stopReason);
    }
}

using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Merging;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Searching.Planning;

/// <summary>
/// Runs a plan with one request that finds exactly the hits, so that no record has to be checked. It fetches only as
/// many records as the page needs, unless Opac has to count or sort them.
/// </summary>
internal sealed class ExactSearch(ConnectorContext server, Query request, TargetRequest search)
{
    private readonly TargetHitsBuilder hits = new(search, server.Definition.Language);

    private Capabilities Capabilities => server.Connector.Capabilities;

    /// <summary>Whether every hit has to be fetched and sorted. Only another Opac sorts by date or title.</summary>
    private bool MustSortAllHits => search.Sort != SortOrder.Relevance && !Capabilities.IsOpac && search.Count > 0;

    /// <summary>Whether the archive's own order by relevance is kept, instead of that of Opac's scores.</summary>
    private bool KeepsArchiveRanking => Capabilities.RanksByRelevance && (search.IsAlone || Capabilities.IsOpac);

    public async Task<TargetHits> RunAsync(CancellationToken cancellation)
    {
        var start = ChooseStartPosition();
        var reader = new PageReader(server, search, request, start);
        if (MustSortAllHits)
        {
            await ReadAllAndSortAsync(reader, cancellation);
        }
        else
        {
            await ReadUntilEnoughAsync(reader, cancellation);
        }

        reader.ReportTo(hits, unreadableSpoilsTotal: false);
        search.Explanation?.Enqueue(
            MustSortAllHits ? $"Here: sorted by {search.Sort}." : "Here: nothing had to be checked."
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

        return search.Skip - (search.Skip % server.Context.FetchSize);
    }

    private async Task ReadAllAndSortAsync(PageReader reader, CancellationToken cancellation)
    {
        var allRecords = new List<Record>();
        while (await reader.ReadPageAsync(cancellation) is { } records)
        {
            allRecords.AddRange(records);
        }

        hits.Add(allRecords, sorted: true);
    }

    private async Task ReadUntilEnoughAsync(PageReader reader, CancellationToken cancellation)
    {
        // Each page is ranked on its own, so that reading further never changes the order of the earlier hits.
        var ranksEachPage = search.Sort == SortOrder.Relevance && !KeepsArchiveRanking;
        while (NeedsMoreHits(reader) && await reader.ReadPageAsync(cancellation) is { } records)
        {
            hits.Add(records, sorted: ranksEachPage);
        }
    }

    /// <summary>Tells whether more hits are needed: to sort them all, to count them all, or to fill the page.</summary>
    private bool NeedsMoreHits(PageReader reader) =>
        MustSortAllHits || reader.Total is null || reader.Position < search.Count;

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

using System.Diagnostics;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Merging;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Searching.Planning;

/// <summary>Reads the hits of one query page after page, within the fetch cap and the time-out.</summary>
/// <param name="sentQuery">The query to send, which is within the archive's capabilities.</param>
/// <param name="start">The zero-based index of the first hit to read.</param>
internal sealed class PageReader(ConnectorContext mirror, TargetRequest request, Query sentQuery, int start = 0)
{
    // Another page is fetched only if the deadline would allow it to take this many times as long as the slowest.
    private const int FetchTimeMargin = 2;

    private readonly List<string> unreadableReasons = [];
    private readonly Dictionary<string, int> occurrencesByIdentifier = [];
    private FetchedPage? previousPage;
    private TimeSpan slowestFetch;
    private int readCount;
    private bool hasEnded;

    /// <summary>The query in the archive's own query language.</summary>
    public string QueryText { get; } = mirror.Connector.Render(sentQuery);

    /// <summary>The zero-based index of the next hit.</summary>
    public int Position => start + readCount;

    /// <summary>The number of hits. It is null until the archive has told it or the list has ended.</summary>
    public long? Total { get; private set; }

    /// <summary>Why reading stopped although hits remain: one of the <see cref="StopReasons"/>, or null.</summary>
    public LocalizableText? StopReason { get; private set; }

    /// <summary>Whether every hit has been read, so that a record that was not among them is no hit.</summary>
    public bool IsComplete =>
        hasEnded && StopReason is null && unreadableReasons.Count == 0 && previousPage?.PartialReason is null;

    private Capabilities Capabilities => mirror.Connector.Capabilities;

    /// <summary>Reads the next page, and returns those of its records that are not repeats.</summary>
    /// <returns>Null at the end of the list, or if there is a <see cref="StopReason"/>.</returns>
    /// <exception cref="TargetException">The archive did not answer, or its answer is of no use.</exception>
    public async Task<IReadOnlyList<Record>?> ReadPageAsync(CancellationToken cancellation)
    {
        if (hasEnded)
        {
            return null;
        }

        // The first page is fetched whatever the limits say.
        var isFirstPage = previousPage is null;
        if (!isFirstPage)
        {
            StopReason ??= CheckLimits();
        }

        if (StopReason is not null)
        {
            return null;
        }

        var page = await GetPageAsync(cancellation);
        if (isFirstPage && page.Records.Count == 0 && page.UnreadableReasons.Count > 0)
        {
            throw new TargetException($"None of the records that it sent could be read: {page.UnreadableReasons[0]}");
        }

        var newRecords = ResolveRepeatedIdentifiers(page.Records);
        Advance(page, newHitCount: newRecords.Count + page.UnreadableReasons.Count);

        // A server that does not know how to list every record may answer with none, instead of rejecting the request.
        if (sentQuery is Query.Everything && Total == 0 && Capabilities.ListAllSupport == Support.Loose)
        {
            throw new TargetException("It lists no record.") { Kind = FailureKind.Rejected };
        }

        return newRecords;
    }

    /// <summary>
    /// Explains what has been read, and makes the answer partial if records were unreadable or the archive itself
    /// calls its result incomplete. The <see cref="StopReason"/> is left to the caller, who knows whether it matters.
    /// </summary>
    /// <param name="unreadableSpoilsTotal">Whether the total is counted from the records that could be read.</param>
    public void ReportTo(TargetHitsBuilder hits, bool unreadableSpoilsTotal)
    {
        request.Explanation?.Enqueue(DescribeProgress());
        if (unreadableReasons.Count > 0)
        {
            var reason = PartialReason.UnreadableRecords(unreadableReasons.Count, unreadableReasons[0]);
            hits.MarkPartial(reason, unreadableSpoilsTotal);
        }

        if (previousPage?.PartialReason is { } archiveReason)
        {
            hits.MarkPartial(archiveReason, spoilsTotal: true);
        }
    }

    /// <summary>Tells a record whose identifier was derived from its contents from one that states its own.</summary>
    private static bool HasDerivedIdentifier(Record record) =>
        !record.FieldsIn(Element.Identifier).Any(field => field.Text == record.Identifier);

    /// <returns>Why no further page may be fetched, or null if one may.</returns>
    private LocalizableText? CheckLimits()
    {
        if (readCount >= mirror.Limits.FetchCap)
        {
            return StopReasons.FetchCapReached(mirror.Limits.FetchCap);
        }

        return request.Deadline.Allows(slowestFetch * FetchTimeMargin) ? null : StopReasons.TimeOutNear;
    }

    /// <summary>Takes the next page from the cache, or else fetches it and caches it unless it is partial.</summary>
    private async Task<FetchedPage> GetPageAsync(CancellationToken cancellation)
    {
        // Only another Opac is told the order and the route of a search, so only its pages depend on them.
        var orderAndRoute = Capabilities.IsOpac ? $"{request.Sort} {string.Join(' ', request.Via)}" : null;
        var key = new PageKey(mirror.Connector, QueryText, Position, orderAndRoute);
        var cache = mirror.Services.Cache;
        if (request.Explanation is null && cache.Get<FetchedPage>(key) is { } cached)
        {
            return cached;
        }

        var page = await FetchPageAsync(cancellation);
        if (page.PartialReason is null)
        {
            cache.Set(key, page, page.Records, mirror.Limits.CacheTime);
        }

        return page;
    }

    private async Task<FetchedPage> FetchPageAsync(CancellationToken cancellation)
    {
        if (previousPage is null)
        {
            request.ReportSent(QueryText);
        }

        // Pages end on the same boundaries wherever reading starts, so that each is ranked and cached the same way.
        var blockSize = mirror.Services.FetchSize;
        var countToEndOfBlock = blockSize - (Position % blockSize);
        var fetchRequest = new FetchRequest(sentQuery, Position, countToEndOfBlock, previousPage, request);

        var stopwatch = Stopwatch.StartNew();
        var page = await mirror.Connector.FetchAsync(fetchRequest, cancellation);
        if (stopwatch.Elapsed > slowestFetch)
        {
            slowestFetch = stopwatch.Elapsed;
        }

        return page;
    }

    /// <summary>
    /// Drops the records that a site repeats because its list has shifted between two pages. Records that merely look
    /// alike, and so derive the same identifier, are all kept, and numbered to tell them apart.
    /// </summary>
    private List<Record> ResolveRepeatedIdentifiers(IReadOnlyList<Record> records)
    {
        var newRecords = new List<Record>(records.Count);
        foreach (var record in records)
        {
            var occurrence = occurrencesByIdentifier.GetValueOrDefault(record.Identifier) + 1;
            occurrencesByIdentifier[record.Identifier] = occurrence;

            var isRepeat = occurrence > 1;
            if (isRepeat && HasDerivedIdentifier(record) && !Capabilities.IsOpac)
            {
                var identifier = FormattableString.Invariant($"{record.Identifier}-{occurrence}");
                newRecords.Add(new Record(identifier, record.Fields) { MappingSteps = record.MappingSteps });
            }
            else if (!isRepeat || Capabilities.CanSeek)
            {
                // An archive that seeks is read by position, so even a repeat has to keep its position.
                newRecords.Add(record);
            }
        }

        return newRecords;
    }

    private void Advance(FetchedPage page, int newHitCount)
    {
        previousPage = page;
        Total ??= page.Total;
        readCount += newHitCount;
        unreadableReasons.AddRange(page.UnreadableReasons);
        if (page.IsLast || newHitCount == 0 || Position >= Total)
        {
            EndList(page);
        }
    }

    private void EndList(FetchedPage lastPage)
    {
        hasEnded = true;

        // Another Opac's list is rightly shorter than its total where it has merged duplicates.
        if (Position < Total && !Capabilities.IsOpac)
        {
            var isMissingNextPage = lastPage.IsLast && lastPage.HitCount > 0;
            StopReason = isMissingNextPage ? StopReasons.NoFurtherPage : StopReasons.NoMoreSent;
        }

        var hasSentMoreThanTotal = Total < Position && lastPage.HitCount > 0;
        if (Total is null || hasSentMoreThanTotal)
        {
            Total = Position;
        }
    }

    private string DescribeProgress()
    {
        var hitCount = Total is { } total ? Plural.Of(total, "hit") : "an unknown number of hits";
        return FormattableString.Invariant($"It has {hitCount}; {readCount:N0} were fetched.");
    }

    private sealed record PageKey(IConnector Connector, string Request, int Position, string? OrderAndRoute);
}

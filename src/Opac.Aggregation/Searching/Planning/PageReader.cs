using System.Diagnostics;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Merging;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Searching.Planning;

/// <summary>Reads the hits of one request, page after page, within the fetch cap and the time-out.</summary>
/// <param name="first">The index of the first hit to read.</param>
internal sealed class PageReader(ConnectorContext remote, TargetRequest search, Query request, int first = 0)
{
    private readonly List<string> unreadable = [];
    private readonly Dictionary<string, int> timesSeen = [];
    private FetchedPage? previous;
    private TimeSpan slowest;
    private int read;
    private bool hasEnded;

    /// <summary>The request as the archive got it.</summary>
    public string Sent { get; } = remote.Connector.Render(request);

    /// <summary>The index of the next hit.</summary>
    public int Position => first + read;

    /// <summary>Null while the archive has not said, and the end has not been reached.</summary>
    public long? Total { get; private set; }

    /// <summary>Why hits remain unread, as the end of a sentence.</summary>
    public string? Obstacle { get; private set; }

    /// <summary>Whether every hit has been read.</summary>
    public bool IsComplete => hasEnded && Obstacle is null && unreadable.Count == 0 && previous?.PartialReason is null;

    /// <returns>Null at the end, or at an <see cref="Obstacle"/>.</returns>
    public async Task<IReadOnlyList<Record>?> NextAsync(CancellationToken cancellation)
    {
        Obstacle ??= hasEnded || previous is null ? null : LimitReached();
        if (hasEnded || Obstacle is not null)
        {
            return null;
        }

        var page = await FetchAsync(cancellation);
        if (page is { Records: [], Unreadable: [var reason, ..] } && previous is null)
        {
            throw new TargetException($"None of the records that it sent could be read: {reason}");
        }

        var fresh = Fresh(page.Records);
        (previous, Total, read) = (page, Total ?? page.Total, read + fresh.Count + page.Unreadable.Count);
        unreadable.AddRange(page.Unreadable);
        if (page.IsLast || fresh.Count + page.Unreadable.Count == 0 || Position >= Total)
        {
            EndWith(page);
        }

        // A server that does not know how to list every record may answer with none.
        return request is Query.Everything && Total == 0 && remote.Connector.Capabilities.Everything == Support.Loose
            ? throw new TargetException("It lists no record.") { Kind = FailureKind.Rejected }
            : fresh;
    }

    /// <summary>Adds what the archive itself fell short of.</summary>
    public void Report(TargetHitsBuilder hits, bool spoilsTotal)
    {
        search.Explanation?.Enqueue(FormattableString.Invariant($"It has {(Total is { } total ? Plural.Of(total, "hit") : "an unknown number of hits")}; {read:N0} were fetched."));
        if (unreadable.Count > 0)
        {
            hits.MarkPartial($"{Plural.Of(unreadable.Count, "record")} could not be read: {unreadable[0]}", spoilsTotal);
        }

        if (previous?.PartialReason is { } shortfall)
        {
            hits.MarkPartial(shortfall, spoilsTotal: true);
        }
    }

    private string? LimitReached() => read >= remote.Limits.Fetch ? FormattableString.Invariant($"the fetch cap is {remote.Limits.Fetch:N0}")
        : search.Deadline.Allows(slowest * 2) ? null : "the time-out was near";

    private void EndWith(FetchedPage last)
    {
        hasEnded = true;

        // Another Opac's list is shorter than its total where it has merged programmes.
        if (Position < Total && !remote.Connector.Capabilities.IsOpac)
        {
            Obstacle = last is { IsLast: true, Length: > 0 } ? "no further page is known" : "it sent no more";
        }

        if (Total is null || (Total < Position && last.Length > 0))
        {
            Total = Position;
        }
    }

    // A site's pages overlap when its list shifts. But records that merely look alike, and so derive one identifier, are all kept.
    private List<Record> Fresh(IReadOnlyList<Record> records)
    {
        var fresh = new List<Record>(records.Count);
        foreach (var record in records)
        {
            var times = timesSeen[record.Identifier] = timesSeen.GetValueOrDefault(record.Identifier) + 1;
            if (times > 1 && !record.In(Element.Identifier).Any(field => field.Text == record.Identifier) && !remote.Connector.Capabilities.IsOpac)
            {
                fresh.Add(new Record(FormattableString.Invariant($"{record.Identifier}-{times}"), record.Fields) { MappingSteps = record.MappingSteps });
            }
            else if (times == 1 || remote.Connector.Capabilities.Seeks)
            {
                fresh.Add(record);
            }
        }

        return fresh;
    }

    // Pages end on the same boundaries wherever reading starts, so each is ranked and cached the same way.
    private async Task<FetchedPage> FetchAsync(CancellationToken cancellation)
    {
        var (cache, block) = (remote.Context.Cache, remote.Context.FetchSize);
        var key = (remote.Connector, Sent, Position, remote.Connector.Capabilities.IsOpac ? $"{search.Sort} {string.Join(' ', search.Via)}" : null);
        if (search.Explanation is null && cache.Get<FetchedPage>(key) is { } known)
        {
            return known;
        }

        if (previous is null)
        {
            search.TellSent(Sent);
        }

        var clock = Stopwatch.StartNew();
        var page = await remote.Connector.FetchAsync(new FetchRequest(request, Position, block - (Position % block), previous, search), cancellation);
        slowest = clock.Elapsed > slowest ? clock.Elapsed : slowest;
        cache.Keep(key, page, page.Records, page.PartialReason is null ? remote.Limits.CacheTime : TimeSpan.Zero);
        return page;
    }
}

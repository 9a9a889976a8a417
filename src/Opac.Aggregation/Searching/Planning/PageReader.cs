using System.Diagnostics;
using Opac.Aggregation.Configuration;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;

namespace Opac.Aggregation.Searching.Planning;

/// <summary>One server with its settings.</summary>
internal sealed record Remote(IArchiveSource Source, TargetDefinition Definition, RemoteLimits Limits, TargetContext Context);

/// <summary>Reads the hits of one request, page after page, within the fetch cap and the time-out.</summary>
/// <param name="first">The index of the first hit to read.</param>
internal sealed class PageReader(Remote remote, TargetRequest search, Query request, int first = 0)
{
    private readonly List<string> unreadable = [];
    private readonly HashSet<string> seen = [];
    private SourcePage? previous;
    private TimeSpan slowest;
    private int read;
    private bool hasEnded;

    /// <summary>The request as the archive got it.</summary>
    public string Sent { get; } = remote.Source.Render(request);

    /// <summary>The index of the next hit.</summary>
    public int Position => first + read;

    /// <summary>Null while the archive has not said, and the end has not been reached.</summary>
    public long? Total { get; private set; }

    /// <summary>Why hits remain unread, as the end of a sentence.</summary>
    public string? Obstacle { get; private set; }

    /// <summary>Whether every hit has been read.</summary>
    public bool IsComplete => hasEnded && Obstacle is null && unreadable.Count == 0 && previous?.Shortfall is null;

    /// <returns>Null at the end, or at an <see cref="Obstacle"/>.</returns>
    public async Task<IReadOnlyList<Record>?> NextAsync(CancellationToken cancellation)
    {
        Obstacle ??= hasEnded || previous is null ? null
            : read >= remote.Limits.Fetch ? FormattableString.Invariant($"the fetch cap is {remote.Limits.Fetch:N0}")
            : search.Deadline.Allows(slowest * 2) ? null : "the time-out was near";
        if (hasEnded || Obstacle is not null)
        {
            return null;
        }

        var page = await FetchAsync(cancellation);
        if (page is { Records: [], Unreadable: [var reason, ..] } && previous is null)
        {
            throw new TargetException($"None of the records that it sent could be read: {reason}");
        }

        // A site that ignores the page number would give its first page for ever.
        var isRepeat = page.Records.Count > 0 && !remote.Source.Capabilities.Seeks && seen.IsSupersetOf(page.Records.Select(record => record.Identifier));
        seen.UnionWith(page.Records.Select(record => record.Identifier));
        (previous, Total, read) = (page, Total ?? page.Total, read + (isRepeat ? 0 : page.Length));
        unreadable.AddRange(page.Unreadable);
        hasEnded = isRepeat || page.IsLast || page.Length == 0 || Position >= Total;

        // Another Opac's list is shorter than its total where it has merged programmes.
        Obstacle = hasEnded && Position < Total && !remote.Source.Capabilities.IsOpac ? "it sent no more" : null;
        Total = hasEnded && page.Length > 0 && !(Total >= Position) ? Position : Total ?? (hasEnded ? Position : null);
        return isRepeat ? null : page.Records;
    }

    /// <summary>Adds what the archive itself fell short of.</summary>
    public void Report(HitList hits, bool spoilsTotal)
    {
        search.Explanation?.Enqueue(FormattableString.Invariant($"It has {(Total is { } total ? Plural.Of(total, "hit") : "an unknown number of hits")}; {read:N0} were fetched."));
        if (unreadable.Count > 0)
        {
            hits.FallShort($"{Plural.Of(unreadable.Count, "record")} could not be read: {unreadable[0]}", spoilsTotal);
        }

        if (previous?.Shortfall is { } shortfall)
        {
            hits.FallShort(shortfall, spoilsTotal: true);
        }
    }

    // Pages end on the same boundaries wherever reading starts, so each is ranked and cached the same way.
    private async Task<SourcePage> FetchAsync(CancellationToken cancellation)
    {
        var (cache, block) = (remote.Context.Cache, remote.Context.FetchSize);
        var key = (remote.Source, Sent, Position, remote.Source.Capabilities.IsOpac ? $"{search.Sort} {string.Join(' ', search.Via)}" : null);
        if (search.Explanation is null && cache.Get<SourcePage>(key) is { } known)
        {
            return known;
        }

        if (previous is null)
        {
            search.Explanation?.Enqueue($"Sent: {Sent}");
        }

        var clock = Stopwatch.StartNew();
        var page = await remote.Source.FetchAsync(new SourceRequest(request, Position, block - (Position % block), previous, search), cancellation);
        slowest = clock.Elapsed > slowest ? clock.Elapsed : slowest;
        cache.Keep(key, page, page.Records, page.Shortfall is null ? remote.Limits.CacheTime : TimeSpan.Zero);
        return page;
    }
}

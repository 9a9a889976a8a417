using System.Collections.Concurrent;
using Microsoft.Extensions.Logging;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Health;
using Opac.Aggregation.Searching.Merging;

namespace Opac.Aggregation.Searching;

/// <summary>Asks archives at once, each within its time-out, and keeps one's failure from the others.</summary>
internal sealed class Dispatcher(Ring ring, ILogger log)
{
    private const int MostRememberedTwins = 8;

    public async Task<SearchResult> SearchAsync(IReadOnlyList<Archive> archives, SearchRequest request, int limit, CancellationToken cancellation)
    {
        var explanations = archives.Select(_ => request.Explains ? new ConcurrentQueue<string>() : null).ToList();
        var answers = await Task.WhenAll(archives.Select((archive, index) => AskAsync(archive, (deadline, token) => archive.Target.SearchAsync(
            new TargetRequest(request.Query, request.Sort, limit == 0 ? 0 : (int)Math.Min((long)request.Offset + limit, int.MaxValue), deadline)
            {
                IsAlone = archives.Count == 1,
                Skip = archives.Count == 1 && limit > 0 ? request.Offset : 0,
                Via = ring.Through(request.Via, archive.Definition),
                Explanation = explanations[index],
            },
            token), cancellation)));

        // An archive that fails to deliver its records leaves the list, and the page is filled again from the others.
        List<FoundRecord>? page = null;
        while (page is null)
        {
            page = await PageAsync(archives, answers, request, limit, cancellation);
        }

        var outcomes = archives.Select((archive, index) => Outcome(archive, answers[index]) with { Explanation = explanations[index]?.ToArray() });
        return new SearchResult([.. outcomes], page, request.Offset, limit);
    }

    /// <exception cref="TargetException">The archive did not answer.</exception>
    public async Task<Record?> FindAsync(Archive archive, string identifier, CancellationToken cancellation)
    {
        var answer = await AskAsync(archive, (deadline, token) => archive.Target.FindAsync(identifier, deadline, token), cancellation);
        return answer.Failure is null ? answer.Value : throw new TargetException($"The archive '{archive.Definition.Id}' failed. {answer.Failure}");
    }

    private static TargetOutcome Outcome(Archive archive, Answer<Hits> answer) => answer.Value is { } hits
        ? new(archive.Definition, hits.Shortfall is null ? TargetStatus.Ok : TargetStatus.Partial, hits.Total, hits.Shortfall) { IsExact = hits.IsTotalExact }
        : new(archive.Definition, answer.IsSkipped ? TargetStatus.Skipped : TargetStatus.Failed, null, answer.Failure);

    /// <returns>Null when an archive has just failed, which <paramref name="answers"/> then says.</returns>
    private async Task<List<FoundRecord>?> PageAsync(IReadOnlyList<Archive> archives, Answer<Hits>[] answers, SearchRequest request, int limit, CancellationToken cancellation)
    {
        var records = new ConcurrentDictionary<Place, Record>();
        async Task<bool> LoadAsync(IEnumerable<Place> places) => Array.TrueForAll(await Task.WhenAll(places.GroupBy(place => place.List).Select(async wanted =>
        {
            var hits = answers[wanted.Key].Value!;
            List<Hit> chosen = [.. wanted.Select(place => hits.First[place.Rank])];
            var load = hits.Held.Count > 0
                ? new Answer<IReadOnlyList<Record>>(await hits.Load(chosen, cancellation), null)
                : await AskAsync(archives[wanted.Key], (_, token) => hits.Load(chosen, token), cancellation);
            foreach (var (place, record) in wanted.Zip(load.Value ?? []))
            {
                records[place] = record;
            }

            answers[wanted.Key] = load.Failure is null ? answers[wanted.Key] : new Answer<Hits>(null, load.Failure);
            return load.Failure is null;
        })), isLoaded => isLoaded);

        var merger = new Merger([.. answers.Select(answer => answer.Value?.First ?? [])], request.Sort);
        if (!await LoadAsync(merger.PossibleTwins()))
        {
            return null;
        }

        var lines = merger.Page(request.Offset - answers.Sum(answer => answer.Value?.Skipped ?? 0), limit, records);
        if (!await LoadAsync([.. lines.Select(line => line[0]).Where(place => !records.ContainsKey(place))]))
        {
            return null;
        }

        foreach (var place in lines.SelectMany(line => line.Take(MostRememberedTwins)))
        {
            (archives[place.List].Target as RemoteArchive)?.Remember(records[place]);
        }

        FoundRecord Found(Place place) => new(archives[place.List].Definition, records[place]);
        return [.. lines.Select(line => Found(line[0]) with { AlsoIn = [.. line.Skip(1).Select(Found)] })];
    }

    private async Task<Answer<T>> AskAsync<T>(Archive archive, Func<Deadline, CancellationToken, Task<T>> ask, CancellationToken cancellation)
    {
        using var timer = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var (deadline, token) = (new Deadline(archive.Definition.Timeout), timer.Token);
        timer.CancelAfter(deadline.Timeout);
        try
        {
            // Run and WaitAsync hold the deadline even against a target that blocks or ignores its token.
            return new Answer<T>(await Task.Run(() => ask(deadline, token), token).WaitAsync(token), null);
        }
        catch (Exception) when (timer.IsCancellationRequested)
        {
            cancellation.ThrowIfCancellationRequested();
            return new Answer<T>(default, deadline.Missed);
        }
        catch (OpacException fault)
        {
            if (fault.InnerException is { } cause)
            {
                log.LogWarning("The archive {Id} failed: {Cause}", archive.Definition.Id, CleanText.Excerpt(cause.Message, 500));
            }

            return new Answer<T>(default, CleanText.Excerpt(fault.Message, 1000), fault is TargetException { Trouble: TargetTrouble.Unanswerable });
        }
        catch (Exception fault)
        {
            log.LogError(fault, "The archive {Id} failed unexpectedly", archive.Definition.Id);
            return new Answer<T>(default, "It failed unexpectedly; the administrator's log has the cause.");
        }
    }

    private readonly record struct Answer<T>(T? Value, string? Failure, bool IsSkipped = false);
}
